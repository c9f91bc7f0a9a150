package io.github.rankone.io.internal.read.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Names;
import io.github.rankone.io.internal.table.Fault;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;

/** Expands pages. */
final class Codecs {
    private Codecs() {}

    /** The rest of a buffer, expanded to this many bytes. */
    static ByteBuffer expand(CompressionCodec codec, ByteBuffer packed, int size) throws IOException {
        if (codec == CompressionCodec.UNCOMPRESSED || size == 0) {
            return packed.slice().order(ByteOrder.LITTLE_ENDIAN);
        }
        Job.requireHeap(2.0 * size, "a page of the file");
        byte[] page = new byte[size];
        int found = switch (codec) {
            case SNAPPY -> expand(new SnappyDecompressor(), packed, page, 0);
            case ZSTD -> expand(new ZstdDecompressor(), packed, page, 0);
            case LZ4_RAW -> expand(new Lz4Decompressor(), packed, page, 0);
            case LZ4 -> {
                // Older writers of Arrow used this name for a plain block, which does not begin with a size.
                boolean framed = packed.remaining() > 8
                        && Integer.compareUnsigned(Integer.reverseBytes(packed.getInt(packed.position())), size) <= 0;
                yield framed ? expandFrames(packed, page) : expand(new Lz4Decompressor(), packed, page, 0);
            }
            case GZIP -> {
                try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(
                        packed.array(), packed.arrayOffset() + packed.position(), packed.remaining()))) {
                    yield in.readNBytes(page, 0, size);
                }
            }
            default ->
                throw Fault.BAD_FILE.refusal(
                        "the file is compressed by " + Names.of(codec) + "; write it with snappy, zstd, gzip or lz4");
        };
        if (found != size) {
            throw new IllegalArgumentException("a page has another size than its header says");
        }
        return ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static int expand(Decompressor codec, ByteBuffer packed, byte[] page, int at) {
        return codec.decompress(
                packed.array(),
                packed.arrayOffset() + packed.position(),
                packed.remaining(),
                page,
                at,
                page.length - at);
    }

    /** Hadoop's framing of LZ4: each block's size, and then its pieces, each after its own packed size. */
    private static int expandFrames(ByteBuffer packed, byte[] page) {
        ByteBuffer frames = packed.slice().order(ByteOrder.BIG_ENDIAN);
        int at = 0;
        while (at < page.length) {
            for (int end = at + frames.getInt(); at < end; ) {
                at += expand(new Lz4Decompressor(), Encodings.take(frames, frames.getInt()), page, at);
            }
        }
        return at;
    }
}
