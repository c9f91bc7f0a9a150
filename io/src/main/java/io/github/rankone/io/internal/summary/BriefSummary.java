package io.github.rankone.io.internal.summary;

import io.github.rankone.Completed;
import io.github.rankone.Inconclusive;
import io.github.rankone.Infeasible;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.inference.GoodnessOfFit;
import io.github.rankone.internal.model.Names;
import io.github.rankone.io.internal.result.SavedFit;
import io.github.rankone.io.internal.result.SavedResult;
import io.github.rankone.io.internal.table.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A result in a few lines, which unlike the full summary need no entries. */
public final class BriefSummary {
    private BriefSummary() {}

    /** The first line is the verdict. The number of entries is 0 if it is not known. */
    public static List<String> lines(SavedResult result, long entries) {
        String counted = entries == 0 ? "the entries" : Wording.count((double) entries, "entry", "entries");
        if (result.answer() instanceof SavedResult.Grouped grouped) {
            return Stream.concat(Stream.of(GroupText.verdict(grouped)), GroupText.lines(result, grouped).stream())
                    .toList();
        }
        if (result.answer() instanceof SavedFit fit) {
            return Stream.of(
                            fitted(fit, counted),
                            CoefficientText.errors(fit, result),
                            CoefficientText.lines(fit, result.input().covariates()))
                    .flatMap(List::stream)
                    .toList();
        }
        if (result.answer() instanceof SavedResult.FailedFit failed) {
            return List.of("Inconclusive: " + failed.reason() + ".");
        }
        if (result.outcome() instanceof Completed completed) {
            return List.of(
                    "Completed: rank-1 factors reproduce " + counted + " (largest relative error "
                            + NumberText.rounded(completed.residual(), 2) + ").",
                    uniqueness(completed.uniqueness()));
        }
        return result.outcome() instanceof Infeasible infeasible
                ? refuted(infeasible, new Wording(result))
                : List.of("Inconclusive: " + ((Inconclusive) Objects.requireNonNull(result.outcome())).reason() + ".");
    }

    private static List<String> fitted(SavedFit fit, String counted) {
        GoodnessOfFit goodness = fit.model().goodness();
        List<String> lines = new ArrayList<>();
        lines.add("Fitted " + counted + " with the " + Names.of(fit.model().loss()) + " loss.");
        lines.add(uniqueness(fit.model().uniqueness()));
        if (goodness.degreesOfFreedom() > 0) {
            lines.add(FitText.deviance(goodness));
        }
        if (!fit.separated().isEmpty()) {
            lines.add("Some zeros are separated, and are fitted as exactly 0.");
        }
        if (fit.wrongSigns() > 0) {
            lines.add("The fit has the other sign at " + Wording.count(fit.wrongSigns(), "entry", "entries") + ".");
        }
        return lines;
    }

    private static String uniqueness(Uniqueness uniqueness) {
        return uniqueness.unique()
                ? "Every cell is determined."
                : "Some cells are not determined; each cell's status tells.";
    }

    private static List<String> refuted(Infeasible infeasible, Wording words) {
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
