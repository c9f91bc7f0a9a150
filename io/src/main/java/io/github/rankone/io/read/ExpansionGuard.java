package io.github.rankone.io.read;

import io.github.rankone.io.table.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import java.util.zip.GZIPInputStream;

/** Stops decompressed data that outgrow their source by more than any real table does. */
final class ExpansionGuard extends CountingStream {
    static final long FREE_BYTES = 64L << 20;
    static final int MAX_RATIO = 200;

    private final LongSupplier compressedBytes;

    ExpansionGuard(InputStream expanded, LongSupplier compressedBytes) {
        super(expanded);
        this.compressedBytes = compressedBytes;
    }

    static InputStream gunzip(InputStream in, CountingStream compressed) throws IOException {
        return new ExpansionGuard(new GZIPInputStream(in, 1 << 14), compressed::count);
    }

    static void check(long expandedBytes, long compressedBytes) {
        if (expandedBytes > FREE_BYTES && expandedBytes / MAX_RATIO > compressedBytes) {
            throw new InputException("the archive expands past the limit, to over " + (FREE_BYTES >> 20) + " MB and "
                    + MAX_RATIO + " times its size; if you trust it, unpack it or save it without compression");
        }
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int read = super.read(bytes, offset, length);
        check(count(), compressedBytes.getAsLong());
        return read;
    }
}
