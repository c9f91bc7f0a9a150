package io.github.rankone.io.internal.read.bytes;

import io.github.rankone.io.internal.table.Fault;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import java.util.zip.GZIPInputStream;

/** Stops decompressed data that outgrow their source by more than any real table does. */
public final class ExpansionGuard extends CountingStream {
    /** What text may expand to, whatever its source's size. */
    static final long TEXT_BYTES = 32L << 20;

    /** The same for an array, which compresses far better if most of its cells are NaN. */
    public static final long ARRAY_BYTES = 256L << 20;

    static final int MAX_RATIO = 200;

    private final long freeBytes;
    private final LongSupplier compressedBytes;

    public ExpansionGuard(InputStream expanded, long freeBytes, LongSupplier compressedBytes) {
        super(expanded);
        this.freeBytes = freeBytes;
        this.compressedBytes = compressedBytes;
    }

    static CountingStream gunzip(InputStream in, CountingStream compressed) throws IOException {
        return new ExpansionGuard(new GZIPInputStream(in, 1 << 14), TEXT_BYTES, compressed::count);
    }

    public static void check(long expandedBytes, long freeBytes, long compressedBytes) {
        if (expandedBytes > freeBytes && expandedBytes / MAX_RATIO > compressedBytes) {
            throw Fault.BAD_FILE.refusal("the archive expands past the limit, to over " + (freeBytes >> 20) + " MB and "
                    + MAX_RATIO + " times its size; if you trust it, unpack it or save it without compression");
        }
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int read = super.read(bytes, offset, length);
        check(count(), freeBytes, compressedBytes.getAsLong());
        return read;
    }
}
