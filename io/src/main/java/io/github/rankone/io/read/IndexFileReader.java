package io.github.rankone.io.read;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.table.Format;
import io.github.rankone.io.table.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** FROSTT .tns files: on each line the indices and a value, with # for comments. */
final class IndexFileReader {
    private static final int SAMPLE_LINES = 200;

    private IndexFileReader() {}

    /** Whether a text is best read as index lines; a .tns name holds unless the first line speaks against it. */
    static boolean recognises(TextInput text, @Nullable Format named) throws IOException {
        List<String> sample = sample(text);
        if (sample.isEmpty()) {
            return true;
        }
        List<String> first = Fields.words(sample.get(0));
        if (named == Format.TNS) {
            return !isTable(first, Fields.words(sample.get(sample.size() - 1)));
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
                numbersOnly &= words.size() == first.size() && (Spelling.isNumber(word) || Values.isUsualMarker(word));
            }
        }
        // A few bad lines among index lines are mistakes to report, unless the whole is a matrix of numbers.
        boolean matrix = numbersOnly && indexLines < sample.size() && firstWords.size() == sample.size();
        return isIndexLine(first) && 2 * indexLines >= sample.size() && !matrix;
    }

    /** Whether the lines have delimiters, a header or labels; a slip in the first line alone is none of these. */
    private static boolean isTable(List<String> first, List<String> last) {
        String start = first.get(0);
        if (start.indexOf(',') >= 0 || start.indexOf(';') >= 0) {
            return true;
        }
        boolean wordy = first.size() > 1 && Double.isNaN(Fields.plainNumber(start));
        return wordy && !(isIndexLine(last) && Spelling.isNumber(first.get(first.size() - 1)));
    }

    private static boolean isIndexLine(List<String> words) {
        for (String word : words.subList(0, words.size() - 1)) {
            if (Fields.index(word) < 0) {
                return false;
            }
        }
        String last = words.get(words.size() - 1);
        return words.size() > 1 && (Spelling.isNumber(last) || (last.indexOf(',') < 0 && last.indexOf(';') < 0));
    }

    private static List<String> sample(TextInput text) throws IOException {
        List<String> lines = new ArrayList<>();
        int number = text.nextContentLine(1, "#%`");
        for (; number > 0 && lines.size() < SAMPLE_LINES; number = text.nextContentLine(number + 1, "#%`")) {
            lines.add(text.line(number));
        }
        return lines;
    }

    static Draft read(TextInput text, Reading reading) throws IOException {
        int first = text.nextContentLine(1, "#%`");
        if (first < 0) {
            throw Draft.noEntries();
        }
        int order = Fields.words(text.line(first)).size() - 1;
        if (order < 1 || order > Entries.MAX_ORDER) {
            throw InputException.at(
                    first,
                    "expected 1 to " + Entries.MAX_ORDER + " indices and a value, and found "
                            + InputException.quote(text.line(first))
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
        Values values = new Values(reading);
        values.chooseMark(sampleValues, ' ');
        IndexLines lines = new IndexLines(order, 1, values, reading);
        lines.read(text, first);
        if (reading.options().layout() == null
                && reading.options().format() == null
                && order > 1
                && sample.size() > 1
                && firstIndices.size() == lines.entries().count()) {
            reading.warn("each line is read as indices and a value; if the file is a matrix, pass --layout wide");
        }
        return new Draft("index lines", lines.entries(), lines.modes(null, -1), null);
    }
}
