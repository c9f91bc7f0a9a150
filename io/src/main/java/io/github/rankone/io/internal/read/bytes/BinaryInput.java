package io.github.rankone.io.internal.read.bytes;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Buffered binary input in either byte order. It throws {@link EOFException} where the data run out. */
public final class BinaryInput {
    private final InputStream in;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 14).limit(0).order(ByteOrder.LITTLE_ENDIAN);

    public BinaryInput(InputStream in) {
        this.in = in;
    }

    public void setOrder(ByteOrder order) {
        buffer.order(order);
    }

    public int readInt() throws IOException {
        return need(Integer.BYTES).getInt();
    }

    public double read(NumberType type) throws IOException {
        ByteBuffer bytes = need(type.bytes);
        return switch (type) {
            case INT8 -> bytes.get();
            case UINT8 -> Byte.toUnsignedInt(bytes.get());
            case INT16 -> bytes.getShort();
            case UINT16 -> Short.toUnsignedInt(bytes.getShort());
            case INT32 -> bytes.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt());
            case INT64 -> (double) bytes.getLong();
            case UINT64 -> unsigned(bytes.getLong());
            case FLOAT16 -> half(bytes.getShort());
            case FLOAT32 -> bytes.getFloat();
            case FLOAT64 -> bytes.getDouble();
        };
    }

    /** The caller bounds the count. */
    public byte[] readBytes(int count) throws IOException {
        byte[] bytes = new byte[count];
        for (int at = 0; at < count; at++) {
            bytes[at] = need(1).get();
        }
        return bytes;
    }

    /** Reads to the end, where a compressed stream tests its checksum, and returns the number of bytes left over. */
    public long drain() throws IOException {
        return buffer.remaining() + in.transferTo(OutputStream.nullOutputStream());
    }

    private ByteBuffer need(int count) throws IOException {
        if (buffer.remaining() < count) {
            buffer.compact();
            buffer.limit(buffer.position() + in.readNBytes(buffer.array(), buffer.position(), buffer.remaining()));
            if (buffer.position(0).remaining() < count) {
                throw new EOFException();
            }
        }
        return buffer;
    }

    /** The bit that halving drops is kept in the last place, so that the rounding is the same. */
    private static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2.0 * (double) (bits >>> 1 | (bits & 1));
    }

    /** A number in half precision. */
    public static double half(short bits) {
        int exponent = bits >> 10 & 0x1F;
        int fraction = bits & 0x3FF;
        double size = exponent == 0x1F
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
        return bits < 0 ? -size : size;
    }
}
