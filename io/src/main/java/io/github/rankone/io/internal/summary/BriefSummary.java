package io.github.rankone.io.internal.summary;

import io.github.rankone.Completed;
import io.github.rankone.Infeasible;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.inference.GoodnessOfFit;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.ImputeFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.NumberText;
import java.util.ArrayList;
import java.util.List;

/** A result in a few lines, which unlike the full summary need no entries. */
public final class BriefSummary {
    private BriefSummary() {}

    /** The first line is the verdict. The number of entries is 0 if it is not known. */
    public static List<String> lines(TableResult result, long entries) {
        List<String> lines = new ArrayList<>(List.of(Verdict.of(result, entries)));
        if (result.answer() instanceof TableResult.Grouped grouped) {
            lines.addAll(GroupText.lines(result, grouped));
        } else if (result.answer() instanceof FitFigures fit) {
            lines.addAll(fitted(fit));
            lines.addAll(CoefficientText.errors(fit, result));
            lines.addAll(CoefficientText.lines(fit, result));
        } else if (result.answer() instanceof ImputeFigures imputed) {
            lines.addAll(new ImputeText(result, imputed).lines(null));
        } else if (result.outcome() instanceof Completed completed) {
            lines.add(uniqueness(completed.uniqueness()));
        } else if (result.outcome() instanceof Infeasible infeasible) {
            lines.addAll(refuted(infeasible, new Wording(result)));
        }
        return lines;
    }

    private static List<String> fitted(FitFigures fit) {
        GoodnessOfFit goodness = fit.model().goodness();
        List<String> lines = new ArrayList<>(List.of(uniqueness(fit.model().uniqueness())));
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
        List<String> lines = new ArrayList<>(List.of("  " + text.arithmetic(), text.rule()));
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
