package io.github.rankone.reserve.internal.read;

import io.github.rankone.io.internal.calendar.Dates;
import io.github.rankone.io.internal.table.Messages;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Labels that are dates, put into the periods that were asked for.
 *
 * @param times the first month of each label's period, or its day if the dates are weekly
 * @param lastDays each label's last day, counted from 1970
 * @param span the months of a period
 */
record DatedLabels(int[] times, int[] lastDays, int span, boolean grouped, boolean weekly) {

    /** Null unless most labels are dates. */
    static @Nullable DatedLabels of(String column, List<String> labels, Request request) {
        int period = request.period();
        List<Dates> readings = Dates.readings(labels);
        if (readings.isEmpty()) {
            return null;
        }
        Dates dates = choose(column, readings, request);
        boolean grouped = period >= dates.span();
        int start = request.yearEnd() % 12;
        int[] months = dates.months().clone();
        if (grouped && start % dates.span() != 0) {
            // The year 2023/24 starts in 2023, whereas a plain 2024 may start or end then.
            if (IntStream.range(0, months.length)
                    .anyMatch(at -> months[at] != Times.NONE && !isYearOfAccounts(labels.get(at)))) {
                throw ReserveCode.BAD_TRIANGLE
                        .of("the periods of " + Messages.quote(column) + " do not fit into years that end in month "
                                + request.yearEnd() + "; write them as dates or as 2023/24, or leave out --year-end")
                        .refusal();
            }
            Arrays.setAll(months, at -> months[at] == Times.NONE ? Times.NONE : months[at] + start);
        }
        int[] lastDays = lastDays(dates, months);
        if (period == 0 && dates.daily()) {
            if (!areWeekly(lastDays)) {
                throw ReserveCode.DAILY_DATES.of().inColumn(column).refusal();
            }
            return new DatedLabels(lastDays, lastDays, 1, false, true);
        }
        return new DatedLabels(
                Arrays.stream(months)
                        .map(month -> grouped && month != Times.NONE ? month - (month - start) % period : month)
                        .toArray(),
                lastDays,
                grouped ? period : dates.span(),
                grouped,
                false);
    }

    /** Of two readings, one that has a single date in each month is taken. Calendar years are the same in both. */
    private static Dates choose(String column, List<Dates> readings, Request request) {
        if (readings.size() == 1 || (request.period() == 12 && request.yearEnd() == 12 && request.asOf() == null)) {
            return readings.get(0);
        }
        if (readings.get(0).daily() == readings.get(1).daily()) {
            throw ReserveCode.AMBIGUOUS_DATES.of().inColumn(column).refusal();
        }
        return readings.get(readings.get(0).daily() ? 1 : 0);
    }

    static boolean isYearOfAccounts(String label) {
        return label.matches("\\D*\\d{4}[/–-]\\d{2,4}");
    }

    private static int[] lastDays(Dates dates, int[] months) {
        return IntStream.range(0, months.length)
                .map(at -> months[at] == Times.NONE
                        ? Times.NONE
                        : dates.days()[at] == 0
                                ? lastDay(months[at] + dates.span() - 1)
                                : Math.min(lastDay(months[at]), lastDay(months[at] - 1) + dates.days()[at]))
                .toArray();
    }

    private static boolean areWeekly(int[] days) {
        int[] sorted =
                Arrays.stream(days).filter(day -> day != Times.NONE).sorted().toArray();
        return sorted.length > 2
                && sorted[1] > sorted[0]
                && (sorted[1] - sorted[0]) % 7 == 0
                && IntStream.range(2, sorted.length)
                        .allMatch(at -> sorted[at] - sorted[at - 1] == sorted[1] - sorted[0]);
    }

    /** Of a month that is counted from the year 0. */
    static int lastDay(int month) {
        return (int) YearMonth.of(month / 12, month % 12 + 1).atEndOfMonth().toEpochDay();
    }

    static int monthOf(int day) {
        LocalDate date = LocalDate.ofEpochDay(day);
        return 12 * date.getYear() + date.getMonthValue() - 1;
    }
}
