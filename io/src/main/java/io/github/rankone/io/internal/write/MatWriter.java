package io.github.rankone.io.internal.write;

import io.github.rankone.io.internal.table.Mode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** Arrays of doubles, with the first mode fastest, as an uncompressed Level 5 MAT-file. */
final class MatWriter {
    private static final String DESCRIPTION = "MATLAB 5.0 MAT-file, written by rankone";
    private static final int DESCRIPTION_BYTES = 116;
    private static final int TAG_BYTES = 8;
    private static final int TYPE_INT8 = 1;
    private static final int TYPE_INT32 = 5;
    private static final int TYPE_UINT32 = 6;
    private static final int TYPE_DOUBLE = 9;
    private static final int TYPE_MATRIX = 14;
    private static final int TYPE_UTF16 = 17;
    private static final int TYPE_UTF32 = 18;
    private static final int CLASS_CELL = 1;
    private static final int CLASS_CHAR = 4;
    private static final int CLASS_DOUBLE = 6;
    private static final int COMPLEX_FLAG = 0x800;

    private final LittleEndian data;

    private MatWriter(OutputStream out) {
        data = new LittleEndian(out);
    }

    /** Beside the arrays go the cell arrays labels1, labels2 and so on, for the modes that are not numbered from 1. */
    static void write(Map<String, DenseCells> arrays, List<Mode> modes, OutputStream out) throws IOException {
        MatWriter writer = new MatWriter(out);
        writer.data.putBytes(ascii(DESCRIPTION + " ".repeat(DESCRIPTION_BYTES - DESCRIPTION.length())));
        writer.data.putBytes(new byte[] {0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 'I', 'M'});
        for (Map.Entry<String, DenseCells> array : arrays.entrySet()) {
            writer.array(array.getKey(), array.getValue());
        }
        for (int mode = 0; mode < modes.size(); mode++) {
            if (!modes.get(mode).isOneToSize()) {
                writer.labels("labels" + (mode + 1), modes.get(mode));
            }
        }
        writer.data.flush();
    }

    private void array(String name, DenseCells cells) throws IOException {
        int[] shape = {cells.real().length, 1};
        double[] imaginary = cells.imaginary();
        int partBytes = TAG_BYTES + Double.BYTES * cells.real().length;
        begin(
                name,
                imaginary == null ? CLASS_DOUBLE : CLASS_DOUBLE | COMPLEX_FLAG,
                cells.shape().length < 2 ? shape : cells.shape(),
                imaginary == null ? partBytes : 2 * partBytes);
        doubles(cells.real());
        if (imaginary != null) {
            doubles(imaginary);
        }
    }

    private void labels(String name, Mode mode) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        MatWriter cells = new MatWriter(content);
        for (int index = 0; index < mode.size(); index++) {
            String label = mode.label(index);
            // SciPy counts characters and MATLAB 16-bit units; in UTF-32 the length means the same to both.
            int length = label.codePointCount(0, label.length());
            boolean wide = length < label.length();
            byte[] text = label.getBytes(wide ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE);
            cells.begin("", CLASS_CHAR, new int[] {1, length}, elementBytes(text.length));
            cells.element(wide ? TYPE_UTF32 : TYPE_UTF16, text);
        }
        cells.data.flush();
        begin(name, CLASS_CELL, new int[] {mode.size(), 1}, content.size());
        data.putBytes(content.toByteArray());
    }

    /** Writes a variable up to its content: the tag, the flags, the sizes and the name. */
    private void begin(String name, int flags, int[] shape, int contentBytes) throws IOException {
        int shapeBytes = Integer.BYTES * shape.length;
        tag(TYPE_MATRIX, elementBytes(8) + elementBytes(shapeBytes) + elementBytes(name.length()) + contentBytes);
        tag(TYPE_UINT32, 8);
        data.putInt(flags);
        data.putInt(0);
        tag(TYPE_INT32, shapeBytes);
        for (int size : shape) {
            data.putInt(size);
        }
        data.putBytes(new byte[padding(shapeBytes)]);
        element(TYPE_INT8, ascii(name));
    }

    private void doubles(double[] values) throws IOException {
        tag(TYPE_DOUBLE, Double.BYTES * values.length);
        for (double value : values) {
            data.putDouble(value);
        }
    }

    private void element(int type, byte[] bytes) throws IOException {
        tag(type, bytes.length);
        data.putBytes(bytes);
        data.putBytes(new byte[padding(bytes.length)]);
    }

    private void tag(int type, int bytes) throws IOException {
        data.putInt(type);
        data.putInt(bytes);
    }

    private static int elementBytes(int bytes) {
        return TAG_BYTES + bytes + padding(bytes);
    }

    private static int padding(int bytes) {
        return -bytes & 7;
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
