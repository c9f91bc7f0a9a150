package io.github.rankone.reserve.internal.write;

import io.github.rankone.io.internal.report.Axis;
import io.github.rankone.io.internal.report.Html;
import io.github.rankone.io.internal.report.Plot;
import io.github.rankone.io.internal.summary.Wording;
import io.github.rankone.reserve.internal.method.ChainLadder;
import io.github.rankone.reserve.internal.method.Mack;
import io.github.rankone.reserve.internal.read.Triangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** The plots of one triangle: its development, its residuals in three directions, and the bootstrap's histogram. */
record ReservePlots(Html html, ChainLadder ladder, Mack mack) {
    /** A larger triangle shows only some of its origins, evenly spaced, to keep the page small. */
    private static final int CELLS = 600;

    private static final int BINS = 40;

    /** The histogram leaves out this share of the draws at each end, which would squeeze the rest. */
    private static final double TRIMMED = 0.001;

    void add(double[] draws) {
        Triangle triangle = ladder.triangle();
        int count = triangle.origins().size();
        int stride = Math.max(1, count * triangle.ages().size() / (2 * CELLS));
        int[] origins =
                IntStream.range(0, count).filter(origin -> origin % stride == 0).toArray();
        addDevelopment(origins, stride > 1 ? " One origin in " + stride + " is drawn." : "");
        addResiduals(
                origins,
                "origin",
                triangle.origins(),
                (origin, age) -> origin,
                "Each step's miss, in standard deviations of Mack's model. A trend over the origins speaks against common factors.");
        addResiduals(
                origins,
                "age",
                triangle.ages(),
                (origin, age) -> age,
                "By the age at which the step starts. The spread should be alike at every age.");
        addResiduals(
                origins,
                "calendar period",
                triangle.periods().subList(0, triangle.diagonal()[0] + 1),
                (origin, age) -> triangle.diagonal()[0] - triangle.diagonal()[origin] + age + 1,
                "A trend or a jump here points to inflation or to a change in claims handling.");
        if (draws.length > 0) {
            addHistogram(draws);
        }
    }

    private void addDevelopment(int[] origins, String remark) {
        Triangle triangle = ladder.triangle();
        int ages = triangle.ages().size();
        List<Plot.Curve> curves = new ArrayList<>();
        for (int origin : origins) {
            int known = triangle.known(origin);
            curves.add(curve(origin, Math.max(known, 0), ages - 1, "projected"));
            curves.add(curve(origin, 0, known, "known"));
        }
        curves.removeIf(curve -> curve.xs().length < 2);
        DoubleSummaryStatistics range = curves.stream()
                .flatMapToDouble(curve -> Arrays.stream(curve.ys()))
                .summaryStatistics();
        if (!curves.isEmpty()) {
            new Plot(
                            Axis.named(triangle.ages()),
                            "age",
                            Axis.linear(Math.min(0, range.getMin()), range.getMax()),
                            "cumulative amount")
                    .addCurves(
                            html, curves, "Each origin's development: solid as given, dashed as projected." + remark);
        }
    }

    private Plot.Curve curve(int origin, int from, int to, String style) {
        double[] amounts = ladder.completed(origin);
        int[] ages = IntStream.rangeClosed(from, to)
                .filter(age -> Double.isFinite(amounts[age]))
                .toArray();
        return new Plot.Curve(
                Arrays.stream(ages).asDoubleStream().toArray(),
                Arrays.stream(ages).mapToDouble(age -> amounts[age]).toArray(),
                style,
                ladder.triangle().origins().get(origin));
    }

    private void addResiduals(
            int[] origins, String across, List<String> names, IntBinaryOperator place, String caption) {
        Triangle triangle = ladder.triangle();
        List<Plot.Point> points = new ArrayList<>();
        for (int origin : origins) {
            for (int age = 0; age < triangle.known(origin); age++) {
                double residual = mack.residual(origin, age);
                if (Double.isFinite(residual)) {
                    points.add(new Plot.Point(
                            place.applyAsInt(origin, age),
                            residual,
                            false,
                            triangle.origins().get(origin) + " at "
                                    + triangle.ages().get(age + 1)));
                }
            }
        }

        double reach = points.stream().mapToDouble(point -> Math.abs(point.y())).reduce(2, Math::max);
        if (!points.isEmpty()) {
            new Plot(Axis.named(names), across, Axis.linear(-reach, reach), "residual")
                    .add(html, points, Plot.Guide.ZERO, caption);
        }
    }

    private void addHistogram(double[] sorted) {
        int trimmed = (int) (TRIMMED * sorted.length);
        double low = sorted[trimmed];
        double width = (sorted[sorted.length - 1 - trimmed] - low) / BINS;
        if (!(width > 0)) {
            return;
        }
        double[] shares = new double[BINS];
        for (int draw = trimmed; draw < sorted.length - trimmed; draw++) {
            shares[Math.min(BINS - 1, (int) ((sorted[draw] - low) / width))] += 100.0 / sorted.length;
        }
        double[] xs = IntStream.range(0, 2 * BINS + 2)
                .mapToDouble(corner -> low + width * Math.floorDiv(corner, 2))
                .toArray();
        double[] ys = IntStream.range(0, xs.length)
                .mapToDouble(corner -> corner == 0 || corner == xs.length - 1 ? 0 : shares[(corner - 1) / 2])
                .toArray();
        new Plot(
                        Axis.linear(low, low + BINS * width),
                        "total reserve",
                        Axis.linear(0, Arrays.stream(shares).max().orElseThrow()),
                        "% of the draws")
                .addCurves(
                        html,
                        List.of(new Plot.Curve(xs, ys, "area", "bootstrap")),
                        "The bootstrap's " + Wording.amount(sorted.length) + " draws"
                                + (trimmed > 0 ? ", less the outer 0.1% at each end." : "."));
    }
}
