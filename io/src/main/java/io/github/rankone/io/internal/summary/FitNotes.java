package io.github.rankone.io.internal.summary;

import io.github.rankone.FitSettings;
import io.github.rankone.Loss;
import io.github.rankone.Structure;
import io.github.rankone.internal.inference.Covariances;
import io.github.rankone.internal.inference.GoodnessOfFit;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Names;
import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.io.internal.table.NumberText;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds what the user of a fit should know beside its figures. */
public final class FitNotes {
    private FitNotes() {}

    /** Which loss was chosen, and what is doubtful about fitting this table under it. */
    public static List<Diagnostic> ofLoss(Loss asked, Loss loss, LabelledTensor table) {
        List<Diagnostic> found = new ArrayList<>();
        double[] exposure = table.exposure();
        if (asked == Loss.AUTO) {
            found.add(SolvingCode.LOSS_CHOSEN.of(Names.of(loss)));
        }
        if (loss == Loss.TWEEDIE && exposure != null && Arrays.equals(exposure, table.weights())) {
            found.add(SolvingCode.EXPOSURE_COUNTED_TWICE.of());
        }
        if (loss == Loss.GAMMA
                && exposure != null
                && table.weights() == null
                && Arrays.stream(exposure, 0, table.entries().count()).anyMatch(each -> each != exposure[0])) {
            found.add(SolvingCode.EXPOSURE_NOT_A_WEIGHT.of());
        }
        return found;
    }

    public static List<Diagnostic> of(
            FitFigures fit, int restated, FitSettings settings, LabelledTensor table, ReadSettings options) {
        List<Diagnostic> found =
                new ArrayList<>(TriangleHints.of(table, options, fit.model().loss()));
        found.addAll(ofLoss(settings.loss(), fit.model().loss(), table));
        found.addAll(CoefficientText.open(fit, options.covariates()));
        if (fit.covariance() == null && !fit.model().isComplex()) {
            found.add(SolvingCode.INTERVALS_ON_REQUEST.of(Covariances.SMALL));
        }
        if (restated > 0) {
            found.add(SolvingCode.MIRRORED_ENTRIES.of(Wording.count(
                    restated, "entry only mirrors another, or is", "entries only mirror others, or are")));
        }
        Entries entries = table.entries();
        if (options.structure() == Structure.HERMITIAN
                && IntStream.range(0, entries.count())
                        .anyMatch(row -> entries.indices(0)[row] == entries.indices(1)[row] && entries.isZero(row))) {
            found.add(SolvingCode.ZERO_DIAGONAL.of());
        }
        GoodnessOfFit goodness = fit.model().goodness();
        // Chance moves Pearson's estimate by about √(2 / degrees of freedom) of itself.
        if (goodness.dispersion()
                > goodness.intervals().dispersion()
                        * Math.max(1.5, 1 + 3 * Math.sqrt(2.0 / (double) goodness.degreesOfFreedom()))) {
            found.add(SolvingCode.OVERDISPERSED.of(
                    NumberText.rounded(goodness.dispersion(), 3), NumberText.exact(goodness.assumedDispersion())));
        }
        if (settings.holdout() > 0 && fit.holdout() == null) {
            found.add(SolvingCode.NO_HOLDOUT.of());
        }
        return found;
    }

    static boolean isToCheck(Diagnostic diagnostic) {
        return Message.is(
                diagnostic,
                SolvingCode.TRIANGLE,
                SolvingCode.TRIANGLE_RISES,
                SolvingCode.TRIANGLE_LOSS,
                SolvingCode.TRIANGLE_EXTRA_COLUMN,
                SolvingCode.TRIANGLE_PADDED,
                SolvingCode.EXPOSURE_COUNTED_TWICE,
                SolvingCode.EXPOSURE_NOT_A_WEIGHT);
    }
}
