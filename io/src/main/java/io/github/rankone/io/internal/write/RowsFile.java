package io.github.rankone.io.internal.write;

import io.github.rankone.internal.job.Job;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Layout;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.Mode;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Picks the writer for a file's extension. */
final class RowsFile {
    private RowsFile() {}

    /** A name without an extension, such as /dev/stdout, gets CSV. */
    static Format formatOf(Path path) {
        String name = String.valueOf(path.getFileName());
        Format format = Format.ofFile(name);
        if (format == null
                && (name.indexOf('.') < 0 || name.toLowerCase(Locale.ROOT).endsWith(".txt"))) {
            return Format.CSV;
        }
        if (format == null || format == Format.MTX) {
            throw new InputException("cannot write " + path
                    + ": its extension must be .csv, .tsv, .xlsx, .parquet, .tns, .sptensor, .npy, .npz or .mat");
        }
        return format;
    }

    static void check(Format format, Layout layout, List<Mode> modes, double longRows) {
        boolean wide = layout == Layout.WIDE && (format == Format.CSV || format == Format.TSV || format == Format.XLSX);
        if (layout == Layout.WIDE && format.isTyped()) {
            throw new InputException("Parquet is written in the long layout only");
        }
        if (wide && modes.size() < 2) {
            throw new InputException("a wide table needs two modes or more, and this one has one");
        }
        if (format == Format.XLSX) {
            int across = wide ? modes.get(modes.size() - 1).size() : 0;
            XlsxWriter.checkSize(wide ? DenseCells.count(modes) / across : longRows, (long) modes.size() + across);
        }
        if (wide || format == Format.NPY || format == Format.NPZ || format == Format.MAT) {
            DenseCells.checkSize(modes);
        }
    }

    static void write(Rows rows, Path path, Layout layout, Job job) {
        Format format = formatOf(path);
        AtomicFile.writeGzippedByName(path, file -> {
            OutputStream out = new WatchedStream(file, path.toString(), job);
            switch (format) {
                case CSV -> TextWriter.writeTable(rows, layout, ',', out);
                case TSV -> TextWriter.writeTable(rows, layout, '\t', out);
                case XLSX -> XlsxWriter.write(rows, layout, out);
                case PARQUET, COLUMNS -> TypedWriter.write(rows, format, out);
                case TNS -> TextWriter.writeIndexLines(rows, out);
                case TOOLBOX -> TextWriter.writeSparseTensor(rows, out);
                case NPY -> NumpyWriter.writeArray(DenseCells.of(rows, false), out);
                case NPZ -> NumpyWriter.writeArchive(Map.of("values", DenseCells.of(rows, false)), rows.modes(), out);
                case MAT -> MatWriter.write(Map.of("values", DenseCells.of(rows, true)), rows.modes(), out);
                case MTX -> throw new IllegalStateException("Matrix Market is only read");
            }
        });
    }

    /** Keeps to a job's time limit, and reports how much has been written. */
    private static final class WatchedStream extends FilterOutputStream {
        private static final int BYTES_PER_CHECK = 1 << 16;
        private static final int BYTES_PER_REPORT = 1 << 23;

        private final String name;
        private final Job job;
        private long written;

        WatchedStream(OutputStream out, String name, Job job) {
            super(out);
            this.name = name;
            this.job = job;
        }

        @Override
        public void write(int value) throws IOException {
            out.write(value);
            count(1);
        }

        @Override
        public void write(byte[] bytes, int from, int length) throws IOException {
            out.write(bytes, from, length);
            count(length);
        }

        private void count(int length) {
            long before = written;
            written += length;
            if (before / BYTES_PER_REPORT < written / BYTES_PER_REPORT) {
                job.progress("writing " + name + ": " + (written >> 20) + " MB");
            } else if (before / BYTES_PER_CHECK < written / BYTES_PER_CHECK) {
                job.checkpoint();
            }
        }
    }
}
