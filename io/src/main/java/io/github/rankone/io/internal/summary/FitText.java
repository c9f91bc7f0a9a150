package io.github.rankone.io.internal.summary;

import io.github.rankone.Estimate;
import io.github.rankone.Holdout;
import io.github.rankone.Structure;
import io.github.rankone.internal.inference.ErrorModel;
import io.github.rankone.internal.inference.GoodnessOfFit;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Product;
import io.github.rankone.internal.total.MissingTotals;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** A fit in words: how good it is, its multipliers, its totals and the entries that stand out. */
public final class FitText {
    /** Rank 1 fits badly when the median entry is further than this from its fit, once the fitted parameters are allowed for. */
    private static final double BAD_MISS = 0.25;

    /** Counts whose dispersion is higher scatter more than chance explains. */
    private static final double BAD_DISPERSION = 3;

    /** With few counts for each label, Pearson's estimate can lie this high on true Poisson data of any size. */
    private static final double CHANCE_DISPERSION = 1.1;

    /** The headings over the numbers of a {@link #row}. */

    /** Whole numbers with a higher dispersion are amounts of something. */
    private static final double AMOUNTS = 1000;

    private static final int LISTED_LABELS = 16;
    private static final int LISTED_ENTRIES = 25;
    private static final int LISTED_RESIDUALS = 5;

    private final Findings findings;
    private final FitFigures fit;
    private final List<Mode> modes;
    private final Wording words;
    private final List<String> lines = new ArrayList<>();

    public FitText(Findings findings, FitFigures fit) {
        this.findings = findings;
        this.fit = fit;
        modes = findings.result().modes();
        words = new Wording(findings.result());
    }

    /** Whether rank 1 is right, a sentence each. */
    public List<String> assessment() {
        GoodnessOfFit goodness = fit.model().goodness();
        List<String> sentences = new ArrayList<>();
        if (goodness.degreesOfFreedom() == 0) {
            sentences.add(
                    "No degree of freedom is left, so these data cannot test rank 1, and there are no intervals.");
        } else {
            sentences.add(deviance(goodness));
            sentences.add(judgement(goodness));
        }
        sentences.addAll(CoefficientText.errors(fit, findings.result()));
        if (!fit.model().family().isConvex()) {
            sentences.add(
                    Boolean.TRUE.equals(fit.globalOptimum())
                            ? "It is proved that no other factors have a lower sum of squares"
                                    + (fit.suspects() == null || fit.suspects().isEmpty()
                                            ? "."
                                            : " on the entries that are kept.")
                            : "This is a local minimum of the sum of squares; it is not proved to be the lowest.");
        }
        if (fit.wrongSigns() > 0) {
            sentences.add("The fit has the other sign at " + Wording.count(fit.wrongSigns(), "entry", "entries")
                    + "; no rank-1 table has all their signs.");
        }
        Holdout holdout = fit.holdout();
        if (holdout != null) {
            sentences.add("Of " + Wording.count(holdout.entries(), "entry", "entries")
                    + " held out, the rest determine "
                    + Wording.amount(holdout.predicted())
                    + (Double.isFinite(holdout.relativeError())
                            ? " and miss them by " + Wording.percent(holdout.relativeError()) + " (root mean square "
                                    + Wording.amount(holdout.rootMeanSquareError()) + ")."
                            : "."));
        }
        return sentences;
    }

    static String deviance(GoodnessOfFit goodness) {
        return "Deviance "
                + (Double.isNaN(goodness.deviance())
                        ? "undefined (a value is negative)"
                        : Wording.amount(goodness.deviance()))
                + " on " + Wording.count((double) goodness.degreesOfFreedom(), "degree", "degrees")
                + " of freedom; dispersion " + Wording.amount(goodness.dispersion()) + ".";
    }

    private String judgement(GoodnessOfFit goodness) {
        Entries entries = findings.table().entries();
        boolean counts = fit.model().family().suitsCounts()
                && findings.table().weights() == null
                && Arrays.stream(entries.values(), 0, entries.count())
                        .allMatch(value -> value >= 0 && value == Math.rint(value));
        String miss = "the median entry is "
                + (fit.typicalMiss() < 1e-8 ? "on" : Wording.percent(fit.typicalMiss()) + " from") + " its fit";
        if (counts && goodness.dispersion() <= BAD_DISPERSION) {
            boolean chance = goodness.dispersion()
                    <= CHANCE_DISPERSION + 3 * Math.sqrt((2 + rarity()) / (double) goodness.degreesOfFreedom());
            return "The scatter is " + (chance ? "about what" : "more than") + " chance gives counts; " + miss + ".";
        }
        // A fit with many parameters draws near to its own entries, by the factor √(degrees of freedom / rows).
        double rows = Math.max(
                (double) goodness.degreesOfFreedom(),
                findings.observed().count()
                        - fit.errors().singletons()
                        - fit.separated().size());
        double flattery =
                findings.result().input().sharesLabels() ? 1 : Math.sqrt(rows / (double) goodness.degreesOfFreedom());
        if (fit.typicalMiss() * flattery > BAD_MISS || fit.wrongSigns() > 0.05 * entries.count()) {
            return "Rank 1 fits badly: " + miss + ". Do not rely on single cells" + betterWay() + ".";
        }
        return "T" + miss.substring(1) + "."
                + (counts && goodness.dispersion() < AMOUNTS
                        ? " If these are counts and not amounts, rank 1 fits badly: chance gives a dispersion near 1"
                                + betterWay() + "."
                        : "");
    }

    /** Points to the imputation, if that takes this table. */
    private String betterWay() {
        TableResult result = findings.result();
        boolean takes = result.modes().size() > 1
                && result.input().structure() == Structure.GENERAL
                && !result.input().complex()
                && result.input().covariates().isEmpty()
                && findings.table().exposure() == null;
        return takes ? "; rankone impute predicts cells from several terms" : "";
    }

    public static List<String> totalHeadings(TableResult result) {
        return List.of("", "total", "prediction error", result.levelText() + " from", "to");
    }

    /** The mean of 1/μ. A count's squared Pearson residual has the variance 2 + 1/μ, so rare counts scatter it widely. */
    private double rarity() {
        Observations rows = findings.table().observations();
        int count = rows.count();
        return Arrays.stream(Gather.spread(count, Math.min(count, 100_000)))
                .mapToDouble(row -> fit.model().determinedMean(rows, row))
                .filter(mean -> mean > 0)
                .map(mean -> 1 / mean)
                .average()
                .orElse(0);
    }

    /** Multipliers, totals and entries, in blocks that each begin with an empty line. */
    List<String> details() {
        lines.addAll(CoefficientText.lines(fit, findings.result()));
        addMultipliers();
        if (fit.totals() != null) {
            addTotals(fit.totals());
        }
        List<List<String>> misfits = MisfitText.rows(fit, modes, LISTED_RESIDUALS);
        if (!misfits.isEmpty()) {
            Grid grid = new Grid();
            grid.add(MisfitText.HEADINGS);
            misfits.forEach(grid::add);
            lines.addAll(List.of("", MisfitText.TITLE + ":"));
            lines.addAll(grid.lines());
        }
        addEntries("Separated, and fitted as exactly 0:", fit.separated(), words::entry, LISTED_ENTRIES);
        if (fit.suspects() != null) {
            addEntries("Gross errors, left out of the fit:", fit.suspects(), words::suspect, LISTED_ENTRIES);
            if (fit.suspects().isEmpty()) {
                lines.addAll(List.of("", "No entry is a gross error."));
            }
        }
        if (!fit.isExact()) {
            addEntries(
                    "Largest residuals:",
                    fit.largestResiduals().stream().limit(LISTED_RESIDUALS).toList(),
                    words::suspect,
                    LISTED_RESIDUALS);
        }
        return lines;
    }

    private void addMultipliers() {
        Multipliers multipliers =
                Multipliers.of(findings.result(), findings.table().entries());
        if (!multipliers.hasBase() || (fit.base() == null && new CellSpace(modes).isCombined())) {
            return;
        }
        lines.add("");
        lines.add("Base "
                + multipliers.describe(findings.table(), value -> Wording.amount(value.real(), value.imaginary()))
                + ", times a multiplier for each label:");
        for (int mode = 0; mode < (findings.result().input().symmetric() ? 1 : modes.size()); mode++) {
            StringBuilder line = new StringBuilder("  " + modes.get(mode).name() + ":");
            for (int index = 0; index < Math.min(modes.get(mode).size(), LISTED_LABELS); index++) {
                Product multiplier = multipliers.ratio(mode, index);
                String item = "  " + modes.get(mode).label(index) + " ×"
                        + (multiplier == null || !multiplier.fitsDouble() ? "?" : Wording.number(multiplier, 4));
                if (index > 0 && line.length() + item.length() > 100) {
                    lines.add(Wording.printable(line.toString()));
                    line = new StringBuilder("    ");
                }
                line.append(item);
            }
            int more = modes.get(mode).size() - LISTED_LABELS;
            lines.add(Wording.printable(line + (more > 0 ? "  and " + Wording.amount(more) + " more" : "")));
        }
    }

    private void addTotals(FitFigures.Totals totals) {
        Estimate overall = totals.overall().orElse(null);
        if (overall == null) {
            lines.addAll(List.of("", whyNoTotal(totals)));
            return;
        }
        if (overall.value() == 0) {
            return;
        }
        Grid grid = new Grid();
        grid.add(totalHeadings(findings.result()));
        for (int index = 0;
                !totals.byLabel().isEmpty()
                        && modes.get(0).size() <= 2 * LISTED_LABELS
                        && index < modes.get(0).size();
                index++) {
            String label = Wording.label(modes.get(0), index);
            totals.byLabel()
                    .get(0)
                    .get(index)
                    .filter(total -> total.value() != 0)
                    .ifPresent(total -> grid.add(row(label, total, overall)));
        }
        grid.add(row("all", overall, overall));
        lines.addAll(List.of("", "The missing cells:"));
        lines.addAll(grid.lines());
        lines.addAll(totalsNote(fit));
    }

    /** Why there is no {@link #row} for all missing cells. */
    public static String whyNoTotal(FitFigures.Totals totals) {
        return "The missing cells have no total, since "
                + switch (Objects.requireNonNullElse(totals.obstacle(), MissingTotals.Obstacle.UNDETERMINED)) {
                    case UNDETERMINED -> "some of them are not determined.";
                    case UNLINKED ->
                        "distant labels are linked too weakly to turn medians into means; --loss gamma fits the means themselves.";
                    case UNCERTAIN ->
                        "the entries are too few for their noise: its estimate could be off by more than its own size.";
                };
    }

    /** Why the totals of a log fit are not the sums of its cells, and why clustered ones have no error. */
    public static List<String> totalsNote(FitFigures fit) {
        List<String> notes = new ArrayList<>();
        if (fit.model().family().isLinearInLogs() && !fit.isExact()) {
            notes.add(
                    "These are expected totals. The cells of a log fit are medians, which add up to a different sum.");
        }
        if (fit.errors().kind() == ErrorModel.Kind.CLUSTERED) {
            notes.add(
                    "A total has no error with clusters, since nothing shows how the missing cells vary together; --sandwich in place of --cluster takes them to be independent.");
        }
        return notes;
    }

    /** A label with its total, prediction error and interval, in whole numbers if the overall total is large. */
    public static List<String> row(String label, Estimate total, Estimate overall) {
        List<String> row = new ArrayList<>(List.of(label));
        // A small error must not be rounded to 0.
        double parts = total.standardError() < 10 && Math.abs(total.value()) < 1000 ? 100 : 1;
        for (double number : new double[] {total.value(), total.standardError(), total.lower(), total.upper()}) {
            row.add(Wording.amount(
                    Math.abs(overall.value()) < 1000 ? number : Math.rint(number * parts) / parts + 0.0));
        }
        return row;
    }

    private <T> void addEntries(String title, List<T> entries, Function<T, String> text, int limit) {
        if (!entries.isEmpty()) {
            lines.addAll(List.of("", title));
            entries.stream().limit(limit).forEach(entry -> lines.add("  " + text.apply(entry)));
            if (entries.size() > limit) {
                lines.add("  and " + Wording.amount(entries.size() - limit) + " more, which --json and -o RESULT list");
            }
        }
    }
}
