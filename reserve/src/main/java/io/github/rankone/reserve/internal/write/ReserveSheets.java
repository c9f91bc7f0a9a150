package io.github.rankone.reserve.internal.write;

import io.github.rankone.io.internal.write.SheetWriter;
import io.github.rankone.reserve.Reserve;
import io.github.rankone.reserve.internal.method.Analysis;
import io.github.rankone.reserve.internal.method.ChainLadder;
import io.github.rankone.reserve.internal.method.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Reserves for a spreadsheet. The columns that tell the triangles apart come first. */
public final class ReserveSheets {
    private ReserveSheets() {}

    public static void writeSummary(Study study, Path file) {
        List<SheetWriter.Line> lines = new ArrayList<>();
        for (Figures figures : study.reserves()) {
            figures.origins().forEach(origin -> lines.add(line(figures, origin, Double.NaN, Double.NaN)));
            lines.add(line(figures, figures.total(), figures.oneYearError(), figures.poissonError()));
        }
        SheetWriter.write(
                joined(
                        study.by(),
                        List.of(
                                "origin",
                                "latest",
                                "ultimate",
                                "reserve",
                                "mackError",
                                "oneYearError",
                                "poissonError")),
                lines,
                file);
    }

    private static SheetWriter.Line line(Figures figures, Reserve.Amounts amounts, double oneYear, double poisson) {
        return new SheetWriter.Line(
                joined(figures.labels(), List.of(amounts.origin())),
                new double[] {
                    amounts.latest(), amounts.ultimate(), amounts.reserve(), amounts.mackError(), oneYear, poisson
                },
                Integer.MAX_VALUE);
    }

    /** All triangles count their ages from the same first one, and a shorter one leaves the later columns blank. */
    public static void writeSquares(Study study, Path file) {
        List<String> ages = study.reserves().stream()
                .map(Figures::ages)
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
        List<SheetWriter.Line> lines = new ArrayList<>();
        for (Analysis analysis : study.analyses()) {
            ChainLadder ladder = analysis.ladder();
            for (int origin = 0;
                    ladder != null && origin < ladder.triangle().origins().size();
                    origin++) {
                double[] completed = ladder.completed(origin);
                double[] numbers = Arrays.copyOf(completed, ages.size() + 1);
                Arrays.fill(numbers, completed.length - 1, numbers.length, Double.NaN);
                numbers[ages.size()] = completed[completed.length - 1];
                lines.add(new SheetWriter.Line(
                        joined(
                                analysis.figures().labels(),
                                List.of(ladder.triangle().origins().get(origin))),
                        numbers,
                        ladder.triangle().known(origin) + 1));
            }
        }
        SheetWriter.write(
                joined(joined(study.by(), List.of("origin")), joined(ages, List.of("ultimate"))), lines, file);
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
