package io.github.rankone.io.internal.read.index;

import io.github.rankone.io.internal.read.column.ColumnBuffer;
import io.github.rankone.io.internal.read.column.DenseEntries;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.read.text.HeaderLines;
import io.github.rankone.io.internal.read.text.TextInput;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Matrix Market files, coordinate or array. Of a symmetric kind both triangles are entries. */
public final class MatrixMarketReader {
    private static final List<String> FIELDS =
            List.of("real", "double", "integer", "unsigned-integer", "complex", "pattern");
    private static final List<String> SYMMETRIES = List.of("general", "symmetric", "skew-symmetric", "hermitian");

    private final ReadContext reading;
    private final String field;
    private final String symmetry;

    private MatrixMarketReader(String field, String symmetry, ReadContext reading) {
        this.reading = reading;
        this.field = field;
        this.symmetry = symmetry;
    }

    public static Frame read(TextInput text, ReadContext reading) throws IOException {
        HeaderLines header = new HeaderLines(text, "#");
        List<String> banner = Fields.words(String.join(" ", header.words()).toLowerCase(Locale.ROOT));
        boolean coordinate = banner.contains("coordinate");
        if (banner.size() != 5
                || !banner.get(0).endsWith("%matrixmarket")
                || !banner.get(1).equals("matrix")
                || !(coordinate || (banner.get(2).equals("array") && !banner.contains("pattern")))
                || !FIELDS.contains(banner.get(3))
                || !SYMMETRIES.contains(banner.get(4))) {
            throw header.fault("expected a banner such as \"%%MatrixMarket matrix coordinate real general\", and found "
                    + Messages.quote(text.line(header.line())));
        }
        header.setCommentMarks("%#");
        int[] sizes = coordinate
                ? header.numbers(3, "the numbers of rows, columns and entries")
                : header.numbers(2, "the numbers of rows and columns");
        int[] shape = Arrays.copyOf(sizes, 2);
        MatrixMarketReader reader = new MatrixMarketReader(banner.get(3), banner.get(4), reading);
        if (reader.isMirrored() && shape[0] != shape[1]) {
            throw header.fault("a " + reader.symmetry + " matrix must be square");
        }
        if (DenseEntries.cells(shape) == 0) {
            throw Messages.noEntries();
        }
        return coordinate
                ? reader.coordinate(text, header.line(), shape, sizes[2])
                : reader.array(text, header.line(), shape);
    }

    private Frame coordinate(TextInput text, int headerLine, int[] shape, int count) throws IOException {
        int valueFields = field.equals("pattern") ? 0 : field.equals("complex") ? 2 : 1;
        if (valueFields == 0) {
            reading.tell(ReadingCode.PATTERN_AS_ONES.of());
        }
        IndexLines lines = new IndexLines(2, valueFields, new ValueParser(reading), reading);
        lines.read(text, headerLine + 1);
        lines.requireCount(count, headerLine);
        ColumnBuffer entries = lines.entries();

        for (int position = 0, stored = isMirrored() ? entries.count() : 0; position < stored; position++) {
            int[] mirror = {entries.indices(1)[position], entries.indices(0)[position]};
            double real = entries.real(position);
            double imaginary = entries.imaginary(position);
            int line = entries.lines().line(position);
            if (mirror[0] != mirror[1]) {
                entries.add(mirror, mirroredReal(real), mirroredImaginary(imaginary), line);
            } else if (mirroredReal(real) != real || mirroredImaginary(imaginary) != imaginary) {
                reading.tellOnce(ReadingCode.IMPOSSIBLE_DIAGONAL.of(symmetry).onLine(line));
            }
        }
        return entries.toFrame(kind("coordinate"), lines.modes(shape, 1));
    }

    /** A symmetric kind stores the lower triangle by columns; a skew one leaves out its diagonal of zeros. */
    private Frame array(TextInput text, int headerLine, int[] shape) throws IOException {
        DenseEntries cells = new DenseEntries(shape, true, reading);
        boolean pairs = field.equals("complex");
        if (!isMirrored()) {
            new ValueLines(DenseEntries.cells(shape), pairs, cells::add, reading).read(text, headerLine);
            return cells.toFrame(kind("array"), Map.of());
        }
        int size = shape[0];
        int below = symmetry.equals("skew-symmetric") ? 1 : 0;
        int[] cell = {below, 0};
        ValueLines.Sink triangle = (real, imaginary, line) -> {
            cells.addAt(cell, real, imaginary, line);
            if (cell[0] != cell[1]) {
                cells.addAt(new int[] {cell[1], cell[0]}, mirroredReal(real), mirroredImaginary(imaginary), line);
            }
            if (++cell[0] == size) {
                cell[0] = ++cell[1] + below;
            }
        };
        new ValueLines((size - below) * (size - below + 1L) / 2, pairs, triangle, reading).read(text, headerLine);
        for (int diagonal = 0; diagonal < below * size; diagonal++) {
            cells.addAt(new int[] {diagonal, diagonal}, 0, 0, 0);
        }
        return cells.toFrame(kind("array"), Map.of());
    }

    private boolean isMirrored() {
        return !symmetry.equals("general");
    }

    private double mirroredReal(double real) {
        return symmetry.equals("skew-symmetric") ? 0 - real : real;
    }

    private double mirroredImaginary(double imaginary) {
        return symmetry.equals("symmetric") ? imaginary : -imaginary;
    }

    private String kind(String storage) {
        return "Matrix Market " + storage + (isMirrored() ? " (" + symmetry + ", mirrored)" : "");
    }
}
