package io.github.rankone.cli;

import io.github.rankone.internal.bounds.CellBounds;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.result.ResultCells;
import io.github.rankone.io.summary.Words;
import io.github.rankone.io.table.Layout;
import io.github.rankone.io.table.Mode;
import io.github.rankone.io.write.CellWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the cell table goes, and what it shows. */
final class CellOptions {
    enum Undetermined {
        BLANK,
        FILL
    }

    @Option(
            names = "--fill",
            paramLabel = "FILE",
            description = "Write every cell, as .csv, .tsv, .xlsx, .tns, .npy, .npz or .mat.")
    @Nullable
    Path fill;

    @Option(
            names = "--output-layout",
            paramLabel = "long|wide",
            description = "The layout of a --fill table; by default long.")
    private Layout layout = Layout.LONG;

    @Option(
            names = "--undetermined",
            paramLabel = "blank|fill",
            description = "Leave open cells blank (the default), or show one of their possible values.")
    private Undetermined undetermined = Undetermined.BLANK;

    void check(List<Mode> modes) {
        if (fill != null) {
            CellWriter.checkSize(modes, fill, layout);
        }
    }

    CellWriter writer(ResultCells cells, Job job) {
        return new CellWriter(cells, undetermined == Undetermined.FILL, job);
    }

    void write(ResultCells cells, Path file, Job job) {
        writer(cells, job).writeAll(file, layout);
    }

    /** The cells with their bounds: the listed ones, or without a list all. */
    static ResultCells bounded(ResultCells cells, CellBounds bounds, int @Nullable [][] listed, Terminal terminal) {
        double count = listed != null
                ? listed.length
                : cells.modes().stream().mapToDouble(Mode::size).reduce(1, (a, b) -> a * b);
        if (!bounds.areExact(count)) {
            terminal.note("note: lower and upper hold, but may be wider than they need be: they are exact for up to "
                    + CellBounds.EXACT_LABELS + " labels and " + Words.amount(CellBounds.EXACT_CELLS) + " cells");
        }
        return cells.withBounds(listed == null ? bounds.ofAllCells() : bounds.among(List.of(listed)));
    }
}
