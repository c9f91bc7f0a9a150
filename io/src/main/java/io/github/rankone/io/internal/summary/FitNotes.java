package io.github.rankone.io.internal.summary;

import io.github.rankone.FitSettings;
import io.github.rankone.Loss;
import io.github.rankone.Structure;
import io.github.rankone.internal.inference.Covariances;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Names;
import io.github.rankone.io.internal.result.SavedFit;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What the user of a fit should know beside its figures. */
public final class FitNotes {
    private FitNotes() {}

    public static List<String> notes(SavedFit fit, FitSettings settings) {
        List<String> notes = new ArrayList<>(choice(settings.loss(), fit.model().loss()));
        if (fit.covariance() == null && !fit.model().isComplex()) {
            notes.add("with more than " + Covariances.SMALL
                    + " labels, intervals come from: rankone predict RESULT CELLS --data FILE");
        }
        return List.copyOf(notes);
    }

    public static List<String> choice(Loss asked, Loss used) {
        return asked == Loss.AUTO ? List.of("chose the " + Names.of(used) + " loss; --loss picks another") : List.of();
    }

    /** What is doubtful about fitting this table under this loss. */
    public static List<String> ofModel(Loss loss, LabelledTensor table) {
        double[] exposure = table.exposure();
        if (loss == Loss.TWEEDIE && exposure != null && Arrays.equals(exposure, table.weights())) {
            return List.of("under tweedie the exposure is a weight already, so with the same --weight it counts twice");
        }
        return loss == Loss.GAMMA
                        && exposure != null
                        && table.weights() == null
                        && Arrays.stream(exposure, 0, table.entries().count()).anyMatch(each -> each != exposure[0])
                ? List.of(
                        "under gamma every row counts alike, whatever its exposure; if the values are totals over so many claims, pass the same column to --weight too")
                : List.of();
    }

    public static List<String> warnings(
            SavedFit fit, int restated, FitSettings settings, LabelledTensor table, ReadSettings options) {
        List<String> warnings =
                new ArrayList<>(TriangleHints.of(table, options, fit.model().loss()));
        warnings.addAll(ofModel(fit.model().loss(), table));
        warnings.addAll(CoefficientText.open(fit, options.covariates()));
        if (restated > 0) {
            warnings.add(
                    Wording.count(restated, "entry only mirrors another, or is", "entries only mirror others, or are")
                            + " a 1 on the diagonal. Such entries add no degree of freedom, yet they weigh in the fit and flatter --holdout; one triangle of the matrix is enough");
        }
        Entries entries = table.entries();
        if (options.structure() == Structure.HERMITIAN
                && IntStream.range(0, entries.count())
                        .anyMatch(row -> entries.indices(0)[row] == entries.indices(1)[row] && entries.isZero(row))) {
            warnings.add(
                    "a 0 on the diagonal pulls its label's factor to 0; if it stands for a missing value, pass --missing 0");
        }
        if (settings.holdout() > 0 && fit.holdout() == null) {
            warnings.add("without the held-out entries the fit did not converge, so there is no holdout error");
        }
        return List.copyOf(warnings);
    }
}
