package io.github.rankone.io.internal.summary;

import io.github.rankone.Holdout;
import io.github.rankone.internal.model.Names;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.ImputeFigures;
import io.github.rankone.io.internal.result.ResultCells;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.Message;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The results of groups, in words and as a table with a row for each. */
public final class GroupText {
    private static final int LISTED = 25;
    private static final int COEFFICIENTS = 3;

    private GroupText() {}

    public static String verdict(TableResult.Grouped grouped) {
        Map<String, Long> counts = grouped.results().stream()
                .collect(Collectors.groupingBy(TableResult::status, TreeMap::new, Collectors.counting()));
        String loss = grouped.results().stream()
                .map(TableResult::answer)
                .filter(FitFigures.class::isInstance)
                .findFirst()
                .map(fit ->
                        " The loss is " + Names.of(((FitFigures) fit).model().loss()) + ".")
                .orElse("");
        return "Of " + Wording.count(grouped.results().size(), "group", "groups") + ", "
                + counts.entrySet().stream()
                        .map(count -> Wording.count((double) count.getValue(), "is", "are") + " " + count.getKey())
                        .collect(Collectors.joining(" and "))
                + "." + loss;
    }

    public static List<String> headings(TableResult whole) {
        List<String> headings =
                new ArrayList<>(List.of(String.join(" / ", whole.input().by()), "status"));
        headings.addAll(
                whole.isImputation()
                        ? List.of("terms", "transform", "held-out error", "of rank 1", "of the mean")
                        : List.of("free parameters"));
        if (whole.method().equals("fit")) {
            headings.addAll(List.of("deviance", "degrees of freedom"));
            whole.input().covariates().stream()
                    .limit(COEFFICIENTS)
                    .forEach(name -> headings.addAll(List.of(name, "standard error")));
        }
        return headings;
    }

    public static List<List<String>> rows(TableResult.Grouped grouped, int most) {
        return IntStream.range(0, Math.min(most, grouped.results().size()))
                .mapToObj(group -> {
                    TableResult result = grouped.results().get(group);
                    List<String> row = new ArrayList<>(
                            List.of(String.join(" / ", grouped.labels().get(group)), result.status()));
                    if (result.answer() instanceof ImputeFigures imputed) {
                        row.addAll(List.of(Integer.toString(imputed.rank()), Names.of(imputed.transform())));
                        new ImputeText(result, imputed).errors().forEach(error -> row.add(error.get(1)));
                    }
                    if (result.factors() != null) {
                        row.add(Wording.amount((double)
                                new ResultCells(result, null).uniqueness().freeParameters()));
                    }
                    if (result.answer() instanceof FitFigures fit) {
                        row.addAll(List.of(Wording.amount(fit.model().goodness().deviance()), Wording.amount((double)
                                fit.model().goodness().degreesOfFreedom())));
                        CoefficientText.rows(fit, result.input().covariates()).stream()
                                .limit(COEFFICIENTS)
                                .forEach(numbers -> row.addAll(numbers.subList(1, 3)));
                    }
                    return row;
                })
                .toList();
    }

    /** Why the first groups without factors have none, and what is doubtful about the others. */
    public static List<String> troubles(TableResult.Grouped grouped, int most) {
        return IntStream.range(0, grouped.results().size())
                .boxed()
                .flatMap(group -> {
                    TableResult result = grouped.results().get(group);
                    Stream<String> troubles = result.answer() instanceof FitFigures fit
                            ? Stream.concat(
                                    CoefficientText.open(fit, result.input().covariates()).stream()
                                            .map(Message::message),
                                    CoefficientText.errors(fit, result).stream().skip(1))
                            : result.answer() instanceof ImputeFigures imputed
                                    ? new ImputeText(result, imputed).freeCells().stream()
                                    : result.factors() == null
                                            ? Stream.of(BriefSummary.lines(result, 0).stream()
                                                    .limit(2)
                                                    .map(String::strip)
                                                    .collect(Collectors.joining(" ")))
                                            : Stream.<String>empty();
                    return troubles.map(trouble -> Wording.printable(
                                    String.join(" / ", grouped.labels().get(group))) + ": " + trouble);
                })
                .limit(most)
                .toList();
    }

    /** What the fits' errors allow for, which entries they left out, and how well they predict. */
    public static List<String> method(TableResult.Grouped grouped) {
        List<TableResult> fitted = grouped.results().stream()
                .filter(result -> result.answer() instanceof FitFigures)
                .toList();
        List<FitFigures> fits =
                fitted.stream().map(result -> (FitFigures) result.answer()).toList();
        List<String> sentences = new ArrayList<>();
        IntStream.range(0, fits.size())
                .boxed()
                .min(Comparator.comparingLong(at -> fits.get(at).errors().leastClusters()))
                .ifPresent(at -> CoefficientText.errors(fits.get(at), fitted.get(at)).stream()
                        .limit(1)
                        .forEach(sentence -> sentences.add(sentence
                                + (fits.get(at).errors().leastClusters() > 0 ? " No group has fewer clusters." : ""))));
        if (fits.stream().anyMatch(fit -> fit.suspects() != null)) {
            int[] counts = fits.stream()
                    .mapToInt(fit -> fit.suspects() == null ? 0 : fit.suspects().size())
                    .filter(count -> count > 0)
                    .toArray();
            sentences.add(
                    counts.length == 0
                            ? "No entry is a gross error."
                            : "Left out as gross errors: "
                                    + Wording.count(Arrays.stream(counts).sum(), "entry", "entries") + " in "
                                    + Wording.count(counts.length, "group", "groups") + ", which --json lists.");
        }
        double[] misses = fits.stream()
                .map(FitFigures::holdout)
                .filter(Objects::nonNull)
                .mapToDouble(Holdout::relativeError)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (misses.length > 0) {
            sentences.add("Held-out entries are missed by " + Wording.percent(misses[misses.length / 2])
                    + " in the median group, and by " + Wording.percent(misses[misses.length - 1]) + " in the worst.");
        }
        return sentences;
    }

    static List<String> lines(TableResult whole, TableResult.Grouped grouped) {
        Grid grid = new Grid();
        grid.add(headings(whole));
        rows(grouped, LISTED).forEach(grid::add);
        List<String> lines = new ArrayList<>(List.of(""));
        lines.addAll(grid.lines());
        if (grouped.results().size() > LISTED) {
            lines.add("  and " + Wording.amount(grouped.results().size() - LISTED)
                    + " more, which --json and -o RESULT list");
        }
        List<String> method = method(grouped);
        lines.addAll(method.isEmpty() ? List.of() : List.of(""));
        lines.addAll(method);
        List<String> troubles = troubles(grouped, LISTED);
        lines.addAll(troubles.isEmpty() ? List.of() : List.of(""));
        lines.addAll(troubles);
        return lines;
    }
}
