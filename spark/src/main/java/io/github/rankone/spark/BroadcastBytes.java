package io.github.rankone.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * A value for a broadcast, which each executor unpacks once. It travels as bytes, so that it may hold records and
 * lambdas whichever serializer the session uses.
 */
final class BroadcastBytes<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final byte[] bytes;
    private transient @Nullable T value;

    private BroadcastBytes(byte[] bytes) {
        this.bytes = bytes;
    }

    static <T extends Serializable> Broadcast<BroadcastBytes<T>> send(T value, org.apache.spark.SparkContext context) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return JavaSparkContext.fromSparkContext(context).broadcast(new BroadcastBytes<>(bytes.toByteArray()));
    }

    @SuppressWarnings("unchecked") // The bytes were written from a T.
    synchronized T open() {
        if (value == null) {
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
                value = (T) in.readObject();
            } catch (IOException | ClassNotFoundException failure) {
                throw new IllegalStateException("the executors and the driver have different jars", failure);
            }
        }
        return value;
    }
}
