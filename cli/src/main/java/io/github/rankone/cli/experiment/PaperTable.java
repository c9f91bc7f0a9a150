package io.github.rankone.cli.experiment;

import io.github.rankone.relax.internal.experiment.DegreeComparison;
import io.github.rankone.relax.internal.experiment.IterativeTiming;
import io.github.rankone.relax.internal.experiment.PaperFigures;
import io.github.rankone.relax.internal.experiment.SuccessCurve;
import io.github.rankone.relax.internal.experiment.Trials;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * One of the paper's tables, measured a row at a time. A figure that does not exist is blank.
 *
 * @param sizes the sizes n that are run unless others are asked for
 * @param measure the cells after n, for one size
 */
public record PaperTable(String title, List<String> columns, List<Integer> sizes, IntFunction<List<String>> measure) {
    private static final int NARROWEST_COLUMN = 9;

    public static PaperTable leastSquares(Trials trials) {
        return new PaperTable(
                "The relaxations of degree 6 and of degree 2, with 20% of the entries given",
                List.of(
                        "entries",
                        "degree6_s",
                        "paper_degree6_s",
                        "lower_bound",
                        "degree2_s",
                        "paper_degree2_s",
                        "completed"),
                List.of(2, 3),
                n -> {
                    DegreeComparison ours = DegreeComparison.measure(n, trials);
                    Optional<PaperFigures.Comparison> paper =
                            Optional.ofNullable(PaperFigures.leastSquares().get(n));
                    return List.of(
                            String.valueOf(ours.entries()),
                            digits(ours.leastSquaresSeconds()),
                            cell(paper, PaperFigures.Comparison::leastSquaresSeconds),
                            Double.isNaN(ours.bound()) ? "" : String.format(Locale.ROOT, "%.0e", ours.bound()),
                            digits(ours.quadraticSeconds()),
                            cell(paper, PaperFigures.Comparison::quadraticSeconds),
                            ours.completed() ? "yes" : "no");
                });
    }

    /** The times are at the paper's density, or at ours for a size that the paper does not have. */
    public static PaperTable thresholds(
            boolean symmetric, int instances, Trials trials, Consumer<SuccessCurve> curves) {
        Map<Integer, PaperFigures.Threshold> figures = PaperFigures.thresholds(symmetric);
        return new PaperTable(
                "The least density at which the " + (symmetric ? "trace" : "nuclear-norm")
                        + " relaxation recovers 90% of " + instances + " random tensors",
                List.of("density_%", "paper_density_%", "oversampling", "success_at_paper_%", "time_s", "paper_time_s"),
                List.copyOf(figures.keySet()),
                n -> {
                    SuccessCurve curve = SuccessCurve.measure(n, symmetric, instances, trials);
                    curves.accept(curve);
                    Optional<PaperFigures.Threshold> paper = Optional.ofNullable(figures.get(n));
                    Optional<SuccessCurve.Point> atPaper = paper.flatMap(threshold -> curve.at(threshold.percent()));
                    return List.of(
                            cell(curve.threshold(), SuccessCurve.Point::percent),
                            cell(paper, PaperFigures.Threshold::percent),
                            cell(curve.threshold(), point -> digits(curve.oversampling(point))),
                            cell(atPaper, point -> Math.round(100 * point.rate())),
                            cell(atPaper.or(curve::threshold), point -> digits(point.seconds())),
                            cell(paper, PaperFigures.Threshold::seconds));
                });
    }

    public static PaperTable iterative(int instances, Trials trials) {
        return new PaperTable(
                "The iterative formula on " + instances + " strongly completable tensors of each size",
                List.of("entries", "completed", "time_s", "paper_time_s"),
                List.copyOf(PaperFigures.iterative().keySet()),
                n -> {
                    IterativeTiming ours = IterativeTiming.measure(n, instances, trials);
                    return List.of(
                            String.valueOf(Math.round(ours.entries())),
                            String.valueOf(ours.completed()),
                            digits(ours.seconds()),
                            Objects.toString(PaperFigures.iterative().get(n), ""));
                });
    }

    public List<String> heading(boolean csv) {
        return csv ? List.of(line("n", columns, true)) : List.of(title, "", line("n", columns, false));
    }

    /** Runs the experiment at one size. */
    public String row(int size, boolean csv) {
        return line(String.valueOf(size), measure.apply(size), csv);
    }

    private String line(String first, List<String> cells, boolean csv) {
        if (csv) {
            return first + "," + String.join(",", cells);
        }
        StringBuilder line = new StringBuilder(padded(first, 4));
        for (int column = 0; column < cells.size(); column++) {
            line.append("  ")
                    .append(padded(
                            cells.get(column),
                            Math.max(NARROWEST_COLUMN, columns.get(column).length())));
        }
        return line.toString().stripTrailing();
    }

    private static String padded(String text, int width) {
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }

    private static <T> String cell(Optional<T> source, Function<T, Object> figure) {
        return source.map(figure).map(String::valueOf).orElse("");
    }

    private static String digits(double number) {
        return BigDecimal.valueOf(number).round(new MathContext(3)).toPlainString();
    }
}
