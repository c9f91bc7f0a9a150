package io.github.rankone.io.internal.read.mat;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.bytes.BinaryInput;
import io.github.rankone.io.internal.read.bytes.NumberType;
import io.github.rankone.io.internal.read.column.DenseEntries;
import io.github.rankone.io.internal.table.Fault;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One array of a Level 5 MAT-file: its class, sizes and name, and then its parts in turn. */
final class MatVariable {
    static final int TYPE_MATRIX = 14;
    private static final int TYPE_UTF8 = 16;
    private static final int TYPE_UTF32 = 18;
    private static final int CLASS_CELL = 1;
    private static final int CLASS_CHAR = 4;
    private static final int CLASS_SPARSE = 5;
    private static final int CLASS_SINGLE = 7;
    private static final int CLASS_UINT64 = 15;
    private static final int CLASS_OPAQUE = 17;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int LOGICAL_FLAG = 0x200;
    private static final int MAX_TEXT_BYTES = 1 << 16;

    private final BinaryInput in;
    private final ByteOrder order;
    private final int flags;
    private final int[] shape;
    private final String name;
    private int partType;
    private long partBytes;
    private int padding;

    /** Reads from just after the array's tag. */
    MatVariable(BinaryInput in, ByteOrder order) throws IOException {
        this.in = in;
        this.order = order;
        int[] flagWords = smallInts();
        flags = flagWords.length == 0 ? 0 : flagWords[0];
        // An object of a newer class, such as a table or a string, has no sizes here.
        shape = arrayClass() == CLASS_OPAQUE ? new int[] {1, 1} : smallInts();
        name = new String(smallPart(), StandardCharsets.UTF_8);
        if (shape.length < 2 || Arrays.stream(shape).anyMatch(size -> size < 0)) {
            throw corrupt("an array has impossible sizes");
        }
    }

    static InputException corrupt(String detail) {
        return Fault.BAD_FILE.refusal("the MAT-file is corrupt: " + detail);
    }

    String name() {
        return name;
    }

    int[] shape() {
        return shape;
    }

    boolean isNumeric() {
        return arrayClass() >= CLASS_SPARSE && arrayClass() <= CLASS_UINT64;
    }

    boolean isSparse() {
        return arrayClass() == CLASS_SPARSE;
    }

    boolean isSingle() {
        return arrayClass() == CLASS_SINGLE;
    }

    boolean isComplex() {
        return (flags & COMPLEX_FLAG) != 0;
    }

    boolean isLogical() {
        return (flags & LOGICAL_FLAG) != 0;
    }

    private int arrayClass() {
        return flags & 0xFF;
    }

    /** Opens the next part, which must hold this many numbers; they may be stored in a narrower type than the class. */
    NumberType beginNumbers(long count) throws IOException {
        NumberType type = beginNumbers();
        if (partBytes != count * type.bytes) {
            throw corrupt("its header declares " + count + " values, and it holds " + partBytes / type.bytes);
        }
        return type;
    }

    /** The next part as doubles. The array grows with what is really there. */
    double[] numbers() throws IOException {
        NumberType type = beginNumbers();
        long count = partBytes / type.bytes;
        double[] numbers = new double[0];
        for (int at = 0; at < count; at++) {
            if (at == numbers.length) {
                long capacity = Math.min(count, Math.min(2L * at + 1024, Entries.MAX_COUNT));
                Job.requireHeap(Double.BYTES * (double) (capacity + at), "reading the array");
                numbers = Arrays.copyOf(numbers, (int) capacity);
            }
            numbers[at] = in.read(type);
        }
        return numbers;
    }

    /** The texts of a cell array; empty if it holds anything else. */
    List<String> texts() throws IOException {
        List<String> texts = new ArrayList<>();
        while (arrayClass() == CLASS_CELL && texts.size() < DenseEntries.cells(shape)) {
            beginPart();
            MatVariable cell = partType == TYPE_MATRIX && partBytes > 0 ? new MatVariable(in, order) : null;
            if (cell == null || cell.arrayClass() != CLASS_CHAR) {
                return List.of();
            }
            byte[] bytes = cell.smallPart();
            boolean narrow = cell.partType == TYPE_UTF8 || cell.partType <= 2;
            String wide = (cell.partType == TYPE_UTF32 ? "UTF-32" : "UTF-16")
                    + (order.equals(ByteOrder.LITTLE_ENDIAN) ? "LE" : "BE");
            texts.add(new String(bytes, narrow ? StandardCharsets.UTF_8 : Charset.forName(wide)));
            padding = cell.padding;
        }
        return texts;
    }

    private NumberType beginNumbers() throws IOException {
        beginPart();
        return switch (partType) {
            case 1 -> NumberType.INT8;
            case 2 -> NumberType.UINT8;
            case 3 -> NumberType.INT16;
            case 4 -> NumberType.UINT16;
            case 5 -> NumberType.INT32;
            case 6 -> NumberType.UINT32;
            case 7 -> NumberType.FLOAT32;
            case 9 -> NumberType.FLOAT64;
            case 12 -> NumberType.INT64;
            case 13 -> NumberType.UINT64;
            default -> throw corrupt("numbers are stored in the unknown type " + partType);
        };
    }

    /** A part of up to four bytes shares eight with its tag; any other is padded to a multiple of eight. */
    private void beginPart() throws IOException {
        in.readBytes(padding);
        int tag = in.readInt();
        boolean small = tag >>> 16 != 0;
        partType = tag & 0xFFFF;
        partBytes = small ? tag >>> 16 : Integer.toUnsignedLong(in.readInt());
        if (small && partBytes > Integer.BYTES) {
            throw corrupt("a tag is malformed");
        }
        padding = (int) (small ? Integer.BYTES - partBytes : -partBytes & 7);
    }

    private byte[] smallPart() throws IOException {
        beginPart();
        if (partBytes > MAX_TEXT_BYTES) {
            throw corrupt("a name or a list of sizes is too long");
        }
        return in.readBytes((int) partBytes);
    }

    private int[] smallInts() throws IOException {
        byte[] bytes = smallPart();
        int[] numbers = new int[bytes.length / Integer.BYTES];
        ByteBuffer.wrap(bytes).order(order).asIntBuffer().get(numbers);
        return numbers;
    }
}
