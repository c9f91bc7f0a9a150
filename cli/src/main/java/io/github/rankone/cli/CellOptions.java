package io.github.rankone.cli;

import io.github.rankone.io.CellTable;
import io.github.rankone.io.Layout;
import io.github.rankone.io.Output;
import java.io.IOException;
import java.nio.file.Path;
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
            description = "Write the cells, as .csv, .tsv, .xlsx, .parquet, .tns, .npy, .npz or .mat.")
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

    Output kind() {
        return layout == Layout.WIDE ? Output.WIDE_CELLS : Output.CELLS;
    }

    /** Writes to the file of --fill, or else to standard output. */
    void write(CellTable cells, Terminal terminal) throws IOException {
        CellTable shown = undetermined == Undetermined.FILL ? cells.withUndeterminedFilled() : cells;
        (fill == null ? shown.write(terminal.out()) : shown.write(fill, layout))
                .ifPresent(note -> terminal.note("note: " + note));
    }
}
