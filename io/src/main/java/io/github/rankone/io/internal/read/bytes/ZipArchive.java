package io.github.rankone.io.internal.read.bytes;

import io.github.rankone.io.internal.table.Messages;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A zip archive whose members are held to the limit on expansion and to their checksums. */
public final class ZipArchive implements Closeable {
    private final ZipFile zip;
    private final long size;

    public ZipArchive(Source source) throws IOException {
        File file = source.file();
        // A name that is not marked as UTF-8 may be in any code page, and this one refuses none.
        zip = new ZipFile(file, StandardCharsets.ISO_8859_1);
        size = file.length();
    }

    public static boolean holdsArrays(Source source) throws IOException {
        try (ZipArchive archive = new ZipArchive(source)) {
            return archive.names().stream().allMatch(name -> name.endsWith(".npy"));
        }
    }

    public List<String> names() throws ZipException {
        try {
            return zip.stream().map(ZipEntry::getName).toList();
        } catch (IllegalArgumentException e) {
            throw new ZipException("a member's name is malformed");
        }
    }

    public boolean has(String name) {
        return find(name) != null;
    }

    /** As Office does, this takes a backslash for a slash, and ignores case and a leading slash. */
    private @Nullable ZipEntry find(String name) {
        ZipEntry exact = zip.getEntry(name);
        try {
            return exact != null
                    ? exact
                    : zip.stream()
                            .filter(entry -> loose(entry.getName()).equals(loose(name)))
                            .findFirst()
                            .orElse(null);
        } catch (IllegalArgumentException malformed) {
            return null;
        }
    }

    private static String loose(String name) {
        return name.replace('\\', '/')
                .replace("%20", " ")
                .replaceFirst("^\\.?/", "")
                .toLowerCase(Locale.ROOT);
    }

    /** The size that the archive declares for a member. */
    public long length(String name) throws ZipException {
        return entry(name).getSize();
    }

    /** The checksum is tested when the stream is read to its end. */
    public InputStream open(String name) throws IOException {
        ZipEntry entry = entry(name);
        long compressed = Math.min(size, entry.getCompressedSize());
        long freeBytes = name.endsWith(".npy") ? ExpansionGuard.ARRAY_BYTES : ExpansionGuard.TEXT_BYTES;
        ExpansionGuard.check(entry.getSize(), freeBytes, compressed);
        CRC32 checksum = new CRC32();
        InputStream checked = new CheckedInputStream(zip.getInputStream(entry), checksum);
        return new CountingStream(new ExpansionGuard(checked, freeBytes, () -> compressed)) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int read = super.read(bytes, offset, length);
                if (read < 0 && checksum.getValue() != entry.getCrc()) {
                    throw new ZipException("the checksum of " + Messages.quote(name) + " is wrong");
                }
                return read;
            }
        };
    }

    private ZipEntry entry(String name) throws ZipException {
        ZipEntry entry = find(name);
        if (entry == null) {
            throw new ZipException("it lacks " + Messages.quote(name));
        }
        return entry;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
