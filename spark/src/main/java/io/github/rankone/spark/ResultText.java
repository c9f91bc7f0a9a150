package io.github.rankone.spark;

import io.github.rankone.Completed;
import io.github.rankone.Inconclusive;
import io.github.rankone.Infeasible;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.fit.Goodness;
import io.github.rankone.io.result.Result;
import io.github.rankone.io.result.SavedFit;
import io.github.rankone.io.summary.CertificateText;
import io.github.rankone.io.summary.Words;
import io.github.rankone.io.write.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** A result in a few lines, which unlike the command line's summary need no entries. */
final class ResultText {
    private ResultText() {}

    /** The first line is the verdict. */
    static List<String> lines(Result result, long entries) {
        String counted = Words.count((double) entries, "entry", "entries");
        if (result.answer() instanceof SavedFit fit) {
            return fitted(fit, counted);
        }
        if (result.answer() instanceof Result.FailedFit failed) {
            return List.of("Inconclusive: " + failed.reason() + ".");
        }
        if (result.outcome() instanceof Completed completed) {
            return List.of(
                    "Completed: rank-1 factors reproduce " + counted + " (largest relative error "
                            + NumberText.rounded(completed.residual(), 2) + ").",
                    uniqueness(completed.uniqueness()));
        }
        return result.outcome() instanceof Infeasible infeasible
                ? refuted(infeasible, new Words(result))
                : List.of("Inconclusive: " + ((Inconclusive) Objects.requireNonNull(result.outcome())).reason() + ".");
    }

    private static List<String> fitted(SavedFit fit, String counted) {
        Goodness goodness = fit.model().goodness();
        List<String> lines = new ArrayList<>();
        lines.add("Fitted " + counted + " with the " + fit.model().loss().name().toLowerCase(Locale.ROOT) + " loss.");
        lines.add(uniqueness(fit.model().uniqueness()));
        if (goodness.degreesOfFreedom() > 0) {
            lines.add("Deviance "
                    + (Double.isNaN(goodness.deviance())
                            ? "undefined (a value is negative)"
                            : Words.amount(goodness.deviance()))
                    + " on " + Words.count((double) goodness.degreesOfFreedom(), "degree", "degrees")
                    + " of freedom; dispersion " + Words.amount(goodness.dispersion()) + ".");
        }
        if (!fit.separated().isEmpty()) {
            lines.add("Some zeros are separated, and are fitted as exactly 0.");
        }
        if (fit.wrongSigns() > 0) {
            lines.add("The fit has the other sign at " + Words.count(fit.wrongSigns(), "entry", "entries") + ".");
        }
        return lines;
    }

    private static String uniqueness(Uniqueness uniqueness) {
        return uniqueness.unique()
                ? "Every cell is determined."
                : "Some cells are not determined; each cell's status tells.";
    }

    private static List<String> refuted(Infeasible infeasible, Words words) {
        CertificateText text = new CertificateText(infeasible.certificate(), words);
        List<String> lines =
                new ArrayList<>(List.of("No rank-1 completion exists.", "  " + text.arithmetic(), text.rule()));
        text.entries().forEach(entry -> lines.add("  " + entry));
        if (!infeasible.suspects().isEmpty()) {
            lines.add("Likeliest to be wrong:");
            infeasible.suspects().forEach(suspect -> lines.add("  " + words.suspect(suspect)));
        }
        infeasible
                .passingTolerance()
                .ifPresent(tolerance -> lines.add("A tolerance of " + NumberText.exact(tolerance) + " would pass."));
        return lines;
    }
}
