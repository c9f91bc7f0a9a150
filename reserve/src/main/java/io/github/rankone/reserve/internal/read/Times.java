package io.github.rankone.reserve.internal.read;

import io.github.rankone.io.internal.calendar.Ages;
import io.github.rankone.io.internal.calendar.Dates;
import io.github.rankone.io.internal.table.Messages;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The time that each label of a mode means.
 *
 * @param times in months if the labels are dates, and else their numbers; {@link #NONE} for one that is no period
 * @param step between one period and the next
 * @param span the months that one time stands for, if the labels are dates
 * @param names of the times
 * @param closing the labels that are the last of their period, which for running totals are the ones that count
 * @param cutShort the last label, if every earlier period has a later month than its own period has; otherwise null
 */
record Times(
        String column,
        int[] times,
        int step,
        boolean dated,
        int span,
        SortedMap<Integer, String> names,
        BitSet closing,
        @Nullable String cutShort) {
    static final int NONE = Dates.NONE;

    /** Dates are grouped into periods of so many months, unless that is 0. Labels without numbers follow each other as they come. */
    static Times of(String column, List<String> labels, int period) {
        Dates dates = dates(column, labels, period);
        if (dates != null && dates.daily() && period == 0) {
            throw ReserveCode.DAILY_DATES.of().inColumn(column).refusal();
        }
        int[] exact = dates == null ? numbers(labels) : dates.months();
        IntUnaryOperator moment = label -> dates == null ? exact[label] : 32 * exact[label] + dates.days()[label];
        boolean grouped = dates != null && period >= dates.span();
        int[] times = Arrays.stream(exact)
                .map(time -> grouped && time != NONE ? time - time % period : time)
                .toArray();
        SortedMap<Integer, String> names = new TreeMap<>();
        Map<Integer, Integer> latest = new HashMap<>();
        for (int label = 0; label < times.length; label++) {
            if (times[label] != NONE) {
                String name = grouped ? Dates.name(times[label], period) : labels.get(label);
                String other = names.put(times[label], name);
                if (other != null && !other.equals(name)) {
                    throw ReserveCode.BAD_TRIANGLE
                            .of("the labels " + Messages.list(List.of(other, name)) + " of " + Messages.quote(column)
                                    + " mean one period; leave one out with --ignore")
                            .refusal();
                }
                latest.merge(times[label], moment.applyAsInt(label), Math::max);
            }
        }
        BitSet closing = new BitSet();
        IntStream.range(0, times.length)
                .filter(label ->
                        times[label] != NONE && latest.getOrDefault(times[label], NONE) == moment.applyAsInt(label))
                .forEach(closing::set);
        int span = grouped ? period : dates == null ? 1 : dates.span();
        int step = span > 1 || grouped
                ? span
                : names.keySet().stream()
                        .mapToInt(time -> time - names.firstKey())
                        .reduce(dates == null ? 0 : 12, Times::gcd);
        int last = names.lastKey();
        IntUnaryOperator reach = time -> latest.getOrDefault(time, 0) / 32 - time;
        boolean cutShort = grouped
                && names.size() > 2
                && names.headMap(last).keySet().stream()
                        .allMatch(time -> reach.applyAsInt(time) > reach.applyAsInt(last));
        return new Times(
                column,
                times,
                Math.max(step, 1),
                dates != null,
                span,
                names,
                closing,
                cutShort
                        ? labels.get(closing.stream()
                                .filter(label -> times[label] == last)
                                .findFirst()
                                .orElseThrow())
                        : null);
    }

    static int gcd(int one, int other) {
        return other == 0 ? Math.abs(one) : gcd(other, one % other);
    }

    /** Null unless most labels are dates. Of two readings, one that has a single date in each month is taken. */
    private static @Nullable Dates dates(String column, List<String> labels, int period) {
        List<Dates> readings = Dates.readings(labels);
        if (readings.size() == 2
                && period != 12
                && readings.get(0).daily() == readings.get(1).daily()) {
            throw ReserveCode.AMBIGUOUS_DATES.of().inColumn(column).refusal();
        }
        return readings.isEmpty()
                ? null
                : readings.get(
                        readings.size() == 2 && period != 12 && readings.get(0).daily() ? 1 : 0);
    }

    /** Fractions, as of years, become twelfths. Labels without numbers follow each other as they come. */
    private static int[] numbers(List<String> labels) {
        double[] ages = Ages.of(labels);
        if (ages == null) {
            return IntStream.range(0, labels.size()).toArray();
        }
        int unit = Arrays.stream(ages).anyMatch(age -> age % 1 > 0) ? 12 : 1;
        return Arrays.stream(ages)
                .mapToInt(age -> Double.isNaN(age) ? NONE : (int) Math.round(unit * age))
                .toArray();
    }

    int first() {
        return names.firstKey();
    }

    /** The name of a time, which need not be among the labels. */
    String name(int time) {
        return names.getOrDefault(time, dated ? Dates.name(time, step) : "" + time);
    }
}
