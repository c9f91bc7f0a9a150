package io.github.rankone.io.internal.read.mat;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.read.bytes.BinaryInput;
import io.github.rankone.io.internal.read.bytes.ExpansionGuard;
import io.github.rankone.io.internal.read.bytes.NumberType;
import io.github.rankone.io.internal.read.bytes.Source;
import io.github.rankone.io.internal.read.column.DenseEntries;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.column.Variables;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** MATLAB's Level 5 MAT-files, as -v6 and -v7 save them: dense or sparse, compressed or not, in either byte order. */
public final class MatReader {
    private static final int HEADER_BYTES = 128;
    private static final int TAG_BYTES = 8;
    private static final int TYPE_COMPRESSED = 15;

    private final RandomAccessFile file;
    private final ByteOrder order;
    private final Inflater inflater;
    private final ReadContext reading;
    private BinaryInput in = new BinaryInput(InputStream.nullInputStream());
    private boolean compressed;
    private long nextOffset;

    private MatReader(RandomAccessFile file, ByteOrder order, Inflater inflater, ReadContext reading) {
        this.file = file;
        this.order = order;
        this.inflater = inflater;
        this.reading = reading;
    }

    public static Frame read(Source source, ReadContext reading) throws IOException {
        String head = source.head();
        boolean little = head.startsWith("\0\1IM", HEADER_BYTES - 4);
        if (head.startsWith("\0\2IM", HEADER_BYTES - 4) || head.startsWith("\2\0MI", HEADER_BYTES - 4)) {
            throw Fault.BAD_FILE.refusal(
                    "the file is a MAT-file of version 7.3, which is HDF5; save it again with -v7");
        }
        if (!little && !head.startsWith("\1\0MI", HEADER_BYTES - 4)) {
            throw Fault.BAD_FILE.refusal(
                    "the file is truncated, or is no MAT-file of version 5 to 7; save it again with -v7");
        }
        Inflater inflater = new Inflater();
        try (RandomAccessFile file = new RandomAccessFile(source.file(), "r")) {
            return new MatReader(file, little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN, inflater, reading)
                    .read();
        } finally {
            inflater.end();
        }
    }

    private Frame read() throws IOException {
        Variables variables = new Variables();
        Map<String, Long> offsets = new HashMap<>();
        for (long offset = HEADER_BYTES; offset < file.length(); offset = nextOffset) {
            reading.job().checkpoint();
            MatVariable variable = open(offset);
            // The data of MATLAB's own subsystem are an array without a name.
            if (!variable.name().isEmpty()) {
                variables.add(variable.name(), variable.isNumeric(), variable.shape());
                offsets.put(variable.name(), offset);
            }
        }
        String name = variables.choose(reading);
        Map<Integer, List<String>> labels = new HashMap<>();
        for (int mode = 0; mode < Entries.MAX_ORDER && name.equals(Variables.VALUES); mode++) {
            Long offset = offsets.get(Variables.labelsOf(mode));
            if (offset != null) {
                labels.put(mode, open(offset).texts());
            }
        }
        MatVariable variable = open(Objects.requireNonNull(offsets.get(name)));
        if (!variable.isNumeric()) {
            throw Fault.BAD_FILE.refusal(Messages.quote(name) + " is a struct, cell, text or object, and not an array"
                    + " of numbers; save the numbers as a variable of their own, as double(X) gives them");
        }
        if (variable.isSingle()) {
            NumberType.FLOAT32.notePrecision(reading);
        }
        DenseEntries cells = new DenseEntries(variable.shape(), true, reading);
        if (variable.isSparse()) {
            readSparse(variable, cells);
        } else {
            readDense(variable, cells);
        }
        if (compressed) {
            in.drain();
        }
        return cells.toFrame(
                "MATLAB " + (variable.isSparse() ? "sparse matrix " : "array ") + Messages.quote(name), labels);
    }

    private MatVariable open(long offset) throws IOException {
        file.seek(offset);
        boolean little = order.equals(ByteOrder.LITTLE_ENDIAN);
        int type = little ? Integer.reverseBytes(file.readInt()) : file.readInt();
        long bytes = Integer.toUnsignedLong(little ? Integer.reverseBytes(file.readInt()) : file.readInt());
        nextOffset = offset + TAG_BYTES + bytes;
        if (nextOffset > file.length()) {
            throw new EOFException();
        }
        InputStream stream = Channels.newInputStream(file.getChannel());
        compressed = type == TYPE_COMPRESSED;
        inflater.reset();
        in = new BinaryInput(
                compressed
                        ? new ExpansionGuard(
                                new InflaterInputStream(stream, inflater, 1 << 14),
                                ExpansionGuard.ARRAY_BYTES,
                                () -> bytes)
                        : stream);
        in.setOrder(order);
        if (compressed) {
            type = in.readInt();
            ExpansionGuard.check(Integer.toUnsignedLong(in.readInt()), ExpansionGuard.ARRAY_BYTES, bytes);
        }
        if (type != MatVariable.TYPE_MATRIX) {
            throw MatVariable.corrupt("there is no array at byte " + offset);
        }
        return new MatVariable(in, order);
    }

    /** The imaginary parts follow all the real ones. */
    private void readDense(MatVariable variable, DenseEntries cells) throws IOException {
        long count = DenseEntries.cells(variable.shape());
        double[] real = variable.isComplex() ? variable.numbers() : null;
        NumberType type = variable.beginNumbers(count);
        if (real != null && real.length != count) {
            throw MatVariable.corrupt("the real and imaginary parts differ in length");
        }
        for (long cell = 0; cell < count; cell++) {
            double number = in.read(type);
            cells.add(real == null ? number : real[(int) cell], real == null ? 0 : number, 0);
        }
    }

    /** Compressed columns: the row of each value, where each column starts, and the values. */
    private void readSparse(MatVariable variable, DenseEntries cells) throws IOException {
        reading.tell(ReadingCode.SPARSE_CELLS_MISSING.of());
        int[] shape = variable.shape();
        double[] rows = variable.numbers();
        double[] starts = variable.numbers();
        // MATLAB mislabels the type of a logical matrix's values, which are all 1.
        double[] real = variable.isLogical() ? null : variable.numbers();
        double[] imaginary = variable.isComplex() ? variable.numbers() : null;
        int stored = Math.min(rows.length, real == null ? rows.length : real.length);
        stored = imaginary == null ? stored : Math.min(stored, imaginary.length);
        if (shape.length != 2 || starts.length != shape[1] + 1L || starts[0] != 0) {
            throw MatVariable.corrupt("a sparse matrix has the wrong number of columns");
        }
        for (int column = 0; column < shape[1]; column++) {
            if (!(starts[column] <= starts[column + 1] && starts[column + 1] <= stored)) {
                throw MatVariable.corrupt("a sparse matrix declares more values than it holds");
            }
            for (int at = (int) starts[column]; at < starts[column + 1]; at++) {
                if (!(rows[at] >= 0 && rows[at] < shape[0])) {
                    throw MatVariable.corrupt("a sparse matrix has a value outside its rows");
                }
                cells.addAt(
                        new int[] {(int) rows[at], column},
                        real == null ? 1 : real[at],
                        imaginary == null ? 0 : imaginary[at],
                        0);
            }
        }
    }
}
