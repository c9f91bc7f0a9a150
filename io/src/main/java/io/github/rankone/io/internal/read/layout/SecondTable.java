package io.github.rankone.io.internal.read.layout;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Watches the rows of a wide table for the start of another, whose headings would pass for values. */
final class SecondTable {
    private final Heading heading;
    private final int[] side;
    private final int firstValue;

    /** The line on which each row's labels first came. */
    private final Map<List<String>, Integer> seen = new HashMap<>();

    private int previousLine;
    private boolean numbered = true;
    private boolean afterTitle;

    /** The last line that may have been a title or a header; 0 if there was none. */
    private int start;

    /** Whether that line looked like headings, and had a word where all rows before it had a number. */
    private boolean startIsOdd;

    SecondTable(Heading heading, int[] side, int firstValue) {
        this.heading = heading;
        this.side = side;
        this.firstValue = firstValue;
    }

    /** Throws {@link InputException} once a row shows that a second table has begun. */
    void check(Row row) {
        boolean apart = previousLine > 0 && row.line() > previousLine + 1;
        previousLine = row.line();
        if (side.length == 0 || heading.names() == null) {
            return;
        }
        List<String> labels = Arrays.stream(side).mapToObj(row::cell).toList();
        String first = labels.get(0);
        boolean again = heading.isRepeatedBy(row);
        boolean headings = row.extent() > firstValue + 1
                && IntStream.range(firstValue, row.extent())
                        .allMatch(column -> row.cell(column).equals(heading.name(column)))
                && heading.name(row.extent()).isEmpty();
        // A row of a table of rank 1 may well equal the headings 1, 2, 3, but not if they are years.
        boolean plainly = apart
                ? headings || first.equals(heading.name(side[0]))
                : headings && !seen.isEmpty() && row.cell(firstValue).matches("(19|20)\\d\\d");
        if (plainly && !again && !first.isEmpty()) {
            throw refusal(row.line());
        }
        Integer earlier = again ? null : seen.putIfAbsent(labels, row.line());
        if (start > 0 && ((earlier != null && earlier < start) || (startIsOdd && NumberSyntax.isNumber(first)))) {
            throw refusal(start);
        }
        boolean odd = numbered && !NumberSyntax.isNumber(first);
        boolean title = odd && row.filled() == 1;
        if (again || (earlier == null && seen.size() > 1 && (apart || headings || title || afterTitle))) {
            start = row.line();
            startIsOdd = !again && odd && stepsEvenly(row);
        }
        afterTitle = title;
        numbered &= again || title || !odd;
    }

    /** Whether the row's values are whole numbers at equal steps, as headings are. */
    private boolean stepsEvenly(Row row) {
        long[] numbers = IntStream.range(firstValue, row.extent())
                .mapToLong(column -> Fields.index(row.cell(column)))
                .toArray();
        return numbers.length > 1
                && numbers[0] >= 0
                && numbers[1] > numbers[0]
                && IntStream.range(2, numbers.length)
                        .allMatch(at -> numbers[at] - numbers[at - 1] == numbers[1] - numbers[0]);
    }

    private static InputException refusal(int line) {
        return ReadingCode.SECOND_TABLE.of().onLine(line).refusal();
    }
}
