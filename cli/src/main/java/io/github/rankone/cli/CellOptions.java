package io.github.rankone.cli;

import io.github.rankone.internal.job.Job;
import io.github.rankone.io.result.ResultCells;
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
}
