package io.github.rankone.io.internal.report;

import io.github.rankone.Entry;
import io.github.rankone.Loss;
import io.github.rankone.Suspect;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.summary.MisfitText;
import io.github.rankone.io.internal.summary.Wording;
import io.github.rankone.io.internal.table.LabelledTensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** How a fit meets its data: observed against fitted, the residuals, and the entries that stand out. */
final class ResidualSection {
    private static final int LISTED_LABELS = 10;

    private ResidualSection() {}

    static void add(PageContext context, FitFigures fit) {
        Html html = context.html();
        Wording words = context.words();
        html.section("residuals", "Observed and fitted");
        addPlots(context, fit);
        List<List<String>> misfits = MisfitText.rows(fit, context.result().modes(), LISTED_LABELS);
        if (!misfits.isEmpty()) {
            html.element("h3", MisfitText.TITLE);
            html.open("div", "class", "panels narrow");
            html.table(MisfitText.HEADINGS, misfits, "bounds");
            html.close();
        }
        if (fit.suspects() != null && fit.suspects().isEmpty()) {
            html.element("p", "No entry is a gross error.");
        }
        addTable(context, "Gross errors, left out of the fit", context.first(context.suspects(), "gross errors"));
        context.addEntries(
                "Separated, and fitted as exactly 0",
                context.first(fit.separated(), "separated entries").stream()
                        .map(words::entry)
                        .toList());
        if (!fit.isExact()) {
            addTable(context, "Largest residuals", fit.largestResiduals());
        }
        html.close();
    }

    private static void addTable(PageContext context, String title, List<Suspect> suspects) {
        if (suspects.isEmpty()) {
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        for (Suspect suspect : suspects) {
            int line = context.result().line(suspect.entry());
            rows.add(List.of(
                    context.words().cell(suspect.entry().index()),
                    line == 0 ? "" : Integer.toString(line),
                    Wording.amount(suspect.entry().value(), suspect.entry().imaginary()),
                    Wording.amount(suspect.expected(), suspect.expectedImaginary())));
        }
        Html html = context.html();
        html.element("h3", title);
        html.open("div", "class", "panels entries");
        html.table(List.of("cell", rows.get(0).get(1).isEmpty() ? "" : "line", "observed", "fitted"), rows, "");
        html.close();
    }

    private static void addPlots(PageContext context, FitFigures fit) {
        LabelledTensor table = context.findings().table();
        Family family = fit.model().family();
        boolean complex = fit.model().isComplex();
        String size = complex ? " size" : "";
        Observations rows = family.weighted(table.observations());
        Set<Integer> suspects = context.suspects().stream()
                .map(suspect -> suspect.entry().position())
                .collect(Collectors.toSet());
        List<Plot.Point> observed = new ArrayList<>();
        List<Plot.Point> residuals = new ArrayList<>();
        for (int position : sample(context, fit)) {

            double exposure = rows.exposure(position);
            double weight = rows.weight(position);
            Suspect beside = fit.model().beside(rows, position);
            Entry entry = beside.entry();
            double mean = complex ? Math.hypot(beside.expected(), beside.expectedImaginary()) : beside.expected();
            double value = complex ? rows.entries().magnitude(position) : entry.value();
            if (!Double.isFinite(mean) || weight == 0 || exposure == 0) {
                continue;
            }
            String title = context.words().suspect(beside);
            observed.add(new Plot.Point(mean, value, suspects.contains(position), title));
            double residual = complex ? phaseMiss(beside) : Math.sqrt(weight) * residual(family, value, mean);
            if (Double.isFinite(residual)) {
                residuals.add(new Plot.Point(mean, residual, suspects.contains(position), title));
            }
        }
        if (observed.size() < table.entries().count()) {
            context.omissions()
                    .add("The plots show " + Wording.amount(observed.size()) + " of "
                            + Wording.amount(table.entries().count())
                            + (table.entries().count() > context.limits().points()
                                    ? " entries: a random sample, and those furthest from their fit."
                                    : " entries; the others have no weight or no determined fit."));
        }
        if (observed.isEmpty()) {
            return;
        }
        Html html = context.html();
        Axis values = Axis.over(observed.stream()
                .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y()))
                .toArray());
        html.open("div", "class", "panels wide");
        new Plot(values, "fitted" + size, values, "observed" + size)
                .add(
                        html,
                        observed,
                        Plot.Guide.DIAGONAL,
                        "On the line an entry equals its fit."
                                + (suspects.isEmpty() ? "" : " Rings are gross errors."));
        double reach = residuals.stream()
                .mapToDouble(point -> Math.abs(point.y()))
                .max()
                .orElse(0);
        new Plot(values, "fitted" + size, Axis.linear(-reach, reach), complex ? "phase, in degrees" : "residual")
                .add(
                        html,
                        residuals,
                        Plot.Guide.ZERO,
                        complex
                                ? "The observed phase less the fitted one. Noise of a fixed size turns small entries further."
                                : "The residual is " + formula(family.loss())
                                        + (rows.weights() == null ? "" : ", times √weight")
                                        + ". A trend or a funnel speaks against the model.");
        html.close();
    }

    private static double phaseMiss(Suspect fit) {
        double angle = Math.atan2(fit.entry().imaginary(), fit.entry().value())
                - Math.atan2(fit.expectedImaginary(), fit.expected());
        return Math.rint(1e6 * Math.toDegrees(Math.IEEEremainder(angle, 2 * Math.PI))) / 1e6;
    }

    /** Seeded, not evenly spaced, since a step could fall in with the rows of a table. */
    private static Set<Integer> sample(PageContext context, FitFigures fit) {
        int count = context.entries().count();
        int wanted = Math.min(count, context.limits().points());
        Set<Integer> positions = new TreeSet<>();
        Stream.concat(fit.largestResiduals().stream(), context.suspects().stream())
                .limit(Math.min(wanted, context.limits().rows()))
                .forEach(suspect -> positions.add(suspect.entry().position()));
        SplittableRandom random = new SplittableRandom(1);
        while (positions.size() < wanted) {
            positions.add(random.nextInt(count));
        }
        return positions;
    }

    /** Scaled so that under the loss's own model the scatter is the same at every size. */
    static double residual(Family family, double value, double mean) {
        // An exact fit would otherwise plot its rounding errors at full height.
        if (Math.abs(value - mean) <= 1e-10 * Math.abs(mean)) {
            return 0;
        }
        return family.pearson(value, mean);
    }

    private static String formula(Loss loss) {
        return switch (loss) {
            case LOG, AUTO -> "log |observed / fitted|";
            case POISSON -> "(observed − fitted) / √fitted";
            case GAMMA -> "(observed − fitted) / fitted";
            case SQUARES -> "observed − fitted";
            case TWEEDIE -> "(observed − fitted) / √(fitted to the power)";
        };
    }
}
