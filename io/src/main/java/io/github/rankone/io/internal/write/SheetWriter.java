package io.github.rankone.io.internal.write;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.NumberText;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A small table of labels and computed numbers, as CSV, TSV, xlsx or Parquet. */
public final class SheetWriter implements TableRows {
    /** Its labels, then its numbers, of which NaN is blank. Those from {@code firstFilled} on are marked as filled in. */
    public record Line(List<String> labels, double[] numbers, int firstFilled) {
        public Line(List<String> labels, double... numbers) {
            this(labels, numbers, numbers.length);
        }

        /** The same line with further labels before its own. */
        public Line behind(List<String> first) {
            return new Line(Stream.concat(first.stream(), labels.stream()).toList(), numbers, firstFilled);
        }
    }

    private final List<String> headings;
    private final List<Line> lines;
    private int position = -1;

    private SheetWriter(List<String> headings, List<Line> lines) {
        this.headings = headings;
        this.lines = lines;
    }

    public static Format formatOf(Path path) {
        Format format = RowsFile.formatOf(path);
        if (!format.isTable()) {
            throw new InputException("cannot write " + path + ": its extension must be .csv, .tsv, .xlsx or .parquet");
        }
        return format;
    }

    public static void write(List<String> headings, List<Line> lines, Path path) {
        Format format = formatOf(path);

        if (format == Format.XLSX) {
            XlsxWriter.checkSize(lines.size(), headings.size());
        }
        TableRows rows = new SheetWriter(headings, lines);
        AtomicFile.writeGzippedByName(path, out -> {
            switch (format) {
                case XLSX -> XlsxWriter.writeLong(rows, out);
                case CSV, TSV -> TextWriter.writeLong(rows, format == Format.CSV ? ',' : '\t', out);
                default -> TypedWriter.write(rows, format, out);
            }
        });
    }

    @Override
    public List<String> headings() {
        return headings;
    }

    @Override
    public int labelCount() {
        return lines.isEmpty() ? headings.size() : lines.get(0).labels.size();
    }

    @Override
    public Iterable<String> labels(int column) {
        return lines.stream()
                .map(line -> line.labels.get(column))
                .filter(label -> !label.isEmpty())
                .distinct()
                .toList();
    }

    @Override
    public void rewind() {
        position = -1;
    }

    @Override
    public boolean next() {
        return ++position < lines.size();
    }

    @Override
    public String text(int column) {
        return column < labelCount()
                ? lines.get(position).labels.get(column)
                : Double.isFinite(number(column)) ? NumberText.rounded(number(column)) : "";
    }

    @Override
    public double number(int column) {
        return lines.get(position).numbers[column - labelCount()];
    }

    @Override
    public boolean isFilled(int column) {
        return column - labelCount() >= lines.get(position).firstFilled;
    }
}
