package io.github.rankone.io.internal.write;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.NumberText;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A small table of labels and computed numbers, as CSV, TSV, xlsx or Parquet. */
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
        if (!format.isTable()) {
            throw new InputException("cannot write " + path + ": its extension must be .csv, .tsv, .xlsx or .parquet");
        }
        return format;
    }

    public static void write(List<String> headings, List<Line> lines, Path path) {
        Format format = formatOf(path);
        if (format.isTyped()) {
            AtomicFile.writeGzippedByName(path, out -> TypedWriter.write(headings, lines, format, out));
            return;
        }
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
                writer.fields(line.labels, delimiter)
                        .line(line.texts().stream()
                                .map(text -> delimiter + text)
                                .collect(Collectors.joining()));
            }
            writer.flush();
        });
    }
}
