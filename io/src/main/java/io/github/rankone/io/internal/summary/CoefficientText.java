package io.github.rankone.io.internal.summary;

import io.github.rankone.Estimate;
import io.github.rankone.internal.covariate.CovariateSpace;
import io.github.rankone.internal.inference.ErrorModel;
import io.github.rankone.internal.inference.IntervalSettings;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A fit's coefficients and the kind of its errors, in words. */
public final class CoefficientText {

    /** With fewer clusters, clustered errors are known to be too small. */
    private static final int FEW_CLUSTERS = 20;

    private CoefficientText() {}

    public static List<String> headings(TableResult result) {
        return List.of("", "coefficient", "standard error", result.levelText() + " from", "to", "p-value");
    }

    public static List<List<String>> rows(FitFigures fit, List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(j -> {
                    Estimate estimate = fit.coefficients().get(j);
                    return List.of(
                            names.get(j),
                            number(estimate.value(), 6),
                            number(estimate.standardError(), 4),
                            number(estimate.lower(), 5),
                            number(estimate.upper(), 5),
                            number(fit.model().goodness().pValue(estimate), 2));
                })
                .toList();
    }

    static String number(double value, int digits) {
        return Double.isFinite(value) ? NumberText.rounded(value, digits) : "none";
    }

    /** For each covariate without a coefficient, why it has none. */
    public static List<Message> open(FitFigures fit, List<String> names) {
        CovariateSpace space = fit.model().slopes().space();
        return IntStream.range(0, names.size())
                .filter(j -> !space.determinesSlope(j))
                .mapToObj(j -> {
                    List<String> partners = Arrays.stream(space.partners(j))
                            .mapToObj(names::get)
                            .toList();
                    return SolvingCode.NO_COEFFICIENT
                            .of((fit.separated().isEmpty() ? "" : "apart from the separated zeros ")
                                    + (partners.isEmpty()
                                            ? "the modes absorb it"
                                            : "it is collinear with " + Messages.list(partners) + " and the modes"))
                            .inColumn(names.get(j));
                })
                .toList();
    }

    /** What the errors allow for, unless that is the loss's own variance. */
    public static List<String> errors(FitFigures fit, TableResult result) {
        ErrorModel errors = fit.errors();
        IntervalSettings intervals = fit.model().goodness().intervals();
        if (errors.kind() == ErrorModel.Kind.MODEL) {
            return intervals.fixesDispersion()
                    ? List.of("Errors and intervals assume the dispersion " + NumberText.exact(intervals.dispersion())
                            + ".")
                    : List.of();
        }
        List<String> sentences = new ArrayList<>(List.of(
                errors.kind() == ErrorModel.Kind.SANDWICH
                        ? "Errors and intervals allow unequal variances (the sandwich)."
                        : clustering(errors, result)));
        if (errors.singletons() > 0) {
            sentences.add(Wording.count(
                            errors.singletons(),
                            "row is a singleton, alone with a label, and does",
                            "rows are singletons, each alone with a label, and do")
                    + " not count in the errors.");
        }
        if (errors.labelsWithoutError() > 0 && errors.leastClusters() > 1) {
            sentences.add(
                    Wording.count(
                                    errors.labelsWithoutError(),
                                    "label lies within one cluster, so its factor and its",
                                    "labels each lie within one cluster, so their factors and their")
                            + " cells have no error: a single cluster cannot show its own noise. If the rows of a label are independent, --sandwich in place of --cluster gives one.");
        }
        for (int covariate : errors.oneWay()) {
            sentences.add("The two-way variance of "
                    + Messages.quote(result.input().covariates().get(covariate))
                    + " is negative, so it has the larger of its two one-way errors.");
        }
        return sentences;
    }

    private static String clustering(ErrorModel errors, TableResult result) {
        List<String> ways = result.input().cluster();
        String clustered = IntStream.range(0, Math.min(ways.size(), errors.clusters().length))
                .mapToObj(way -> Wording.printable(ways.get(way)) + " ("
                        + Wording.count((double) errors.clusters()[way], "cluster", "clusters") + ")")
                .collect(Collectors.joining(" and "));
        return "Errors and intervals are clustered by " + clustered
                + (errors.leastClusters() < 2
                        ? ", which is too few for any."
                        : errors.leastClusters() < FEW_CLUSTERS ? "; with so few they tend to be too small." : ".");
    }

    /** The table and what goes with it; nothing without covariates. */
    static List<String> lines(FitFigures fit, TableResult result) {
        List<String> names = result.input().covariates();
        if (names.isEmpty()) {
            return List.of();
        }
        Grid grid = new Grid();
        grid.add(headings(result));
        rows(fit, names).forEach(grid::add);
        List<String> lines = new ArrayList<>(List.of(""));
        lines.addAll(grid.lines());
        open(fit, names).forEach(reason -> lines.add("  " + reason.message() + "."));
        return lines;
    }
}
