package io.github.rankone.io.internal.read.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Whole lines of UTF-8. The last has its line end, and padding follows, so that a scanner needs no test for the end. */
public final class Block {
    static final int PADDING = 32;

    public byte[] bytes = new byte[0];

    int length;
    /** How much of the file lies up to the end of this block; 0 if that is not known. */
    public double fraction;
    /** Whether an overlong line starts here, which only the reader that counts lines can name. */
    boolean overlong;

    int capacity() {
        return bytes.length - PADDING;
    }

    public void reserve(int capacity) {
        if (capacity > capacity()) {
            bytes = Arrays.copyOf(bytes, capacity + PADDING);
        }
    }

    /** Eight bytes, with the first in the lowest bits. */
    public long word(int at) {
        return (long) Words.VIEW.get(bytes, at);
    }

    /** Loaded by the first scanner, which a small file does without. */
    private static final class Words {
        static final VarHandle VIEW = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    }

    public static boolean isLineEnd(int character) {
        return character == '\n' || character == '\r';
    }

    int endOfLine(int from) {
        int at = from;
        while (!isLineEnd(bytes[at])) {
            at++;
        }
        return at;
    }

    /** The start of the line after the one that ends here with LF, CR or CRLF. */
    int nextLine(int end) {
        return bytes[end] == '\r' && bytes[end + 1] == '\n' ? end + 2 : end + 1;
    }
}
