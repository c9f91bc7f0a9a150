package io.github.rankone.io.internal.read.parquet;

import java.nio.ByteBuffer;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TConfiguration;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TTransport;
import shaded.parquet.org.apache.thrift.transport.TTransportException;

/** Reads Parquet's metadata from a buffer. Thrift's own transport for streams would bring a logging library with it. */
final class Thrift extends TTransport {
    private final ByteBuffer bytes;

    private Thrift(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    /** Fills the structure, and leaves the buffer after it. Throws IllegalArgumentException if it is malformed. */
    static <T extends TBase<?, ?>> T read(T structure, ByteBuffer bytes) {
        try {
            structure.read(new TCompactProtocol(new Thrift(bytes), bytes.remaining(), bytes.remaining()));
            return structure;
        } catch (TException | StackOverflowError malformed) {
            throw new IllegalArgumentException(malformed);
        }
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        bytes.get(into, offset, length);
        return length;
    }

    @Override
    public void checkReadBytesAvailable(long count) throws TTransportException {
        if (count > bytes.remaining()) {
            throw new TTransportException(TTransportException.END_OF_FILE);
        }
    }

    @Override
    public TConfiguration getConfiguration() {
        return TConfiguration.DEFAULT;
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void write(byte[] from, int offset, int length) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void updateKnownMessageSize(long size) {}

    @Override
    public void open() {}

    @Override
    public void close() {}
}
