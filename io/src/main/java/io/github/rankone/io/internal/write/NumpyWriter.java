package io.github.rankone.io.internal.write;

import io.github.rankone.io.internal.table.Mode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Arrays in version 1.0 of the .npy format, in C order, alone or in a .npz archive. */
final class NumpyWriter {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
    private static final int ALIGNMENT = 64;

    private NumpyWriter() {}

    static void writeArray(DenseCells cells, OutputStream out) throws IOException {
        double[] imaginary = cells.imaginary();
        LittleEndian data = header(imaginary == null ? "<f8" : "<c16", cells.shape(), out);
        for (int offset = 0; offset < cells.real().length; offset++) {
            data.putDouble(cells.real()[offset]);
            if (imaginary != null) {
                data.putDouble(imaginary[offset]);
            }
        }
        data.flush();
    }

    /** Beside the arrays go labels1, labels2 and so on, as text, for the modes that are not numbered from 1. */
    static void writeArchive(Map<String, DenseCells> arrays, List<Mode> modes, OutputStream out) throws IOException {
        // Uncompressed, as by numpy.savez: an array of mostly NaN would otherwise pass the readers' limit on expansion.
        Archive archive = new Archive(out, false);
        for (Map.Entry<String, DenseCells> array : arrays.entrySet()) {
            writeArray(array.getValue(), archive.member(array.getKey() + ".npy"));
        }
        for (int mode = 0; mode < modes.size(); mode++) {
            if (!modes.get(mode).isOneToSize()) {
                writeLabels(modes.get(mode), archive.member("labels" + (mode + 1) + ".npy"));
            }
        }
        archive.finish();
    }

    private static void writeLabels(Mode mode, OutputStream out) throws IOException {
        int width = 1;
        for (int index = 0; index < mode.size(); index++) {
            width = Math.max(width, mode.label(index).length());
        }
        LittleEndian data = header("<U" + width, new int[] {mode.size()}, out);
        for (int index = 0; index < mode.size(); index++) {
            for (int character : Arrays.copyOf(mode.label(index).codePoints().toArray(), width)) {
                data.putInt(character);
            }
        }
        data.flush();
    }

    private static LittleEndian header(String type, int[] shape, OutputStream out) throws IOException {
        StringBuilder header = new StringBuilder("{'descr': '" + type + "', 'fortran_order': False, 'shape': (");
        for (int size : shape) {
            header.append(size).append(", ");
        }
        header.append("), }");
        header.append(" ".repeat(Math.floorMod(-(MAGIC.length + Short.BYTES + header.length() + 1), ALIGNMENT)));
        header.append('\n');
        LittleEndian data = new LittleEndian(out);
        data.putBytes(MAGIC);
        data.putShort(header.length());
        data.putBytes(header.toString().getBytes(StandardCharsets.US_ASCII));
        return data;
    }
}
