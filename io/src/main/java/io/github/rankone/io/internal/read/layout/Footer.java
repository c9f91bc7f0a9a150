package io.github.rankone.io.internal.read.layout;

import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import io.github.rankone.io.internal.table.Staircase;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds where the data end and what follows them begins: footnotes, or the link ratios of a triangle. Each must be positively recognised. */
final class Footer {
    /** Such as "(a) Revised", "3 Includes VAT", "* estimate" or a copyright. */
    private static final Pattern MARKED =
            Pattern.compile("(?s)(\\(\\w{1,2}\\)|\\d{1,2}[.)]?)\\s+\\S+\\s+\\S+\\s+\\S.*|[*†‡§©].*|.*: .*");

    private static final Pattern NAMED =
            Pattern.compile("(?is)(notes?|sources?|footnotes?|legend|quelle|fonte|fuente)\\s*:.*");

    /** Ratios are often shown with two decimals only. */
    private static final double ROUNDING = 0.0051;

    private Footer() {}

    /** The first line after the data; {@link Integer#MAX_VALUE} if these rows, which are all that the table has, end with data. */
    static int start(List<Row> rows, ReadContext reading) {
        int ratios = linkRatios(rows);
        if (ratios > 0) {
            reading.tell(
                    ReadingCode.LINK_RATIOS_SKIPPED.of().onLine(rows.get(ratios).line()));
            return rows.get(ratios).line();
        }
        int data = rows.size();
        int width = rows.stream().mapToInt(Row::extent).max().orElse(0);
        while (data > 0 && !isData(rows.get(data - 1), width)) {
            data--;
        }
        for (int at = data; data > 0 && at < rows.size(); at++) {
            Row row = rows.get(at);
            String text = row.cell(row.indent());
            boolean alone = row.filled() == 1;
            boolean apart = row.line() > rows.get(at - 1).line() + 1;
            if (NAMED.matcher(text).matches()
                    || ((alone || apart) && MARKED.matcher(text).matches())
                    || (alone && text.split("\\s+").length > (apart ? 3 : 9))) {
                reading.tellOnce(ReadingCode.NOTE_SKIPPED.of().onLine(row.line()));
                return row.line();
            }
        }
        return Integer.MAX_VALUE;
    }

    /** A source may end in its year, whereas a row with numbers to the table's edge is data, whatever its label. */
    private static boolean isData(Row row, int width) {
        return row.hasValueAfter(0) && (!NAMED.matcher(row.cell(0)).matches() || row.hasValueAfter(width - 2));
    }

    /** The row at which a block begins below a triangle, in which every label that comes again has the ratios of its first row; else −1. */
    private static int linkRatios(List<Row> rows) {
        Map<String, Row> first = new HashMap<>();
        int start = -1;
        int checked = 0;
        for (int at = 0; at < rows.size(); at++) {
            double[] ratios = numbers(rows.get(at));
            Row earlier = ratios.length == 0 || rows.get(at).cell(0).isEmpty()
                    ? null
                    : first.putIfAbsent(rows.get(at).cell(0), rows.get(at));
            if (earlier != null) {
                if (!areRatios(ratios, numbers(earlier), false) && !areRatios(ratios, numbers(earlier), true)) {
                    return -1;
                }
                start = start < 0 ? at : start;
                checked += ratios.length;
            } else if (start >= 0 && ratios.length >= numbers(rows.get(0)).length) {
                // Averages of the ratios may follow them, but no row as long as the triangle's first.
                return -1;
            }
        }
        // The block's own title and headings stand between it and the last row of data, which is the shortest.
        while (start > 1
                && (numbers(rows.get(start - 1)).length == 0
                        || numbers(rows.get(start - 1)).length > numbers(rows.get(start - 2)).length)) {
            start--;
        }
        return checked >= 3
                        && Staircase.steps(rows.stream()
                                        .limit(start)
                                        .mapToInt(row -> numbers(row).length)
                                        .filter(length -> length > 0)
                                        .toArray())
                                >= 2
                ? start
                : -1;
    }

    private static boolean areRatios(double[] ratios, double[] amounts, boolean increments) {
        double[] totals = amounts.clone();
        if (increments) {
            Arrays.parallelPrefix(totals, Double::sum);
        }
        return ratios.length < totals.length
                && IntStream.range(0, ratios.length)
                        .allMatch(age -> Math.abs(ratios[age] - totals[age + 1] / totals[age]) <= ROUNDING);
    }

    private static double[] numbers(Row row) {
        return row.cells().stream()
                .skip(1)
                .mapToDouble(cell -> Double.isNaN(NumberSyntax.real(cell, '.'))
                        ? NumberSyntax.real(cell, ',')
                        : NumberSyntax.real(cell, '.'))
                .filter(Double::isFinite)
                .toArray();
    }
}
