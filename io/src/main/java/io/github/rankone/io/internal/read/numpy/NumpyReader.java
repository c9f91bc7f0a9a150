package io.github.rankone.io.internal.read.numpy;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.read.bytes.BinaryInput;
import io.github.rankone.io.internal.read.bytes.NumberType;
import io.github.rankone.io.internal.read.bytes.Source;
import io.github.rankone.io.internal.read.bytes.ZipArchive;
import io.github.rankone.io.internal.read.column.DenseEntries;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.column.Variables;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** NumPy's .npy arrays and .npz archives. Pickled objects are never loaded. */
public final class NumpyReader {
    private static final String SUFFIX = ".npy";
    private static final int MAX_LABEL_LENGTH = 1 << 16;

    private NumpyReader() {}

    public static Frame readArray(Source source, ReadContext reading) throws IOException {
        return readCells(source.stream(), source.length(), reading).toFrame("NumPy array", Map.of());
    }

    public static Frame readArchive(Source source, ReadContext reading) throws IOException {
        try (ZipArchive archive = new ZipArchive(source)) {
            if (archive.has("format.npy") && archive.has("shape.npy") && archive.has("data.npy")) {
                throw Fault.BAD_FILE.refusal(
                        "the file is a SciPy sparse matrix; write it with scipy.io.mmwrite instead");
            }
            Variables variables = new Variables();
            for (String member : archive.names()) {
                if (member.endsWith(SUFFIX)) {
                    try (InputStream in = archive.open(member)) {
                        NumpyHeader header = NumpyHeader.read(new BinaryInput(in));
                        variables.add(variableName(member), header.type() != null, header.shape());
                    }
                }
            }
            String name = variables.choose(reading);
            String member = name + SUFFIX;
            Map<Integer, List<String>> labels = new HashMap<>();
            for (int mode = 0; mode < Entries.MAX_ORDER && name.equals(Variables.VALUES); mode++) {
                if (archive.has(Variables.labelsOf(mode) + SUFFIX)) {
                    labels.put(mode, readLabels(archive, Variables.labelsOf(mode) + SUFFIX));
                }
            }
            try (InputStream in = archive.open(member)) {
                return readCells(in, archive.length(member), reading)
                        .toFrame("NumPy array " + Messages.quote(name), labels);
            }
        }
    }

    private static String variableName(String member) {
        return member.substring(0, member.length() - SUFFIX.length());
    }

    /** The length is that of the whole stream, or −1. */
    private static DenseEntries readCells(InputStream stream, long length, ReadContext reading) throws IOException {
        BinaryInput in = new BinaryInput(stream);
        NumpyHeader header = NumpyHeader.read(in);
        NumberType type = header.type();
        if (type == null) {
            throw Fault.BAD_FILE.refusal(
                    header.code().startsWith("O")
                            ? "the array holds pickled objects, which are never loaded; save it after astype(float)"
                            : "the array holds "
                                    + (header.code().isEmpty()
                                            ? "records"
                                            : "the type " + Messages.quote(header.code()))
                                    + "; save it after astype(float)");
        }
        int[] shape = header.shape().length == 0 ? new int[] {1} : header.shape();
        long count = DenseEntries.cells(shape);
        boolean complex = header.isComplex();
        if (length >= 0 && count * type.bytes * (complex ? 2 : 1) > length) {
            throw Fault.BAD_FILE.refusal("the header declares an array of " + Arrays.toString(shape)
                    + ", more than the " + length + " bytes of the file hold; it may be truncated");
        }
        type.notePrecision(reading);
        DenseEntries cells = new DenseEntries(shape, header.fortranOrder(), reading);
        for (long cell = 0; cell < count; cell++) {
            cells.add(in.read(type), complex ? in.read(type) : 0, 0);
        }
        if (in.drain() > 0) {
            reading.tell(ReadingCode.TRAILING_DATA.of());
        }
        return cells;
    }

    /** Empty unless the member is a vector of text. */
    private static List<String> readLabels(ZipArchive archive, String member) throws IOException {
        try (InputStream stream = archive.open(member)) {
            BinaryInput in = new BinaryInput(stream);
            NumpyHeader header = NumpyHeader.read(in);
            long width = header.code().startsWith("U")
                    ? Mode.wholeNumber(header.code().substring(1))
                    : -1;
            List<String> labels = new ArrayList<>();
            while (width > 0 && width <= MAX_LABEL_LENGTH && labels.size() < DenseEntries.cells(header.shape())) {
                StringBuilder label = new StringBuilder();
                for (int at = 0; at < width; at++) {
                    int character = in.readInt();
                    label.appendCodePoint(Character.isValidCodePoint(character) ? character : '?');
                }
                labels.add(Fields.trim(label.toString()));
            }
            in.drain();
            return labels;
        }
    }
}
