package io.github.rankone.io;

import io.github.rankone.LimitException;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.io.internal.report.Report;
import io.github.rankone.io.internal.result.ResultFile;
import io.github.rankone.io.internal.solve.GroupSheets;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.write.AtomicFile;
import io.github.rankone.io.internal.write.CellWriter;
import io.github.rankone.io.internal.write.FactorWriter;
import io.github.rankone.io.internal.write.SheetWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** The kinds of file that are written, so that a program can refuse a name or a size before it spends time on solving. */
public enum Output {
    /** {@link Result#save(Path)}. */
    RESULT,
    /** {@link CellTable#write(Path, Layout)} or {@link Table#write(Path, Layout, Settings)} in the long layout. */
    CELLS,
    /** The same in the wide layout. */
    WIDE_CELLS,
    /** {@link Result#writeFactors}. */
    FACTORS,
    /** {@link Result#writeTotals}. */
    TOTALS,
    /** {@link Result#writeReport}. */
    REPORT,
    /** Any other table that is written as CSV, TSV, xlsx or Parquet. */
    SHEET;

    /** What goes into a file. It flushes any writer of its own. */
    @FunctionalInterface
    public interface Content {
        /** Writes it, and need not close the stream. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** Throws {@link InputException} if the name's extension does not suit this kind. */
    public void checkName(Path file) {
        switch (this) {
            case CELLS, WIDE_CELLS -> CellWriter.checkFormat(file);
            case FACTORS -> FactorWriter.checkFormat(file);
            case TOTALS -> GroupSheets.checkTotalsFormat(file);
            case REPORT -> Report.checkFormat(file);
            case SHEET -> SheetWriter.formatOf(file);
            case RESULT -> {}
        }
    }

    /** Throws {@link LimitException} or {@link InputException} if the file could not hold this for a result of the table. */
    public void checkSize(Path file, Table table) {
        switch (this) {
            case CELLS, WIDE_CELLS -> {
                CellSpace space = new CellSpace(table.data.modes());
                // The cells of groups are known only once those are solved.
                boolean rows = !table.options.covariates().isEmpty()
                        || !table.options.by().isEmpty();
                CellWriter.checkSize(
                        space.columns(),
                        rows ? table.data.entries().count() : Cells.count(space.shape()),
                        file,
                        this == CELLS ? Layout.LONG : Layout.WIDE);
            }
            case RESULT, FACTORS -> ResultFile.checkSize(table.data.modes());
            case TOTALS, REPORT, SHEET -> {}
        }
    }

    /** Throws {@link InputException} for an output that is an input, that is named twice or that cannot be written. */
    public static void checkPaths(List<Path> outputs, List<Path> inputs) {
        AtomicFile.checkOutputs(outputs, inputs);
    }

    /** Writes any other file as these are written: whole or not at all. */
    public static void write(Path file, Content content) {
        AtomicFile.write(file, content);
    }
}
