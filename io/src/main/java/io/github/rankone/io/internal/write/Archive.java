package io.github.rankone.io.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A zip archive whose bytes depend only on its content. */
final class Archive {
    private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final ZipOutputStream zip;

    Archive(OutputStream out, boolean compressed) {
        zip = new ZipOutputStream(out);
        zip.setLevel(compressed ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION);
    }

    /** Ends the previous member, and returns the stream for the next, which must not be closed. */
    OutputStream member(String name) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(FIXED_TIME);
        zip.putNextEntry(entry);
        return zip;
    }

    void finish() throws IOException {
        zip.finish();
    }
}
