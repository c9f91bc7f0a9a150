package io.github.rankone.io.internal.write;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.NumberText;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A small table of labels and computed numbers, as CSV, TSV or xlsx. */
public final class SheetWriter {
    /** Its labels, then its numbers, of which NaN is blank. Those from {@code firstFilled} on are marked as filled in. */
    public record Line(List<String> labels, double[] numbers, int firstFilled) {
        public Line(List<String> labels, double... numbers) {
            this(labels, numbers, numbers.length);
        }

        List<String> texts() {
            return Arrays.stream(numbers)
                    .mapToObj(number -> Double.isFinite(number) ? NumberText.rounded(number) : "")
                    .toList();
        }
    }

    private SheetWriter() {}

    public static Format formatOf(Path path) {
        Format format = RowsFile.formatOf(path);
        if (format != Format.CSV && format != Format.TSV && format != Format.XLSX) {
            throw new InputException("cannot write " + path + ": its extension must be .csv, .tsv or .xlsx");
        }
        return format;
    }

    public static void write(List<String> headings, List<Line> lines, Path path) {
        Format format = formatOf(path);
        if (format == Format.XLSX) {
            XlsxWriter.checkSize(lines.size(), headings.size());
            AtomicFile.writeGzippedByName(path, out -> XlsxWriter.write(headings, lines, out));
            return;
        }
        char delimiter = format == Format.CSV ? ',' : '\t';
        AtomicFile.writeGzippedByName(path, out -> {
            TextWriter writer = new TextWriter(out);
            writer.fields(headings, delimiter).line("");
            for (Line line : lines) {
                writer.fields(line.labels, delimiter).line(delimiter + String.join("" + delimiter, line.texts()));
            }
            writer.flush();
        });
    }
}
