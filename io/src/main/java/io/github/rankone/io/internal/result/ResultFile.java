package io.github.rankone.io.internal.result;

import io.github.rankone.LimitException;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.write.AtomicFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;

/** Reads and writes results as JSON. Every later release must read what this one writes. */
public final class ResultFile {
    /** The version of a result that the first release can predict from. A reader ignores keys that it does not know. */
    static final int FIRST_FORMAT = 1;

    /** The version of a result that release 1.1 can read, such as one with covariates, groups or reserves. */
    public static final int FORMAT = 2;

    /** The version of an imputation, and of a result with an option that release 1.1 would not heed. */
    static final int LATEST_FORMAT = 3;

    /** A result lists a number for every index of the shape. */
    private static final long MAX_FACTOR_NUMBERS = 100_000_000;

    private ResultFile() {}

    /** Refuses, before solving, modes whose factors would be too long to list. */
    public static void checkSize(List<Mode> modes) {
        long numbers = 0;
        for (Mode mode : modes) {
            numbers += mode.size();
        }
        if (numbers > MAX_FACTOR_NUMBERS) {
            throw new LimitException("the factors would list " + numbers + " numbers, and the limit is "
                    + MAX_FACTOR_NUMBERS + "; leave out --shape, so that only the indices in use are listed");
        }
    }

    public static InputException laterFormat(int format) {
        return Fault.BAD_RESULT_FILE.refusal("it has result format " + format + ", and this release reads up to format "
                + LATEST_FORMAT + "; use a later rankone");
    }

    /** Writes and flushes. */
    public static void write(TableResult result, OutputStream out) throws IOException {
        JsonWriter json = JsonWriter.to(out);
        new ResultEncoder(result, json).write();
        json.finish();
    }

    /** Writes atomically, through gzip if the name ends in ".gz". */
    public static void write(TableResult result, Path path) {
        AtomicFile.writeGzippedByName(path, out -> write(result, out));
    }

    /** Reads a file, gzipped or not, or with "-" standard input. Throws {@link InputException}. */
    public static TableResult read(String file) {
        return read(file, json -> ResultDecoder.read(json));
    }

    /** The same for any kind of result. */
    public static <T> T read(String file, Function<JsonInput, T> decoder) {
        try (InputStream in =
                new BufferedInputStream(file.equals("-") ? System.in : Files.newInputStream(Path.of(file)))) {
            in.mark(1);
            boolean gzipped = in.read() == 0x1f;
            in.reset();
            return decoder.apply(JsonInput.parse(gzipped ? new GZIPInputStream(in) : in));
        } catch (IOException failure) {
            throw Messages.failure("cannot read " + file, failure);
        } catch (InputException | IllegalArgumentException damaged) {
            throw Fault.BAD_RESULT_FILE.refusal(file + ": " + damaged.getMessage(), damaged);
        }
    }
}
