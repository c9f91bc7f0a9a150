package io.github.rankone.spark;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.write.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.fs.CreateFlag;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.Options;
import org.apache.spark.sql.SparkSession;

/** Saves a result on the driver, or with a URI on one of Hadoop's file systems, which outlive a driver in the cluster. */
final class ResultOutput {
    private ResultOutput() {}

    private static boolean isUri(String target) {
        return target.matches("[A-Za-z][\\w+.-]+:/.*");
    }

    /** Refuses before the work what would fail after it. */
    static void check(String target, String input) {
        if (target.equals(input)) {
            throw new InputException("-o would overwrite the input " + input);
        }
        if (!isUri(target)) {
            AtomicFile.checkOutputs(
                    List.of(Path.of(target)),
                    isUri(input) || input.contains("*") ? List.of() : List.of(Path.of(input)));
        }
    }

    static void write(SparkResult result, String target, SparkSession session) throws IOException {
        if (!isUri(target)) {
            result.write(Path.of(target));
            return;
        }
        org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(target);
        if (path.toUri().getScheme().equals("file")) {
            result.write(Path.of(path.toUri().getPath()));
            return;
        }
        org.apache.hadoop.fs.Path draft = path.suffix("." + UUID.randomUUID() + ".tmp");
        FileContext files =
                FileContext.getFileContext(path.toUri(), session.sparkContext().hadoopConfiguration());
        try {
            try (OutputStream file = files.create(draft, EnumSet.of(CreateFlag.CREATE));
                    OutputStream out = target.endsWith(".gz") ? new GZIPOutputStream(file) : file) {
                result.write(out);
            }
            files.rename(draft, path, Options.Rename.OVERWRITE);
        } finally {
            files.delete(draft, false);
        }
    }
}
