package io.github.rankone.io.internal.read;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.bytes.Source;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.column.TableBuilder;
import io.github.rankone.io.internal.read.csv.DelimitedReader;
import io.github.rankone.io.internal.read.index.IndexFileReader;
import io.github.rankone.io.internal.read.index.MatrixMarketReader;
import io.github.rankone.io.internal.read.index.ToolboxReader;
import io.github.rankone.io.internal.read.mat.MatReader;
import io.github.rankone.io.internal.read.numpy.NumpyReader;
import io.github.rankone.io.internal.read.text.TextInput;
import io.github.rankone.io.internal.read.xlsx.XlsxReader;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import java.io.EOFException;
import java.io.IOException;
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
        // A .tns file has one entry to a line, even if it has commas or a header.
        boolean toldLong = options.layout() == null && Format.ofFile(file) == Format.TNS;
        ReadContext reading = new ReadContext(toldLong ? options.with("layout", "long") : options, job);

        try (Source source = Source.open(file)) {
            if (source.isGzipped()) {
                reading.trait("gzipped");
            }
            return TableBuilder.build(read(source, FormatDetector.format(source, options), reading), reading);
        } catch (IOException | InputException e) {
            throw named(file, e);
        } catch (OutOfMemoryError e) {
            throw new LimitException("the file does not fit in a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB; give Java more, as with JAVA_OPTS=-Xmx8g");
        }
    }

    private static Frame read(Source source, @Nullable Format format, ReadContext reading) throws IOException {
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

    /** What to call a file in a message. */
    public static String nameOf(String file) {
        return file.equals("-") ? "standard input" : file;
    }

    /** The failure with the file's name before it. */
    static InputException named(String file, Exception failure) {
        String name = nameOf(file);
        if (failure instanceof EOFException) {
            return new InputException(name + ": the file is truncated: it ends before its data do", failure);
        }
        if (failure instanceof ZipException) {
            return new InputException(name + ": the file is truncated or corrupt: " + failure.getMessage(), failure);
        }
        if (failure instanceof IOException io) {
            return Messages.failure("cannot read " + name, io);
        }
        return new InputException(name + ": " + failure.getMessage(), failure);
    }
}
