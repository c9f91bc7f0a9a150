package io.github.rankone.io.internal.read.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The encodings of whole numbers and of byte strings in Parquet's pages. Each leaves the buffer after what it has read. */
final class Encodings {
    private Encodings() {}

    /** The next bytes, as a buffer of their own. */
    static ByteBuffer take(ByteBuffer in, int length) {
        ByteBuffer taken = in.slice(in.position(), length).order(ByteOrder.LITTLE_ENDIAN);
        in.position(in.position() + length);
        return taken;
    }

    /** Runs of one value, and runs of values that are packed in groups of eight. */
    static long[] hybrid(ByteBuffer in, int width, int count) {
        long[] values = new long[count];
        for (int at = 0; at < count; ) {
            long header = unsigned(in);
            boolean packed = (header & 1) == 1;
            int length = (int) Math.min(count - at, (header >>> 1) * (packed ? 8 : 1));
            if (packed) {
                unpack(in, width, values, at, length);
            } else {
                long value = 0;
                for (int shift = 0; shift < width; shift += 8) {
                    value |= (in.get() & 0xFFL) << shift;
                }
                Arrays.fill(values, at, at + length, value);
            }
            at += length;
        }
        return values;
    }

    /** Values of so many bits each, the lowest bit first. */
    static void unpack(ByteBuffer in, int width, long[] values, int from, int count) {
        if (width < 0 || width > Long.SIZE) {
            throw new IllegalArgumentException("a value has " + width + " bits");
        }
        int pending = 0;
        int pendingBits = 0;
        for (int at = from; at < from + count; at++) {
            long value = 0;
            for (int bits = 0; bits < width; ) {
                if (pendingBits == 0) {
                    pending = in.get() & 0xFF;
                    pendingBits = 8;
                }
                int taken = Math.min(pendingBits, width - bits);
                value |= (long) (pending & ((1 << taken) - 1)) << bits;
                pending >>>= taken;
                pendingBits -= taken;
                bits += taken;
            }
            values[at] = value;
        }
    }

    /** The first value, then blocks of differences. Each block has its least difference, and its parts have their own widths. */
    static long[] deltas(ByteBuffer in, int count) {
        int blockSize = Math.toIntExact(unsigned(in));
        int parts = Math.toIntExact(unsigned(in));
        int partSize = blockSize / parts;
        if (unsigned(in) < count || partSize <= 0) {
            throw new IllegalArgumentException("a page has too few values");
        }
        long[] values = new long[count];
        long first = signed(in);
        if (count > 0) {
            values[0] = first;
        }
        for (int at = 1; at < count; ) {
            long least = signed(in);
            ByteBuffer widths = take(in, parts);
            for (int part = 0; part < parts && at < count; part++) {
                int width = widths.get(part);
                int end = Math.min(count, at + partSize);
                unpack(take(in, Math.min(in.remaining(), partSize / 8 * width)), width, values, at, end - at);
                for (; at < end; at++) {
                    values[at] += values[at - 1] + least;
                }
            }
        }
        return values;
    }

    /** All lengths as differences, and then all bytes. */
    static List<ByteBuffer> lengthsFirst(ByteBuffer in, int count) {
        List<ByteBuffer> strings = new ArrayList<>(count);
        for (long length : deltas(in, count)) {
            strings.add(take(in, (int) length));
        }
        return strings;
    }

    /** How much each string shares with the one before, and then what follows that. */
    static List<ByteBuffer> prefixed(ByteBuffer in, int count) {
        long[] shared = deltas(in, count);
        List<ByteBuffer> strings = lengthsFirst(in, count);
        byte[] last = new byte[0];
        for (int at = 0; at < count; at++) {
            int prefix = Objects.checkIndex((int) shared[at], last.length + 1);
            ByteBuffer rest = strings.get(at);
            last = Arrays.copyOf(last, prefix + rest.remaining());
            rest.get(last, prefix, rest.remaining());
            strings.set(at, ByteBuffer.wrap(last).order(ByteOrder.LITTLE_ENDIAN));
        }
        return strings;
    }

    /** Undoes the split that puts all first bytes first, then all second ones, and so on. */
    static ByteBuffer joinStreams(ByteBuffer in, int size, int count) {
        ByteBuffer streams = take(in, Math.multiplyExact(size, count));
        byte[] joined = new byte[streams.remaining()];
        for (int stream = 0; stream < size; stream++) {
            for (int at = 0; at < count; at++) {
                joined[at * size + stream] = streams.get();
            }
        }
        return ByteBuffer.wrap(joined).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static long unsigned(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    private static long signed(ByteBuffer in) {
        long zigzag = unsigned(in);
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }
}
