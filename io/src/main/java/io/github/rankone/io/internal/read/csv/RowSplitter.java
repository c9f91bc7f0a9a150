package io.github.rankone.io.internal.read.csv;

import io.github.rankone.io.internal.read.layout.Row;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.read.text.TextInput;
import io.github.rankone.io.internal.table.Fault;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts lines into rows by RFC 4180, but allows blanks around a field and a quote inside an unquoted one. */
public final class RowSplitter {
    private static final BitSet NONE_STORED = new BitSet();

    private final char delimiter;
    private final StringBuilder quoted = new StringBuilder();
    private List<String> cells = new ArrayList<>();
    private boolean insideQuotes;
    private boolean startsQuoted;
    private int firstLine;
    private int rowLength;

    /** A space stands for any run of blanks. */
    public RowSplitter(char delimiter) {
        this.delimiter = delimiter;
    }

    boolean isInsideQuotes() {
        return insideQuotes;
    }

    /** Takes the next line, and returns the row that it ends; null if a quoted field goes on. */
    @Nullable
    public Row split(String line, int number) {
        if (insideQuotes) {
            quoted.append('\n');
        } else {
            cells = new ArrayList<>();
            firstLine = number;
            rowLength = 0;
            startsQuoted = line.startsWith("\"");
        }
        rowLength += line.length() + 1;
        if (insideQuotes && rowLength > TextInput.MAX_LINE_BYTES) {
            requireClosed();
        }
        for (int at = 0; at <= line.length(); at++) {
            if (!insideQuotes) {
                at = skipBlanks(line, at);
                if (delimiter == ' ' && (at == line.length() || startsComment(line, at))) {
                    break;
                }
                insideQuotes = line.startsWith("\"", at);
                at += insideQuotes ? 1 : 0;
            }
            if (insideQuotes) {
                at = readQuoted(line, at);
                if (insideQuotes) {
                    return null;
                }
            }
            int end = endOfField(line, at);
            addCell(line.substring(at, end));
            at = end;
        }
        return new Row(firstLine, cells, NONE_STORED, startsQuoted);
    }

    /** Among blanks, a lone # after a value. */
    private boolean startsComment(String line, int at) {
        if (cells.isEmpty() || !line.startsWith("# ", at)) {
            return false;
        }
        String last = cells.get(cells.size() - 1);
        return NumberSyntax.isNumber(last) || ValueParser.isUsualMarker(last);
    }

    public void requireClosed() {
        if (insideQuotes) {
            throw Fault.BAD_TABLE.refusal(firstLine, "a quote opens and never closes; the file may be truncated");
        }
    }

    /** Copies up to the closing quote or the end of the line, and returns the position after. */
    private int readQuoted(String line, int from) {
        int at = from;
        for (int quote = line.indexOf('"', at); quote >= 0; quote = line.indexOf('"', at)) {
            quoted.append(line, at, quote);
            if (!line.startsWith("\"\"", quote)) {
                insideQuotes = false;
                return quote + 1;
            }
            quoted.append('"');
            at = quote + 2;
        }
        quoted.append(line, at, line.length());
        return line.length();
    }

    private void addCell(String unquoted) {
        if (cells.size() == Row.MAX_COLUMNS) {
            throw Fault.BAD_TABLE.refusal(
                    firstLine, "the row has more than the limit of " + Row.MAX_COLUMNS + " columns");
        }
        // Two stray quotes would otherwise swallow the rows between them into one label.
        if (quoted.indexOf("\n") >= 0 && !unquoted.isBlank()) {
            throw Fault.BAD_TABLE.refusal(firstLine, "a quote opens here and closes in the middle of a later field");
        }
        cells.add(Fields.trim(
                quoted.length() == 0 ? unquoted : quoted.append(unquoted).toString()));
        quoted.setLength(0);
    }

    private int skipBlanks(String line, int from) {
        int at = from;
        while (at < line.length() && (line.charAt(at) == ' ' || (line.charAt(at) == '\t' && delimiter != '\t'))) {
            at++;
        }
        return at;
    }

    private int endOfField(String line, int from) {
        int at = from;
        while (at < line.length() && line.charAt(at) != delimiter && (delimiter != ' ' || line.charAt(at) != '\t')) {
            at++;
        }
        return at;
    }
}
