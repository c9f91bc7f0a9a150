package io.github.rankone.io.read;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.job.LimitException;
import io.github.rankone.io.table.Format;
import io.github.rankone.io.table.InputException;
import io.github.rankone.io.table.ReadOptions;
import io.github.rankone.io.table.Table;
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
    public static Table read(String file, ReadOptions options, Job job) {
        // A .tns file has one entry to a line, even if it has commas or a header.
        boolean toldLong = options.layout() == null && Format.ofFile(file) == Format.TNS;
        Reading reading = new Reading(toldLong ? options.with("layout", "long") : options, job);

        try (Source source = Source.open(file)) {
            if (source.isGzipped()) {
                reading.trait("gzipped");
            }
            return Adjustments.apply(
                    read(source, Signatures.format(source, options), reading).toTable(reading), options);
        } catch (IOException | InputException e) {
            throw named(file, e);
        } catch (OutOfMemoryError e) {
            throw new LimitException("the file does not fit in a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB; give Java more, as with JAVA_OPTS=-Xmx8g");
        }
    }

    private static Draft read(Source source, @Nullable Format format, Reading reading) throws IOException {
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
        Format dialect = Signatures.textFormat(text, format, reading.options());
        if (dialect == Format.TNS) {
            return IndexFileReader.read(text, reading);
        }
        if (dialect == Format.TOOLBOX) {
            return ToolboxReader.read(text, reading);
        }
        return dialect == Format.MTX ? MatrixMarketReader.read(text, reading) : DelimitedReader.read(text, reading);
    }

    /** The failure with the file's name before it. */
    static InputException named(String file, Exception failure) {
        String name = file.equals("-") ? "standard input" : file;
        if (failure instanceof EOFException) {
            return new InputException(name + ": the file is truncated: it ends before its data do", failure);
        }
        if (failure instanceof ZipException) {
            return new InputException(name + ": the file is truncated or corrupt: " + failure.getMessage(), failure);
        }
        if (failure instanceof IOException io) {
            return InputException.of("cannot read " + name, io);
        }
        return new InputException(name + ": " + failure.getMessage(), failure);
    }
}
