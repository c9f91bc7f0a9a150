package io.github.rankone.io.internal.read;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.bytes.Source;
import io.github.rankone.io.internal.read.column.ColumnsReader;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.column.TypedTable;
import io.github.rankone.io.internal.read.csv.DelimitedReader;
import io.github.rankone.io.internal.read.index.IndexFileReader;
import io.github.rankone.io.internal.read.index.MatrixMarketReader;
import io.github.rankone.io.internal.read.index.ToolboxReader;
import io.github.rankone.io.internal.read.layout.TypedLayout;
import io.github.rankone.io.internal.read.mat.MatReader;
import io.github.rankone.io.internal.read.meaning.TableBuilder;
import io.github.rankone.io.internal.read.numpy.NumpyReader;
import io.github.rankone.io.internal.read.parquet.ParquetTable;
import io.github.rankone.io.internal.read.text.TextInput;
import io.github.rankone.io.internal.read.xlsx.XlsxReader;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads a table in any format, which it recognises by content first and by name second. */
public final class TableReader {
    private TableReader() {}

    /**
     * Reads a file, or standard input for "-".
     *
     * @throws InputException if the file cannot be read, is malformed or is ambiguous; the message starts with its name
     * @throws LimitException if it does not fit in the heap or the job's time
     */
    public static LabelledTensor read(String file, ReadSettings options, Job job) {
        return read(file, new ReadContext(options, job));
    }

    /** The same, with a context that tells afterwards how the reading was settled. */
    public static LabelledTensor read(String file, ReadContext reading) {
        ReadSettings options = reading.options();
        // A .tns file has one entry to a line, even if it has commas or a header.
        if (options.layout() == null && Format.ofFile(file) == Format.TNS) {
            reading.assumeLayout("long");
        }

        try {
            return TableBuilder.build(
                    isFolder(file)
                            ? TypedLayout.read(ParquetTable.ofFolder(Path.of(file), reading), "Parquet", reading)
                            : readFile(file, reading),
                    reading);
        } catch (IOException | InputException e) {
            throw named(file, e);
        } catch (OutOfMemoryError e) {
            throw new LimitException("the file does not fit in a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB; give Java more, as with JAVA_OPTS=-Xmx8g");
        }
    }

    static boolean isFolder(String file) {
        return !file.equals("-") && new File(file).isDirectory();
    }

    private static Frame readFile(String file, ReadContext reading) throws IOException {
        try (Source source = Source.open(file)) {
            if (source.isGzipped()) {
                reading.trait("gzipped");
            }
            return read(source, FormatDetector.format(source, reading.options()), reading);
        }
    }

    /** Opens a source in a typed format. It must stay open while the columns are read. */
    static TypedTable typed(Source source, Format format, ReadContext reading) throws IOException {
        return format == Format.PARQUET
                ? ParquetTable.ofFile(source.file().toPath(), reading)
                : new ColumnsReader(source, reading);
    }

    /** Reads a table with delimiters from lines in memory. */
    public static LabelledTensor read(List<String> lines, ReadContext reading) {
        try (Source source = Source.of(String.join("\n", lines).getBytes(StandardCharsets.UTF_8))) {
            return TableBuilder.build(read(source, Format.CSV, reading), reading);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private static Frame read(Source source, @Nullable Format format, ReadContext reading) throws IOException {
        if (format != null && format.isTyped()) {
            return TypedLayout.read(
                    typed(source, format, reading), format == Format.PARQUET ? "Parquet" : "table", reading);
        }
        if (format == Format.NPY) {
            return NumpyReader.readArray(source, reading);
        }
        if (format == Format.NPZ) {
            return NumpyReader.readArchive(source, reading);
        }
        if (format == Format.MAT) {
            return MatReader.read(source, reading);
        }
        if (format == Format.XLSX) {
            return XlsxReader.read(source, reading);
        }
        TextInput text = new TextInput(source, reading);
        Format dialect = FormatDetector.textFormat(text, format, reading.options());
        if (dialect == Format.TNS) {
            return IndexFileReader.read(text, reading);
        }
        if (dialect == Format.TOOLBOX) {
            return ToolboxReader.read(text, reading);
        }
        return dialect == Format.MTX ? MatrixMarketReader.read(text, reading) : DelimitedReader.read(text, reading);
    }

    /** The name by which a file is opened. On another file system that name would find another file, or none. */
    public static String local(Path file) {
        if (!file.getFileSystem().equals(FileSystems.getDefault())) {
            throw Fault.BAD_FILE.refusal(
                    "cannot read " + file.toUri() + ", which is not on the default file system; copy it there");
        }
        return file.toString();
    }

    /** What to call a file in a message. */
    public static String nameOf(String file) {
        return file.equals("-") ? "standard input" : file;
    }

    /** The failure with the file's name before it. */
    static InputException named(String file, Exception failure) {
        String name = nameOf(file);
        if (failure instanceof EOFException) {
            return Fault.BAD_FILE.refusal(name + ": the file is truncated: it ends before its data do", failure);
        }
        if (failure instanceof ZipException) {
            return Fault.BAD_FILE.refusal(
                    name + ": the file is truncated or corrupt: " + failure.getMessage(), failure);
        }
        if (failure instanceof IOException io) {
            return Messages.failure("cannot read " + name, io);
        }
        return Fault.BAD_FILE.refusal(name + ": " + failure.getMessage(), failure);
    }
}
