package io.github.rankone.io.internal.write;

import io.github.rankone.internal.job.Job;
import io.github.rankone.io.Layout;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.LabelledTensor;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Writes the entries of a table so that their values read back exactly. */
public final class EntryWriter {
    private EntryWriter() {}

    /** Writes in the format of the path's extension. The layout applies to CSV, TSV and xlsx. */
    public static void write(LabelledTensor table, Path path, Layout layout, Job job) {
        RowsFile.check(
                RowsFile.formatOf(path), layout, table.modes(), table.entries().count());
        RowsFile.write(new EntryRows(table, job), path, layout, job);
    }

    /** Writes CSV, and flushes the stream. */
    public static void writeCsv(LabelledTensor table, Layout layout, OutputStream out, Job job) throws IOException {
        RowsFile.check(Format.CSV, layout, table.modes(), table.entries().count());
        TextWriter.writeTable(new EntryRows(table, job), layout, ',', out);
    }

    /** Writes index lines, as in a .tns file, and flushes the stream. */
    public static void writeIndexLines(LabelledTensor table, OutputStream out, Job job) throws IOException {
        TextWriter.writeIndexLines(new EntryRows(table, job), out);
    }

    /** Whether the format of a name has only positions for some of the table's labels. */
    public static boolean losesLabels(LabelledTensor table, Path path) {
        Format format = Format.ofFile(path.toString());
        boolean positionsOnly = format == Format.NPY || format == Format.TOOLBOX;
        return table.modes().stream()
                .anyMatch(
                        mode -> !mode.isOneToSize() && (positionsOnly || (format == Format.TNS && !mode.isNumbered())));
    }
}
