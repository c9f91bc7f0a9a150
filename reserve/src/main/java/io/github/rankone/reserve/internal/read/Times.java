package io.github.rankone.reserve.internal.read;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Messages;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
    static final int NONE = Integer.MIN_VALUE;

    /** A word, a number, and perhaps a unit: lag 3, 12m, 2 years, 12-24. */
    private static final Pattern NUMBERED = Pattern.compile("(\\D*?)(\\d{1,6}(?:\\.\\d+)?)(?!\\d) ?(\\p{L}?).*");

    /** Dates are grouped into periods of so many months, unless that is 0. Labels without numbers follow each other as they come. */
    static Times of(String column, List<String> labels, int period) {
        Dates dates = Dates.of(column, labels, period);
        if (dates != null && dates.daily() && period == 0) {
            throw new InputException(Messages.quote(column)
                    + " has several dates in one month; group them with --period year, quarter or month");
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
                    throw new InputException("the labels " + Messages.list(List.of(other, name)) + " of "
                            + Messages.quote(column) + " mean one period; leave one out with --ignore");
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

    /** Years and quarters become months where units are mixed, or where there are fractions. */
    private static int[] numbers(List<String> labels) {
        List<Matcher> matches = labels.stream().map(NUMBERED::matcher).toList();
        Map<String, List<Matcher>> byWord = matches.stream()
                .filter(Matcher::matches)
                .collect(Collectors.groupingBy(match -> match.group(1), LinkedHashMap::new, Collectors.toList()));
        List<Matcher> periods = byWord.values().stream()
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
        if (2 * periods.size() < labels.size()) {
            return IntStream.range(0, labels.size()).toArray();
        }
        boolean mixed = periods.stream()
                        .map(match -> match.group(3))
                        .filter(unit -> !unit.isEmpty())
                        .distinct()
                        .count()
                > 1;
        boolean fractions = periods.stream().anyMatch(match -> Double.parseDouble(match.group(2)) % 1 != 0);
        Set<Matcher> kept = new HashSet<>(periods);
        // Years of two digits run from 99 on to 00.
        boolean wraps = periods.stream().allMatch(match -> match.group(2).matches("[0-27-9]\\d"))
                && periods.stream().anyMatch(match -> match.group(2).equals("99"))
                && periods.stream().anyMatch(match -> match.group(2).equals("00"));
        return matches.stream()
                .mapToInt(match -> !kept.contains(match)
                        ? NONE
                        : wraps
                                ? Integer.parseInt(match.group(2))
                                        + (match.group(2).charAt(0) < '7' ? 100 : 0)
                                : (int) Math.round(Double.parseDouble(match.group(2))
                                        * (mixed
                                                ? Map.of("y", 12, "q", 3)
                                                        .getOrDefault(
                                                                match.group(3).toLowerCase(Locale.ROOT), 1)
                                                : fractions ? 12 : 1)))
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
