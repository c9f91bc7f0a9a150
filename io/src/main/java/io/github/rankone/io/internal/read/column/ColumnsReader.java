package io.github.rankone.io.internal.read.column;

import io.github.rankone.io.internal.read.bytes.NumberType;
import io.github.rankone.io.internal.read.bytes.Source;
import io.github.rankone.io.internal.table.ColumnsFormat;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.TypedColumn;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the {@link ColumnsFormat}. */
public final class ColumnsReader implements TypedTable {
    private static final int BLOCK_BYTES = 1 << 16;

    private final InputStream in;
    private final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final ReadContext reading;
    private final long length;
    private final int rows;
    private final BitSet numeric = new BitSet();
    private final List<String> names;
    private final List<@Nullable TypedColumn> columns = new ArrayList<>();

    public ColumnsReader(Source source, ReadContext reading) throws IOException {
        this.reading = reading;
        in = source.stream();
        length = source.length();
        next(ColumnsFormat.MAGIC.length());
        rows = count();
        names = texts();
        for (int position = 0; position < names.size(); position++) {
            columns.add(read());
        }
    }

    private ByteBuffer next(int bytes) throws IOException {
        if (in.readNBytes(block.array(), 0, bytes) < bytes) {
            throw new EOFException();
        }
        return block.rewind();
    }

    private int count() throws IOException {
        int count = next(Integer.BYTES).getInt();
        if (count < 0 || count > length) {
            throw new EOFException();
        }
        return count;
    }

    private List<String> texts() throws IOException {
        int count = count();
        String[] texts = new String(in.readNBytes(count()), StandardCharsets.UTF_8).split("\0", -1);
        if (texts.length != count + 1) {
            throw new EOFException();
        }
        return Arrays.asList(texts).subList(0, count);
    }

    @SuppressWarnings("EnumOrdinal") // The format is private, and changes with its two ends.
    private @Nullable TypedColumn read() throws IOException {
        int ordinal = count();
        if (ordinal >= ColumnsFormat.Kind.values().length) {
            throw new EOFException();
        }
        ColumnsFormat.Kind kind = ColumnsFormat.Kind.values()[ordinal];
        numeric.set(
                columns.size(),
                EnumSet.of(
                                ColumnsFormat.Kind.REAL,
                                ColumnsFormat.Kind.SINGLE,
                                ColumnsFormat.Kind.COMPLEX,
                                ColumnsFormat.Kind.WHOLE,
                                ColumnsFormat.Kind.SMALL,
                                ColumnsFormat.Kind.NUMERAL)
                        .contains(kind));
        return switch (kind) {
            case ABSENT -> null;
            case REAL -> new TypedColumn.Numbers(doubles(rows), null);
            case SINGLE -> {
                NumberType.FLOAT32.notePrecision(reading);
                yield new TypedColumn.Numbers(doubles(rows), null);
            }
            case COMPLEX -> complex(doubles(2 * rows));
            case WHOLE -> new TypedColumn.Words(longs(), new BitSet(), TypedColumn.Meaning.WHOLE);
            case SMALL -> new TypedColumn.Words(widened(codes()), new BitSet(), TypedColumn.Meaning.WHOLE);
            case FLAG -> flags(codes());
            case TEXT, CATEGORY, NUMERAL -> {
                List<String> labels = texts();
                yield new TypedColumn.Texts(codes(), labels, kind == ColumnsFormat.Kind.CATEGORY);
            }
        };
    }

    private interface Taker {
        void take(ByteBuffer bytes, int from, int count);
    }

    private void inBlocks(int items, int size, Taker taker) throws IOException {
        for (int from = 0; from < items; from += BLOCK_BYTES / size) {
            int count = Math.min(BLOCK_BYTES / size, items - from);
            taker.take(next(count * size), from, count);
        }
    }

    private double[] doubles(int items) throws IOException {
        double[] all = new double[items];
        inBlocks(
                items,
                Double.BYTES,
                (bytes, from, count) -> bytes.asDoubleBuffer().get(all, from, count));
        return all;
    }

    private long[] longs() throws IOException {
        long[] all = new long[rows];
        inBlocks(rows, Long.BYTES, (bytes, from, count) -> bytes.asLongBuffer().get(all, from, count));
        return all;
    }

    private int[] codes() throws IOException {
        int[] all = new int[rows];
        inBlocks(
                rows, Integer.BYTES, (bytes, from, count) -> bytes.asIntBuffer().get(all, from, count));
        return all;
    }

    private TypedColumn complex(double[] pairs) {
        return new TypedColumn.Numbers(
                IntStream.range(0, rows).mapToDouble(row -> pairs[2 * row]).toArray(),
                IntStream.range(0, rows).mapToDouble(row -> pairs[2 * row + 1]).toArray());
    }

    private static long[] widened(int[] items) {
        long[] words = new long[items.length];
        for (int row = 0; row < words.length; row++) {
            words[row] = items[row];
        }
        return words;
    }

    private TypedColumn flags(int[] codes) {
        BitSet missing = new BitSet();
        IntStream.range(0, rows).filter(row -> codes[row] < 0).forEach(missing::set);
        return new TypedColumn.Words(widened(codes), missing, TypedColumn.Meaning.FLAG);
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public boolean isNumeric(int position) {
        return numeric.get(position);
    }

    @Override
    public boolean isReadable(int position) {
        return columns.get(position) != null;
    }

    @Override
    public TypedColumn column(int position) {
        TypedColumn column = columns.get(position);
        if (column == null) {
            throw TypedTable.unreadable(names.get(position));
        }
        return column;
    }
}
