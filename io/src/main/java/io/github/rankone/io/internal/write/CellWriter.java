package io.github.rankone.io.internal.write;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.Layout;
import io.github.rankone.io.internal.table.CellList;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.NumberText;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the cell table: a column for each mode, then the value and the status, then any others. */
public final class CellWriter {
    /** The most cells that are written when none are listed. */
    public static final long MAX_CELLS = 100_000_000;

    private final CellRows rows;
    private final Job job;

    /**
     * With {@code fillUndetermined}, a finite or free cell shows the returned completion's value, not a blank. Without a
     * list, all cells are written.
     */
    public CellWriter(CellSource source, boolean fillUndetermined, @Nullable CellList listed, Job job) {
        this.job = job;
        rows = new CellRows(source, fillUndetermined, listed, job);
    }

    /** Refuses a name whose extension is no format that can be written. */
    public static void checkFormat(Path path) {
        RowsFile.formatOf(path);
    }

    /** Throws {@link LimitException} for more than {@link #MAX_CELLS} cells. */
    public static void checkSize(double cells) {
        if (cells > MAX_CELLS) {
            throw new LimitException("the table has " + NumberText.rounded(cells)
                    + " cells, and at most " + MAX_CELLS + " are written; save the result with -o RESULT"
                    + " and list the cells you need with: rankone predict RESULT CELLS");
        }
    }

    /** Refuses, before solving, a file that cannot hold so many cells of these modes. */
    public static void checkSize(List<Mode> modes, double cells, Path path, Layout layout) {
        checkSize(cells);
        RowsFile.check(RowsFile.formatOf(path), layout, modes, cells);
    }

    /** Whether a file of this name and layout has columns beside the value. */
    public static boolean holdsDetails(Path path, Layout layout) {
        return layout == Layout.LONG && RowsFile.formatOf(path).isTable();
    }

    /** Writes CSV, and flushes the stream. */
    public void write(OutputStream out) throws IOException {
        rows.rewind();
        TextWriter.writeLong(rows, ',', out);
    }

    /** Writes in the format of the path's extension. The layout applies to CSV, TSV and xlsx. */
    public void write(Path path, Layout layout) {
        rows.rewind();
        RowsFile.write(rows, path, layout, job);
    }
}
