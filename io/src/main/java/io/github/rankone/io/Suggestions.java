package io.github.rankone.io;

import io.github.rankone.Suggestion;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.suggest.OpenCauses;
import io.github.rankone.internal.suggest.Suggester;
import io.github.rankone.io.internal.summary.OpenCells;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.write.Csv;
import io.github.rankone.io.internal.write.SheetWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fewest further cells whose values would make a table's completion unique, if they are not 0. Immutable. */
public final class Suggestions {
    private final List<Mode> modes;
    private final Suggestion suggestion;
    private final List<String> causes;

    Suggestions(LabelledTensor table, @Nullable List<int[]> candidates, Job job) {
        modes = table.modes();
        suggestion = Suggester.suggest(table.entries(), candidates, job);
        causes = suggestion.cells().isEmpty() && suggestion.remaining() == 0
                ? List.of()
                : List.copyOf(OpenCells.causes(
                        OpenCauses.of(table.entries(), job),
                        modes,
                        table.entries().structure()));
    }

    /** Each cell's labels. */
    public List<List<String>> cells() {
        return suggestion.cells().stream()
                .map(cell -> IntStream.range(0, modes.size())
                        .mapToObj(mode -> modes.get(mode).label(cell.get(mode)))
                        .toList())
                .toList();
    }

    /** How many more are needed beyond the candidates; 0 if these suffice. */
    public int remaining() {
        return suggestion.remaining();
    }

    /** Why cells are open, a sentence for each cause. */
    public List<String> causes() {
        return causes;
    }

    /** Writes the cells, atomically, as .csv, .tsv, .xlsx or .parquet. */
    public void write(Path file) {
        SheetWriter.write(
                modes.stream().map(Mode::name).toList(),
                cells().stream().map(SheetWriter.Line::new).toList(),
                file);
    }

    /** The cells as CSV, under the names of the modes. */
    public String toCsv() {
        return Stream.concat(Stream.of(modes.stream().map(Mode::name).toList()), cells().stream())
                .map(row -> row.stream().map(Csv::field).collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }
}
