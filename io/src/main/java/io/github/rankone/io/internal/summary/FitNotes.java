package io.github.rankone.io.internal.summary;

import io.github.rankone.FitSettings;
import io.github.rankone.Loss;
import io.github.rankone.internal.inference.Covariances;
import io.github.rankone.internal.model.Names;
import io.github.rankone.io.internal.result.SavedFit;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.ArrayList;
import java.util.List;

/** What the user of a fit should know beside its figures. */
public final class FitNotes {
    private FitNotes() {}

    public static List<String> notes(SavedFit fit, FitSettings settings) {
        List<String> notes = new ArrayList<>();
        if (settings.loss() == Loss.AUTO) {
            notes.add("chose the " + Names.of(fit.model().loss()) + " loss; --loss picks another");
        }
        if (fit.covariance() == null) {
            notes.add("with more than " + Covariances.SMALL
                    + " labels, intervals come from: rankone predict RESULT CELLS --data FILE");
        }
        return List.copyOf(notes);
    }

    public static List<String> warnings(
            SavedFit fit, FitSettings settings, LabelledTensor table, ReadSettings options) {
        List<String> warnings =
                new ArrayList<>(TriangleHints.of(table, options, fit.model().loss()));
        if (settings.holdout() > 0 && fit.holdout() == null) {
            warnings.add("without the held-out entries the fit did not converge, so there is no holdout error");
        }
        return List.copyOf(warnings);
    }
}
