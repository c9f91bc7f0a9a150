package io.github.rankone.io.internal.solve;

import io.github.rankone.Estimate;
import io.github.rankone.internal.pattern.Components;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.write.SheetWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes one table for a result, in which the rows of each group follow that group's labels. */
public final class GroupSheets {
    private GroupSheets() {}

    static void write(
            TableResult result, List<String> headings, Function<TableResult, List<SheetWriter.Line>> lines, Path file) {
        List<SheetWriter.Line> all = new ArrayList<>();
        for (int part = 0; part < result.parts().size(); part++) {
            for (SheetWriter.Line line : lines.apply(result.parts().get(part))) {
                all.add(line.behind(result.labels().get(part)));
            }
        }
        Stream<String> by =
                result.columns().stream().limit(result.labels().get(0).size()).map(Mode::name);
        SheetWriter.write(Stream.concat(by, headings.stream()).toList(), all, file);
    }

    /** Writes lines that begin with a mode and a label, and ends each with that label's connected component. */
    static void writeFactors(
            TableResult result, List<String> headings, Function<TableResult, List<SheetWriter.Line>> lines, Path file) {
        write(
                result,
                Stream.concat(headings.stream(), Stream.of("component")).toList(),
                part -> {
                    int[][] components = part.components();
                    List<String> names = part.modes().stream().map(Mode::name).toList();
                    return lines.apply(part).stream()
                            .map(line -> {
                                int mode = names.indexOf(line.labels().get(0));
                                int label = mode < 0
                                        ? Mode.ABSENT
                                        : part.modes()
                                                .get(mode)
                                                .indexOf(line.labels().get(1));
                                double[] numbers = Arrays.copyOf(line.numbers(), line.numbers().length + 1);
                                numbers[numbers.length - 1] =
                                        label == Mode.ABSENT ? Double.NaN : Components.at(components, mode, label);
                                return new SheetWriter.Line(line.labels(), numbers);
                            })
                            .toList();
                },
                file);
    }

    /** The totals of the missing cells: the overall one, with no mode or label, and then each label's. Throws IllegalStateException if there are none. */
    public static void writeTotals(TableResult result, Path file) {
        if (result.parts().stream().map(GroupSheets::totals).allMatch(List::isEmpty)) {
            throw new IllegalStateException("the result has no totals");
        }
        write(result, List.of("mode", "label", "value", "standardError", "lower", "upper"), GroupSheets::totals, file);
    }

    public static void checkTotalsFormat(Path path) {
        Format format = Format.ofFile(path.toString());
        if (format != Format.CSV && format != Format.PARQUET) {
            throw new InputException("--totals writes CSV or Parquet, so give it a name that ends in .csv or .parquet");
        }
    }

    private static List<SheetWriter.Line> totals(TableResult result) {
        if (!(result.answer() instanceof FitFigures fit) || fit.totals() == null) {
            return List.of();
        }
        List<SheetWriter.Line> lines =
                new ArrayList<>(List.of(line("", "", Double.NaN, fit.totals().overall())));
        for (int mode = 0; mode < fit.totals().byLabel().size(); mode++) {
            Mode labels = result.modes().get(mode);
            for (int index = 0; index < labels.size(); index++) {
                lines.add(line(
                        labels.name(),
                        labels.label(index),
                        Double.NaN,
                        fit.totals().byLabel().get(mode).get(index)));
            }
        }
        return lines;
    }

    /** A label's estimate, or else only this value. */
    static SheetWriter.Line line(String mode, String label, double value, Optional<Estimate> estimate) {
        Estimate shown = estimate.orElse(new Estimate(value, Double.NaN, Double.NaN, Double.NaN));
        return new SheetWriter.Line(
                List.of(mode, label), shown.value(), shown.standardError(), shown.lower(), shown.upper());
    }
}
