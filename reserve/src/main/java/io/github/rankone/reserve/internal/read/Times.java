package io.github.rankone.reserve.internal.read;

import io.github.rankone.io.internal.calendar.Ages;
import io.github.rankone.io.internal.calendar.Dates;
import io.github.rankone.io.internal.table.Messages;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The time that each label of a mode means.
 *
 * @param times on the scale; {@link #NONE} for a label that is no period
 * @param lastDays for dates, each label's last day, counted from 1970; otherwise the times
 * @param step between one period and the next
 * @param span the months that one time stands for, if the labels are dates
 * @param grouped whether --period has put the dates into periods
 * @param names of the times
 */
record Times(
        String column,
        List<String> labels,
        Scale scale,
        int[] times,
        int[] lastDays,
        int step,
        int span,
        boolean grouped,
        SortedMap<Integer, String> names) {

    static final int NONE = Dates.NONE;

    /** What a time counts. */
    enum Scale {
        /** Months from the year 0. */
        MONTHS,
        /** Days from 1970, for dates that are whole weeks apart. */
        DAYS,
        NUMBERS,
        /** Labels that cannot be read follow each other as they come. */
        PLACES
    }

    /** As in 2023 (unaudited) or 2024*. */
    private static final Pattern REMARK = Pattern.compile("(?<=\\S)\\s*(\\([^()]*\\)|\\[[^]]*]|[*†‡]+)$");

    /** The labels that are known to be no periods have no say in how the others are read. */
    static Times of(String column, List<String> labels, BitSet strays, Request request) {
        int[] kept = IntStream.range(0, labels.size())
                .filter(label -> !strays.get(label))
                .toArray();
        List<String> written = Arrays.stream(kept).mapToObj(labels::get).toList();
        List<String> bare = written.stream()
                .map(label -> REMARK.matcher(label).replaceFirst(""))
                .toList();
        // In Year (1), Year (2) the brackets hold the number itself.
        bare = bare.stream().distinct().count() * 2 > bare.size() + 1 ? bare : written;
        UnaryOperator<int[]> spread = some -> {
            int[] all = new int[labels.size()];
            Arrays.fill(all, NONE);
            IntStream.range(0, kept.length).forEach(at -> all[kept[at]] = some[at]);
            return all;
        };
        DatedLabels dates = DatedLabels.of(column, bare, request);
        if (dates != null) {
            return of(
                    column,
                    labels,
                    dates.weekly() ? Scale.DAYS : Scale.MONTHS,
                    spread.apply(dates.times()),
                    spread.apply(dates.lastDays()),
                    dates.span(),
                    dates.grouped());
        }
        double[] ages = Ages.of(bare);
        int[] numbers =
                spread.apply(ages == null ? IntStream.range(0, kept.length).toArray() : whole(ages));
        return of(column, labels, ages == null ? Scale.PLACES : Scale.NUMBERS, numbers, numbers, 1, false);
    }

    private static Times of(
            String column, List<String> labels, Scale scale, int[] times, int[] lastDays, int span, boolean grouped) {
        SortedMap<Integer, String> names = new TreeMap<>();
        for (int label = 0; label < times.length; label++) {
            if (times[label] != NONE) {
                String name = grouped ? Dates.name(times[label], span) : labels.get(label);
                String other = names.put(times[label], name);
                if (other != null && !other.equals(name)) {
                    throw ReserveCode.BAD_TRIANGLE
                            .of("the labels " + Messages.list(List.of(other, name)) + " of " + Messages.quote(column)
                                    + " mean one period; leave one out with --ignore")
                            .refusal();
                }
            }
        }
        if (names.isEmpty()) {
            throw ReserveCode.BAD_TRIANGLE
                    .of("no period is left in " + Messages.quote(column))
                    .refusal();
        }
        int step = span > 1 || grouped
                ? span
                : names.keySet().stream()
                        .mapToInt(time -> time - names.firstKey())
                        .reduce(scale == Scale.MONTHS ? 12 : 0, Times::gcd);
        return new Times(column, labels, scale, times, lastDays, Math.max(step, 1), span, grouped, names);
    }

    /** With other times for the labels. One that had none ends with its period. */
    Times with(int[] others) {
        int[] ends = IntStream.range(0, others.length)
                .map(label -> !dated() || others[label] == NONE
                        ? others[label]
                        : times[label] == NONE ? DatedLabels.lastDay(others[label] + span - 1) : lastDays[label])
                .toArray();
        return of(column, labels, scale, others, ends, span, grouped);
    }

    /** With the periods numbered one after the other, however far apart their labels are. */
    Times ranked() {
        int[] ranks = Arrays.stream(times)
                .map(time -> time == NONE ? NONE : names.headMap(time).size())
                .toArray();
        return of(column, labels, Scale.PLACES, ranks, ranks, 1, false);
    }

    static int gcd(int one, int other) {
        return other == 0 ? Math.abs(one) : gcd(other, one % other);
    }

    /** Fractions, as of years, become twelfths. */
    private static int[] whole(double[] ages) {
        int unit = Arrays.stream(ages).anyMatch(age -> age % 1 > 0) ? 12 : 1;
        return Arrays.stream(ages)
                .mapToInt(age -> Double.isNaN(age) ? NONE : (int) Math.round(unit * age))
                .toArray();
    }

    boolean dated() {
        return scale == Scale.MONTHS;
    }

    int first() {
        return names.firstKey();
    }

    /** The labels that are periods, as the table has them. */
    IntStream periods() {
        return IntStream.range(0, times.length).filter(label -> times[label] != NONE);
    }

    /** For each time, the last day that a label reaches in it. */
    SortedMap<Integer, Integer> closingDays() {
        return periods()
                .boxed()
                .collect(Collectors.toMap(label -> times[label], label -> lastDays[label], Math::max, TreeMap::new));
    }

    /** The name of a time, which need not be among the labels. */
    String name(int time) {
        return names.getOrDefault(
                time,
                dated()
                        ? Dates.name(grouped ? time : time - (step > 1 ? time % step : 0), step)
                        : scale == Scale.DAYS ? LocalDate.ofEpochDay(time).toString() : "" + time);
    }
}
