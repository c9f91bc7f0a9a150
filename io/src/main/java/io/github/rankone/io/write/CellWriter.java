package io.github.rankone.io.write;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.job.LimitException;
import io.github.rankone.io.table.Layout;
import io.github.rankone.io.table.Mode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Writes the cell table: a column for each mode, then the value and the status, then any others. */
public final class CellWriter {
    /** The most cells that are written when none are listed. */
    public static final long MAX_CELLS = 100_000_000;

    private final CellSource source;
    private final boolean fillUndetermined;
    private final Job job;

    /** With {@code fillUndetermined}, a finite or free cell shows the returned completion's value, not a blank. */
    public CellWriter(CellSource source, boolean fillUndetermined, Job job) {
        this.job = job;
        this.source = source;
        this.fillUndetermined = fillUndetermined;
    }

    /** Refuses a name whose extension is no format that can be written. */
    public static void checkFormat(Path path) {
        RowsFile.formatOf(path);
    }

    /** Throws {@link LimitException} if these modes have more than {@link #MAX_CELLS} cells. */
    public static void checkSize(List<Mode> modes) {
        if (DenseCells.count(modes) > MAX_CELLS) {
            throw new LimitException("the table has " + NumberText.rounded(DenseCells.count(modes))
                    + " cells, and at most " + MAX_CELLS + " are written; save the result with -o RESULT"
                    + " and list the cells you need with: rankone predict RESULT CELLS");
        }
    }

    /** Refuses, before solving, a file that cannot hold all the cells of these modes. */
    public static void checkSize(List<Mode> modes, Path path, Layout layout) {
        checkSize(modes);
        RowsFile.check(RowsFile.formatOf(path), layout, modes, DenseCells.count(modes));
    }

    /** Writes all cells as CSV, and flushes the stream. */
    public void writeAll(OutputStream out) throws IOException {
        checkSize(source.modes());
        TextWriter.writeLong(new CellRows(source, fillUndetermined, null, job), ',', out);
    }

    /** Writes the listed cells, each an index that counts from 0, as CSV, and flushes the stream. */
    public void writeListed(int[][] cells, OutputStream out) throws IOException {
        TextWriter.writeLong(new CellRows(source, fillUndetermined, cells, job), ',', out);
    }

    /** Writes all cells in the format of the path's extension. The layout applies to CSV, TSV and xlsx. */
    public void writeAll(Path path, Layout layout) {
        checkSize(source.modes(), path, layout);
        RowsFile.write(new CellRows(source, fillUndetermined, null, job), path, layout, job);
    }
}
