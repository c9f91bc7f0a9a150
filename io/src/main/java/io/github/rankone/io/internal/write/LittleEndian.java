package io.github.rankone.io.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Buffered binary output, least significant byte first. */
final class LittleEndian {
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 13).order(ByteOrder.LITTLE_ENDIAN);
    private final OutputStream out;

    LittleEndian(OutputStream out) {
        this.out = out;
    }

    void putShort(int value) throws IOException {
        room().putShort((short) value);
    }

    void putInt(int value) throws IOException {
        room().putInt(value);
    }

    void putDouble(double value) throws IOException {
        room().putDouble(value);
    }

    void putBytes(byte[] bytes) throws IOException {
        for (byte next : bytes) {
            room().put(next);
        }
    }

    private ByteBuffer room() throws IOException {
        if (buffer.remaining() < Double.BYTES) {
            flush();
        }
        return buffer;
    }

    void flush() throws IOException {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
    }
}
