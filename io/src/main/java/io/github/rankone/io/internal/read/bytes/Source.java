package io.github.rankone.io.internal.read.bytes;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or of standard input, gunzipped if they are gzipped, with a look at the first of them. */
public final class Source implements Closeable {
    private static final int HEAD_BYTES = 1024;

    private final String name;
    private final @Nullable File regularFile;
    private final CountingStream raw;
    private final CountingStream expanded;
    private final InputStream stream;
    private final byte[] head;
    private final boolean gzipped;
    private @Nullable Path copy;

    private Source(String name, @Nullable File regularFile, InputStream in) throws IOException {
        this.name = name;
        this.regularFile = regularFile;
        raw = new CountingStream(in);
        PushbackInputStream bytes = new PushbackInputStream(raw, HEAD_BYTES);
        byte[] first = peek(bytes);
        gzipped = first.length >= 2 && first[0] == 0x1F && first[1] == (byte) 0x8B;
        expanded = gzipped ? ExpansionGuard.gunzip(bytes, raw) : raw;
        if (gzipped) {
            bytes = new PushbackInputStream(expanded, HEAD_BYTES);
            first = peek(bytes);
        }
        stream = bytes;
        head = first;
    }

    public static Source open(String name) throws IOException {
        if (name.equals("-")) {
            return new Source(name, null, System.in);
        }
        File file = new File(name);
        if (file.isDirectory()) {
            throw new IOException("it is a folder");
        }
        if (!file.canRead()) {
            throw new IOException(file.exists() ? "permission denied" : "no such file");
        }
        InputStream in = new FileInputStream(file);
        try {
            return new Source(name, file.isFile() ? file : null, in);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    public static Source of(byte[] content) throws IOException {
        return new Source("", null, new ByteArrayInputStream(content));
    }

    private static byte[] peek(PushbackInputStream in) throws IOException {
        byte[] bytes = in.readNBytes(HEAD_BYTES);
        in.unread(bytes);
        return bytes;
    }

    public String name() {
        return name;
    }

    public boolean isGzipped() {
        return gzipped;
    }

    /** The first bytes, one character each. */
    public String head() {
        return new String(head, StandardCharsets.ISO_8859_1);
    }

    public InputStream stream() {
        return stream;
    }

    /** The number of bytes in the stream, or −1 if it is not known. */
    public long length() {
        return regularFile == null || gzipped ? -1 : regularFile.length();
    }

    /** How much of the file has been taken, from 0 to 1; 0 if its size is not known. */
    public double fractionRead() {
        long size = regularFile == null ? 0 : regularFile.length();
        // An archive that is about to be refused should not first be sized for.
        boolean suspect = expanded.count() / ExpansionGuard.MAX_RATIO > raw.count();
        return size == 0 || suspect ? 0 : Math.min(1, (double) raw.count() / size);
    }

    /** The content as a file, for formats that are not read in order. A stream is copied to a temporary one. */
    public File file() throws IOException {
        if (regularFile != null && !gzipped) {
            return regularFile;
        }
        Path file = copy;
        if (file == null) {
            file = Files.createTempFile("rankone-", ".tmp");
            copy = file;
            file.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(file)) {
                stream.transferTo(out);
            }
        }
        return file.toFile();
    }

    @Override
    public void close() throws IOException {
        if (copy != null) {
            Files.deleteIfExists(copy);
        }
        if (!name.equals("-")) {
            stream.close();
        }
    }
}
