package io.github.rankone.io.internal.read.bytes;

import java.io.IOException;
import java.io.InputStream;

/** Counts the bytes that pass. Subclasses check them in {@link #read(byte[], int, int)}, through which all go. */
class CountingStream extends InputStream {
    private final InputStream in;
    private long count;

    CountingStream(InputStream in) {
        this.in = in;
    }

    final long count() {
        return count;
    }

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int read = in.read(bytes, offset, length);
        count += Math.max(read, 0);
        return read;
    }

    /** Never 0: gzip takes that for the end, and would drop the members that a slow pipe has yet to deliver. */
    @Override
    public final int available() {
        return 1;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
