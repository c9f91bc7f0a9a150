package io.github.rankone.io.internal.read.csv;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.layout.Heading;
import io.github.rankone.io.internal.read.layout.LayoutDetector;
import io.github.rankone.io.internal.read.layout.LongRows;
import io.github.rankone.io.internal.read.layout.Row;
import io.github.rankone.io.internal.read.layout.RowSink;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.read.text.BlockPipeline;
import io.github.rankone.io.internal.read.text.BlockScanner;
import io.github.rankone.io.internal.read.text.LineHandler;
import io.github.rankone.io.internal.read.text.TextInput;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.ReadContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** CSV and its kin: fields between commas, semicolons, tabs, bars or blanks. */
public final class DelimitedReader implements LineHandler {
    /** In order of preference: a comma may be a decimal mark, and a space may be part of a label. */
    private static final String DELIMITERS = "\t;|, ";

    private static final int ROWS_FOR_DELIMITER = 40;

    private final RowSplitter splitter;
    private final Alignment alignment;
    private final RowSink sink;

    private DelimitedReader(char delimiter, Alignment alignment, RowSink sink) {
        this.alignment = alignment;
        this.sink = sink;
        splitter = new RowSplitter(delimiter);
    }

    public static Frame read(TextInput text, ReadContext reading) throws IOException {
        ValueParser values = new ValueParser(reading);
        char delimiter = reading.options().format() == Format.TSV
                ? '\t'
                : reading.options().delimiter();
        int firstLine = 1;
        String first = text.hasLine(1) ? text.line(1).replace("\"", "") : "";
        if (first.length() > 4 && first.regionMatches(true, 0, "sep=", 0, 4) && first.charAt(4) < 0x7F) {
            // Excel's way to name the delimiter.
            delimiter = delimiter == 0 ? first.charAt(4) : delimiter;
            firstLine = 2;
        }
        if (delimiter == 0) {
            delimiter = detect(text, values);
        }
        List<Row> rows = sample(text, firstLine, delimiter, Heading.SAMPLE_ROWS, true);
        Alignment alignment = delimiter == ' ' ? Alignment.find(rows, text) : Alignment.NONE;
        for (int at = 0; delimiter == ' ' && at < rows.size(); at++) {
            rows.set(at, alignment.place(rows.get(at), text.line(rows.get(at).line())));
        }
        Heading heading = Heading.find(rows, delimiter, values, reading);
        RowSink sink = LayoutDetector.choose(heading, delimiter, values, reading);
        DelimitedReader reader = new DelimitedReader(delimiter, alignment, sink);
        BlockScanner scanner = sink instanceof LongRows longRows
                        && delimiter != ' '
                        && !text.isSmall()
                        && !longRows.columns().overlap()
                        && reading.options().where().isEmpty()
                        && !reading.options().dropsIncomplete()
                ? new LongRowScanner(reader, longRows, delimiter, reading)
                : new BlockScanner(reader);
        BlockPipeline.run(text, heading.firstDataLine(), scanner, reading.job());
        reader.splitter.requireClosed();
        return sink.finish(
                switch (delimiter) {
                    case ',' -> "CSV";
                    case '\t' -> "TSV";
                    case ' ' -> "text with blanks";
                    case ';' -> "CSV with semicolons";
                    default -> "CSV with " + delimiter;
                });
    }

    @Override
    public void accept(String line, int number) {
        Row row = splitter.split(line, number);
        if (row != null && !row.isIgnorable()) {
            sink.accept(alignment.place(row, line));
        }
    }

    @Override
    public boolean isInsideRecord() {
        return splitter.isInsideQuotes();
    }

    /** The first rows that are not ignorable. If not strict, a fault ends the sample: the delimiter may be wrong. */
    private static List<Row> sample(TextInput text, int firstLine, char delimiter, int limit, boolean strict)
            throws IOException {
        RowSplitter splitter = new RowSplitter(delimiter);
        List<Row> rows = new ArrayList<>();
        int cells = 0;
        for (int line = firstLine; rows.size() < limit && cells < Heading.SAMPLE_CELLS && text.hasLine(line); line++) {
            try {
                Row row = splitter.split(text.line(line), line);
                if (row != null && !row.isIgnorable()) {
                    rows.add(row);
                    cells += row.cells().size();
                }
            } catch (InputException e) {
                if (strict) {
                    throw e;
                }
                return rows;
            }
        }
        if (strict && rows.size() < 2) {
            splitter.requireClosed();
        }
        return rows;
    }

    /** The first delimiter that yields about as many numbers as any other does. */
    private static char detect(TextInput text, ValueParser values) throws IOException {
        int[] scores = new int[DELIMITERS.length()];
        int best = 0;
        for (int candidate = 0; candidate < scores.length; candidate++) {
            char delimiter = DELIMITERS.charAt(candidate);
            List<Row> rows = sample(text, 1, delimiter, ROWS_FOR_DELIMITER, false);
            if (delimiter != ',' || !commasAreDecimal(rows)) {
                for (Row row : rows) {
                    scores[candidate] += score(row, delimiter, values);
                }
            }
            best = Math.max(best, scores[candidate]);
        }
        for (int candidate = 0; candidate < scores.length; candidate++) {
            if (3 * scores[candidate] > 2 * best) {
                return DELIMITERS.charAt(candidate);
            }
        }
        return ',';
    }

    private static int score(Row row, char delimiter, ValueParser values) {
        if (row.cells().size() < 2) {
            return 0;
        }
        String last = row.cell(row.cells().size() - 1);
        boolean endsInValue = values.isMissing(last) || NumberSyntax.isNumber(last);
        return (delimiter == ' ' ? 0 : 1) + (row.hasNumberAfter(-1) ? 2 : 0) + (endsInValue ? 2 : 0);
    }

    /** Whether rows that were cut at commas, such as "rye 1,5 2,5", are rather words between blanks. */
    private static boolean commasAreDecimal(List<Row> rows) {
        for (Row row : rows) {
            List<String> words = Fields.words(String.join(",", row.cells()));
            for (String word : words) {
                if (word.indexOf(',') >= 0 && (words.size() < 2 || !NumberSyntax.isNumber(word))) {
                    return false;
                }
            }
        }
        return true;
    }
}
