package io.github.rankone.io.internal.write;

import io.github.rankone.io.Layout;
import io.github.rankone.io.internal.table.Mode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Rows as UTF-8 text: CSV and TSV, FROSTT index lines, and the Tensor Toolbox's sptensor. */
final class TextWriter {
    private static final int FLUSH_CHARACTERS = 1 << 15;

    private final StringBuilder text = new StringBuilder();
    private final OutputStream out;

    TextWriter(OutputStream out) {
        this.out = out;
    }

    static void writeTable(Rows rows, Layout layout, char delimiter, OutputStream out) throws IOException {
        if (layout == Layout.WIDE) {
            writeWide(new WideCells(rows), delimiter, out);
        } else {
            writeLong(rows, delimiter, out);
        }
    }

    static void writeLong(TableRows rows, char delimiter, OutputStream out) throws IOException {
        TextWriter writer = new TextWriter(out);
        writer.fields(rows.headings(), delimiter).endLine();
        int width = rows.headings().size();
        for (rows.rewind(); rows.next(); writer.endLine()) {
            for (int column = 0; column < width; column++) {
                writer.text
                        .append(column < rows.labelCount() ? Csv.field(rows.text(column)) : rows.text(column))
                        .append(delimiter);
            }
            writer.text.setLength(writer.text.length() - 1);
        }
        writer.flush();
    }

    private static void writeWide(WideCells cells, char delimiter, OutputStream out) throws IOException {
        TextWriter writer = new TextWriter(out);
        writer.fields(cells.headings(), delimiter).endLine();
        for (int row = 0; row < cells.height(); row++) {
            writer.fields(cells.sideLabels(row), delimiter);
            for (int column = 0; column < cells.width(); column++) {
                writer.text.append(delimiter).append(cells.text(row, column));
            }
            writer.endLine();
        }
        writer.flush();
    }

    /** Cells without a value are left out. */
    static void writeIndexLines(Rows rows, OutputStream out) throws IOException {
        TextWriter writer = new TextWriter(out);
        List<Mode> modes = rows.modes();
        for (rows.rewind(); rows.next(); ) {
            if (rows.hasValue()) {
                for (int mode = 0; mode < modes.size(); mode++) {
                    writer.text
                            .append(modes.get(mode).numberFromOne(rows.index()[mode]))
                            .append(' ');
                }
                writer.line(rows.valueText());
            }
        }
        writer.flush();
    }

    /** The header states the shape, so identifiers become positions, as labels do. */
    static void writeSparseTensor(Rows rows, OutputStream out) throws IOException {
        long count = 0;
        for (rows.rewind(); rows.next(); ) {
            count += rows.hasValue() ? 1 : 0;
        }
        TextWriter writer = new TextWriter(out);
        writer.toolboxHeader("sptensor", rows.modes());
        writer.line(Long.toString(count));
        for (rows.rewind(); rows.next(); ) {
            if (rows.hasValue()) {
                for (int index : rows.index()) {
                    writer.text.append(index + 1).append(' ');
                }
                writer.line(rows.valueText());
            }
        }
        writer.flush();
    }

    void toolboxHeader(String kind, List<Mode> modes) throws IOException {
        line(kind);
        line(Integer.toString(modes.size()));
        for (int mode = 0; mode < modes.size(); mode++) {
            text.append(mode == 0 ? "" : " ").append(modes.get(mode).size());
        }
        endLine();
    }

    TextWriter fields(List<String> labels, char delimiter) {
        for (int at = 0; at < labels.size(); at++) {
            if (at > 0) {
                text.append(delimiter);
            }
            text.append(Csv.field(labels.get(at)));
        }
        return this;
    }

    /** Ends the line with this text. */
    void line(String rest) throws IOException {
        text.append(rest);
        endLine();
    }

    private void endLine() throws IOException {
        if (text.append('\n').length() >= FLUSH_CHARACTERS) {
            flush();
        }
    }

    void flush() throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        out.flush();
        text.setLength(0);
    }
}
