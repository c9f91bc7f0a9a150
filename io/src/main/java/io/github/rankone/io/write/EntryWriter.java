package io.github.rankone.io.write;

import io.github.rankone.internal.job.Job;
import io.github.rankone.io.table.Format;
import io.github.rankone.io.table.Layout;
import io.github.rankone.io.table.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Writes the entries of a table so that their values read back exactly. */
public final class EntryWriter {
    private EntryWriter() {}

    /** Writes in the format of the path's extension. The layout applies to CSV, TSV and xlsx. */
    public static void write(Table table, Path path, Layout layout, Job job) {
        RowsFile.check(
                RowsFile.formatOf(path), layout, table.modes(), table.entries().count());
        RowsFile.write(new EntryRows(table, job), path, layout, job);
    }

    /** Writes CSV, and flushes the stream. */
    public static void writeCsv(Table table, Layout layout, OutputStream out, Job job) throws IOException {
        RowsFile.check(Format.CSV, layout, table.modes(), table.entries().count());
        TextWriter.writeTable(new EntryRows(table, job), layout, ',', out);
    }

    /** Writes index lines, as in a .tns file, and flushes the stream. */
    public static void writeIndexLines(Table table, OutputStream out, Job job) throws IOException {
        TextWriter.writeIndexLines(new EntryRows(table, job), out);
    }
}
