package io.github.rankone.io.internal.result;

import io.github.rankone.Verification;
import io.github.rankone.impute.Prediction;
import io.github.rankone.impute.Validation;
import io.github.rankone.impute.internal.answer.Imputed;
import io.github.rankone.impute.internal.answer.Imputer;
import io.github.rankone.impute.internal.choice.Links;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/** Holds an imputation against a table. Estimates cannot be proved, so it recognises the data and then imputes them again. */
final class ImputeAudit {

    /** Another machine may round otherwise, and the sweeps carry that into the third digit at worst. */
    private static final double AGREEMENT = 1e-3;

    /** The cells at which the saved models are compared with fresh ones. */
    private static final int COMPARED_CELLS = 2000;

    private ImputeAudit() {}

    /** Whether these are the data of the result: as many entries, the same links, and the same misfit. */
    static Verification recognise(ImputeFigures saved, Observations rows, Job job) {
        if (rows.isComplex() || rows.count() != saved.entries()) {
            return failed("the data have " + rows.count() + (rows.isComplex() ? " complex" : "")
                    + " entries and the result is of " + saved.entries());
        }
        double misfit = saved.model().misfit(rows, job);
        if (!Audit.isNear(saved.misfit(), misfit, 1e-6, 1e-9)) {
            return failed("the model misses these data by " + misfit + ", not by " + saved.misfit());
        }
        return Links.of(rows.entries(), job).isSameAs(saved.model().links())
                ? new Verification(
                        true,
                        "the model has the stated misfit on these data, and their labels have the stated links",
                        Optional.empty())
                : failed("these data link the labels in another way");
    }

    /** Imputes data that were recognised again, and compares every figure. */
    static Verification repeat(TableResult result, ImputeFigures saved, Observations rows, String recognised, Job job) {
        if (saved.revision() != Imputer.REVISION) {
            return new Verification(
                    true,
                    recognised
                            + ".\nNot checked: the held-out errors and the intervals, since another release chose the model",
                    Optional.empty());
        }
        Imputed fresh =
                ImputeFigures.of(rows, result.modes(), saved.asked(), job).model();
        Imputed model = saved.model();
        Validation mine = model.validation();
        Validation theirs = fresh.validation();
        if (model.exact() != fresh.exact()
                || saved.rank() != fresh.ensemble().rank()
                || !model.orderedModes().equals(fresh.orderedModes())) {
            return failed("these data give another rank or other ordered modes");
        }
        if (mine.entries() != theirs.entries()
                || !isNear(mine.error(), theirs.error())
                || !isNear(mine.missingError(), theirs.missingError())
                || !isNear(mine.rankOneError(), theirs.rankOneError())
                || !isNear(mine.meanError(), theirs.meanError())) {
            return failed("these data give other held-out errors");
        }
        SplittableRandom random = new SplittableRandom(1);
        for (int draw = 0; draw < COMPARED_CELLS; draw++) {
            int[] cell = Arrays.stream(result.shape()).map(random::nextInt).toArray();
            if (model.reaches(cell) != fresh.reaches(cell)
                    || (model.reaches(cell)
                            && !isNear(
                                    model.ensemble().predict(cell),
                                    fresh.ensemble().predict(cell)))) {
                return failed("these data give the cell " + ResultCheck.quote(result.modes(), cell)
                        + " another estimate or interval");
            }
        }
        return new Verification(
                true,
                recognised
                        + ".\nComputed again, and the same: rank, ordered modes, held-out errors, and the estimates and intervals of "
                        + COMPARED_CELLS + " random cells",
                Optional.empty());
    }

    private static boolean isNear(double saved, double fresh) {
        return Audit.isNear(saved, fresh, 1e-6, AGREEMENT);
    }

    private static boolean isNear(Prediction saved, Prediction fresh) {
        double width = saved.upper() - saved.lower();
        return Audit.isNear(saved.value(), fresh.value(), width, AGREEMENT)
                && Audit.isNear(saved.lower(), fresh.lower(), width, AGREEMENT)
                && Audit.isNear(saved.upper(), fresh.upper(), width, AGREEMENT);
    }

    private static Verification failed(String explanation) {
        return new Verification(false, explanation, Optional.empty());
    }
}
