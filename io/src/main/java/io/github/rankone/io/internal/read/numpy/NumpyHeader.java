package io.github.rankone.io.internal.read.numpy;

import io.github.rankone.internal.model.IntList;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.bytes.BinaryInput;
import io.github.rankone.io.internal.read.bytes.NumberType;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Mode;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The header of a .npy file, in versions 1 to 3.
 *
 * @param code the type without its byte order, such as f8 or U12; empty for records
 */
public record NumpyHeader(String code, boolean fortranOrder, int[] shape) {
    public static final String MAGIC = "\u0093NUMPY";
    private static final int MAX_BYTES = 1 << 16;

    /** Leaves the input at the data, in their byte order. */
    static NumpyHeader read(BinaryInput in) throws IOException {
        String start = new String(in.readBytes(MAGIC.length() + 2), StandardCharsets.ISO_8859_1);
        int version = start.charAt(MAGIC.length());
        if (!start.startsWith(MAGIC) || version < 1 || version > 3) {
            throw Fault.BAD_FILE.refusal("the file is not a .npy array of version 1 to 3; it may be corrupt");
        }
        double length = in.read(version == 1 ? NumberType.UINT16 : NumberType.UINT32);
        if (length > MAX_BYTES) {
            throw corrupt();
        }
        String text = new String(in.readBytes((int) length), StandardCharsets.ISO_8859_1).replace('"', '\'');
        String order = after("fortran_order", text);
        if (!order.startsWith("True") && !order.startsWith("False")) {
            throw corrupt();
        }
        String type = after("descr", text);
        type = type.startsWith("[") ? "|" : enclosed(type, '\'', '\'');
        in.setOrder(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        String code = !type.isEmpty() && "<>|=".indexOf(type.charAt(0)) >= 0 ? type.substring(1) : type;
        return new NumpyHeader(code, order.startsWith("True"), sizes(enclosed(after("shape", text), '(', ')')));
    }

    private static String after(String key, String dictionary) {
        int at = dictionary.lastIndexOf("'" + key + "'");
        int colon = dictionary.indexOf(':', at);
        if (at < 0 || colon < 0) {
            throw corrupt();
        }
        return dictionary.substring(colon + 1).strip();
    }

    private static String enclosed(String text, char opening, char closing) {
        int end = text.indexOf(closing, 1);
        if (end < 0 || text.charAt(0) != opening) {
            throw corrupt();
        }
        return text.substring(1, end);
    }

    private static int[] sizes(String tuple) {
        IntList sizes = new IntList();
        // Python 2 wrote its long integers as 3L.
        for (String word : Fields.words(tuple.replace(',', ' ').replace('L', ' '))) {
            long size = Mode.wholeNumber(word);
            if (size < 0 || size > Integer.MAX_VALUE) {
                throw corrupt();
            }
            sizes.add((int) size);
        }
        return sizes.toArray();
    }

    private static InputException corrupt() {
        return Fault.BAD_FILE.refusal("the .npy header is corrupt, or declares a size over " + Integer.MAX_VALUE);
    }

    boolean isComplex() {
        return code.startsWith("c");
    }

    /** The type of a number, or of each part of a complex one; null for anything else. */
    @Nullable
    NumberType type() {
        return switch (code) {
            case "i1" -> NumberType.INT8;
            case "u1", "b1" -> NumberType.UINT8;
            case "i2" -> NumberType.INT16;
            case "u2" -> NumberType.UINT16;
            case "i4" -> NumberType.INT32;
            case "u4" -> NumberType.UINT32;
            case "i8" -> NumberType.INT64;
            case "u8" -> NumberType.UINT64;
            case "f2" -> NumberType.FLOAT16;
            case "f4", "c8" -> NumberType.FLOAT32;
            case "f8", "c16" -> NumberType.FLOAT64;
            default -> null;
        };
    }
}
