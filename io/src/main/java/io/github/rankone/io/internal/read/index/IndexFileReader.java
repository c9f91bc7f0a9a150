package io.github.rankone.io.internal.read.index;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.read.text.TextInput;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** FROSTT .tns files: on each line the indices and a value, with # for comments. */
public final class IndexFileReader {
    private static final int SAMPLE_LINES = 200;

    private IndexFileReader() {}

    /** Whether a text is best read as index lines; a .tns name holds unless the first line speaks against it. */
    public static boolean recognises(TextInput text, @Nullable Format named) throws IOException {
        List<String> sample = sample(text);
        if (sample.isEmpty()) {
            return true;
        }
        List<String> first = Fields.words(sample.get(0));
        if (named == Format.TNS) {
            return !isTable(first, Fields.words(sample.get(sample.size() - 1)));
        }
        if (isTriangle(sample) || (sample.size() > 1 && headsColumns(sample.get(0), sample.get(1)))) {
            return false;
        }
        int indexLines = 0;
        Set<String> firstWords = new HashSet<>();
        boolean numbersOnly = true;
        for (String line : sample) {
            // Between tabs an empty field is a missing cell, which blanks cannot express.
            boolean table =
                    named == Format.CSV || named == Format.TSV || line.contains("\t\t") || line.startsWith("\t");
            if (table && line.indexOf('\t') >= 0) {
                return false;
            }
            List<String> words = Fields.words(line);
            indexLines += isIndexLine(words) ? 1 : 0;
            firstWords.add(words.get(0));
            for (String word : words) {
                numbersOnly &= words.size() == first.size()
                        && (NumberSyntax.isNumber(word) || ValueParser.isUsualMarker(word));
            }
        }
        // A few bad lines among index lines are mistakes to report, unless the whole is a matrix of numbers.
        boolean unlikeIndices = indexLines < sample.size() || (sample.size() > 1 && hasDecimalIndices(first));
        boolean matrix = numbersOnly && unlikeIndices && firstWords.size() == sample.size();
        return isIndexLine(first) && 2 * indexLines >= sample.size() && !matrix;
    }

    /** Whether, below a possible header, each line has one word more than the last, or each has one fewer. */
    private static boolean isTriangle(List<String> sample) {
        Set<Integer> steps = new HashSet<>();
        for (int at = sample.size() > 3 ? 2 : 1; at < sample.size(); at++) {
            steps.add(Fields.words(sample.get(at)).size()
                    - Fields.words(sample.get(at - 1)).size());
        }
        return sample.size() > 2 && (steps.equals(Set.of(1)) || steps.equals(Set.of(-1)));
    }

    /** Whether a line leaves the place above the next one's first word blank, and has a word for each of the others. */
    private static boolean headsColumns(String line, String next) {
        List<String> words = Fields.words(next);
        int labelEnd = next.indexOf(words.get(0)) + words.get(0).length();
        return Fields.words(line).size() == words.size() - 1 && line.startsWith(" ".repeat(labelEnd));
    }

    /** NumPy, MATLAB and Fortran write 2.000 alike for an index and for a cell of a matrix. */
    private static boolean hasDecimalIndices(List<String> words) {
        return words.size() > 2 && words.get(0).contains(".");
    }

    /** Whether the lines have delimiters, a header or labels; a slip in the first line alone is none of these. */
    private static boolean isTable(List<String> first, List<String> last) {
        String start = first.get(0);
        if (start.indexOf(',') >= 0 || start.indexOf(';') >= 0) {
            return true;
        }
        boolean wordy = first.size() > 1 && Double.isNaN(Fields.plainNumber(start));
        return wordy && !(isIndexLine(last) && NumberSyntax.isNumber(first.get(first.size() - 1)));
    }

    private static boolean isIndexLine(List<String> words) {
        for (String word : words.subList(0, words.size() - 1)) {
            if (Fields.index(word) < 0) {
                return false;
            }
        }
        String last = words.get(words.size() - 1);
        return words.size() > 1 && (NumberSyntax.isNumber(last) || (last.indexOf(',') < 0 && last.indexOf(';') < 0));
    }

    private static List<String> sample(TextInput text) throws IOException {
        List<String> lines = new ArrayList<>();
        int number = text.nextContentLine(1, "#%`");
        for (; number > 0 && lines.size() < SAMPLE_LINES; number = text.nextContentLine(number + 1, "#%`")) {
            lines.add(text.line(number));
        }
        return lines;
    }

    public static Frame read(TextInput text, ReadContext reading) throws IOException {
        int first = text.nextContentLine(1, "#%`");
        if (first < 0) {
            throw Messages.noEntries();
        }
        int order = Fields.words(text.line(first)).size() - 1;
        if (order < 1 || order > Entries.MAX_ORDER) {
            throw Fault.BAD_TABLE.refusal(
                    first,
                    "expected 1 to " + Entries.MAX_ORDER + " indices and a value, and found "
                            + Messages.quote(text.line(first))
                            + (order < 1 ? "" : "; for a matrix pass --layout wide"));
        }
        List<String> sample = sample(text);
        List<String> sampleValues = new ArrayList<>();
        Set<String> firstIndices = new HashSet<>();
        for (String line : sample) {
            List<String> words = Fields.words(line);
            firstIndices.add(words.get(0));
            sampleValues.add(words.get(words.size() - 1));
        }
        ValueParser values = new ValueParser(reading);
        values.chooseMark(sampleValues, ' ');
        IndexLines lines = new IndexLines(order, 1, values, reading);
        lines.read(text, first);
        boolean likeMatrix = firstIndices.size() == lines.entries().count()
                || (hasDecimalIndices(Fields.words(sample.get(0))) && new HashSet<>(sample).size() < sample.size());
        if (reading.options().layout() == null
                && reading.options().format() == null
                && order > 1
                && sample.size() > 1
                && likeMatrix) {
            reading.tell(ReadingCode.READ_AS_LONG.of());
        }
        List<Mode> modes = lines.modes(null, -1);
        if (statesSizes(Fields.words(sample.get(0)), modes, lines.entries().count() - 1)) {
            reading.tell(ReadingCode.SIZES_READ_AS_ENTRY.of().onLine(first));
        }
        return lines.entries().toFrame("index lines", modes);
    }

    /** Whether the words are the size of each mode and then the number of the other entries. */
    private static boolean statesSizes(List<String> words, List<Mode> modes, int others) {
        boolean sizes = others > 2 && Mode.wholeNumber(words.get(modes.size())) == others;
        for (int mode = 0; mode < modes.size(); mode++) {
            sizes &= Mode.wholeNumber(words.get(mode))
                    == modes.get(mode).number(modes.get(mode).size() - 1);
        }
        return sizes;
    }
}
