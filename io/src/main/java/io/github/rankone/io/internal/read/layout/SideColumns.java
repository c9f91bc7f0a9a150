package io.github.rankone.io.internal.read.layout;

import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.column.RowFilter;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;

/** Which columns of numbers, between a wide table's first labels and its values, hold labels too. */
final class SideColumns {
    private static final int SMALL_CODES = 100;

    private SideColumns() {}

    /** The number of columns before the values, of which so many are known to hold labels. */
    static int count(Heading heading, List<ColumnProfile> columns, int known, ReadSettings options) {
        int series = known;
        while (series + 1 < columns.size() && !areAlike(heading, columns, series)) {
            series++;
        }
        boolean hasSeries = series + 1 < columns.size();
        int count = known;
        for (; count < (hasSeries ? series : columns.size() - 2); count++) {
            ColumnProfile column = columns.get(count);
            String name = heading.name(column.position());
            boolean needed = repeat(heading, columns.subList(0, count));
            boolean labels = column.isWhole()
                    && (hasSeries || needed)
                    && (ColumnNames.endsAsLabel(name)
                            || isYears(heading, column)
                            || (column.repeats() && (needed || largest(heading, column) < SMALL_CODES)));
            if (labels
                    || (hasSeries && !unused(heading, List.of(column), options).isEmpty())) {
                continue;
            }
            if (hasSeries
                    && !options.keepAll()
                    && !ColumnNames.isTotal(name)
                    && isLoneWord(heading, columns, count, series)) {
                throw ReadingCode.STRAY_COLUMN
                        .of()
                        .onLine(heading.headerLine())
                        .inColumn(name)
                        .settledBy("--ignore", name)
                        .refusal();
            }
            break;
        }
        return count;
    }

    private static boolean areAlike(Heading heading, List<ColumnProfile> columns, int at) {
        return ColumnNames.areAlike(
                heading.name(columns.get(at).position()),
                heading.name(columns.get(at + 1).position()));
    }

    /** A word before headings that are numbers; "under 18" before 20 and 30 belongs to them. */
    private static boolean isLoneWord(Heading heading, List<ColumnProfile> columns, int at, int series) {
        return NumberSyntax.isNumber(heading.name(columns.get(series).position()))
                && heading.name(columns.get(at).position()).chars().noneMatch(Character::isDigit);
    }

    /** Those of these columns that --ignore drops or that --where tests, unless --modes names them. */
    static List<ColumnProfile> unused(Heading heading, List<ColumnProfile> columns, ReadSettings options) {
        RowFilter filter = heading.filter(options);
        return columns.stream()
                .filter(column -> {
                    String name = heading.name(column.position());
                    return (options.ignored().contains(name) || filter.settles(column.position()))
                            && !options.modes().contains(name);
                })
                .toList();
    }

    /** Whether two rows agree in these columns. */
    private static boolean repeat(Heading heading, List<ColumnProfile> columns) {
        return heading.body().stream()
                        .map(row -> columns.stream()
                                .map(column -> row.cell(column.position()))
                                .toList())
                        .distinct()
                        .count()
                < heading.body().size();
    }

    private static boolean isYears(Heading heading, ColumnProfile column) {
        LongSummaryStatistics range = numbers(heading, column).summaryStatistics();
        return range.getMin() >= 1800
                && range.getMax() <= 2200
                && range.getMax() - range.getMin()
                        < numbers(heading, column).distinct().count();
    }

    private static long largest(Heading heading, ColumnProfile column) {
        return numbers(heading, column).max().orElse(0);
    }

    private static LongStream numbers(Heading heading, ColumnProfile column) {
        return heading.body().stream().mapToLong(row -> Fields.index(row.cell(column.position())));
    }
}
