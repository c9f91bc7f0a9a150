package io.github.rankone.io.internal.read.meaning;

import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.table.Mode;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Orders labels by the time that they mean: numbers, ages with units, dates, quarters and the names of months. */
final class Chronology {
    /** Labels from first to last. An order that is not certain is to be checked against the values. */
    record Order(List<String> labels, boolean certain) {}

    private static final Pattern TOKEN = Pattern.compile("\\d+|\\p{L}+");
    private static final Pattern AGE = Pattern.compile("(\\d+(?:[.,]\\d+)?) ?(\\p{L}+)\\.?");
    private static final Pattern CLOCK = Pattern.compile("(?i).*\\d ?(h|hrs?|hours?|s|secs?|[ap]m)");
    private static final List<String> LANGUAGES =
            List.of("en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "pl", "ru", "tr");

    /** The words for a unit of time, each of which may be cut short, and its length in days. */
    private static final List<Map.Entry<String, Double>> UNITS = List.of(
            Map.entry(" days", 1.0),
            Map.entry(" weeks wks", 7.0),
            Map.entry(" months mths mos", 365.25 / 12),
            Map.entry(" quarters qtrs", 365.25 / 4),
            Map.entry(" years yrs", 365.25));

    private Chronology() {}

    /** Labels without a known meaning keep the order of the file. */
    static Order of(Mode mode) {
        List<String> labels = mode.labels();
        if (mode.isNumbered() || labels.size() == 1) {
            return new Order(labels, true);
        }
        // Beside hours or seconds an m may be minutes, and on a clock of twelve hours 12 comes before 1.
        if (labels.stream().anyMatch(label -> CLOCK.matcher(label).matches())) {
            return new Order(labels, false);
        }
        // 11.2023 is a month, and no decimal number.
        List<String> sorted = labels.stream().allMatch(label -> label.matches("\\d\\d?\\.20\\d\\d"))
                ? null
                : sorted(labels, label -> NumberSyntax.real(label.replace(',', '.'), '.'));
        sorted = sorted != null ? sorted : sorted(labels, Chronology::days);
        if (sorted != null) {
            return new Order(sorted, true);
        }
        for (String language : LANGUAGES) {
            Order order = byForm(
                    labels,
                    labels.stream().map(label -> fields(label, language)).toList());
            if (order != null) {
                return order;
            }
        }
        return new Order(labels, false);
    }

    /** Null unless every label has a time of its own. */
    private static @Nullable List<String> sorted(List<String> labels, ToDoubleFunction<String> time) {
        SortedMap<Double, String> byTime = new TreeMap<>();
        labels.forEach(label -> byTime.put(time.applyAsDouble(label), label));
        return byTime.size() == labels.size() && !byTime.containsKey(Double.NaN) ? List.copyOf(byTime.values()) : null;
    }

    /** The length of an age such as 3m or 2 years; NaN for anything else. */
    private static double days(String label) {
        Matcher age = AGE.matcher(label.toLowerCase(Locale.ROOT));
        if (!age.matches()) {
            return Double.NaN;
        }
        return Double.parseDouble(age.group(1).replace(',', '.'))
                * UNITS.stream()
                        .filter(unit -> unit.getKey().contains(" " + age.group(2)))
                        .mapToDouble(Map.Entry::getValue)
                        .findFirst()
                        .orElse(Double.NaN);
    }

    /** A label's numbers, and its form, in which # stands for a number and @ for the name of a month. */
    private record Parts(List<String> form, List<Long> numbers) {}

    private static Parts fields(String label, String language) {
        Parts fields = new Parts(new ArrayList<>(), new ArrayList<>());
        for (Matcher token = TOKEN.matcher(label.toLowerCase(Locale.ROOT).replaceAll("(?<=\\d)(st|nd|rd|th)\\b", ""));
                token.find(); ) {
            long number = Mode.wholeNumber(token.group());
            long month = number < 0 ? month(token.group(), language) : -1;
            fields.form.add(number >= 0 ? "#" : month > 0 ? "@" : token.group());
            if (number >= 0 || month > 0) {
                fields.numbers.add(Math.max(number, month));
            }
        }
        return fields;
    }

    private static long month(String word, String language) {
        Locale locale = Locale.forLanguageTag(language);
        long[] months = Arrays.stream(Month.values())
                .filter(month -> word.length() >= 3
                        && Stream.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)
                                .anyMatch(style -> month.getDisplayName(style, locale)
                                        .toLowerCase(Locale.ROOT)
                                        .startsWith(word)))
                .mapToLong(Month::getValue)
                .toArray();
        return months.length == 1 ? months[0] : -1;
    }

    /** For labels of one form. Null if they have none, or if it can be read in ways that disagree. */
    private static @Nullable Order byForm(List<String> labels, List<Parts> fields) {
        List<String> form = fields.get(0).form;
        if (fields.get(0).numbers.isEmpty() || fields.stream().anyMatch(other -> !other.form.equals(form))) {
            return null;
        }
        List<String> kinds = form.stream()
                .filter(token -> token.equals("#") || token.equals("@"))
                .toList();
        List<LongSummaryStatistics> ranges = IntStream.range(0, kinds.size())
                .mapToObj(field -> fields.stream()
                        .mapToLong(each -> each.numbers.get(field))
                        .summaryStatistics())
                .toList();
        Set<List<String>> readings = new LinkedHashSet<>();
        Set<List<String>> regular = new LinkedHashSet<>();
        for (int[] ranking : rankings(kinds, ranges)) {
            List<long[]> keys = fields.stream()
                    .map(each ->
                            Arrays.stream(ranking).mapToLong(each.numbers::get).toArray())
                    .toList();
            List<String> reading = IntStream.range(0, labels.size())
                    .boxed()
                    .sorted(Comparator.comparing(keys::get, Arrays::compare))
                    .map(labels::get)
                    .toList();
            readings.add(reading);
            if (stepsEvenly(keys)) {
                regular.add(reading);
            }
        }
        readings = readings.size() > 1 ? regular : readings;
        if (readings.size() != 1) {
            return null;
        }
        List<String> sorted = readings.iterator().next();
        boolean dated = kinds.size() > 1 && ranges.stream().anyMatch(Chronology::isYear);
        return dated
                ? new Order(sorted, true)
                : new Order(
                        kinds.size() == 1 && (form.contains("@") || form.contains("q"))
                                ? rotated(sorted, labels)
                                : sorted,
                        false);
    }

    /** Whether years and months that lead these keys follow at equal steps, as Nov-24, Dec-24 and Jan-25 do. */
    private static boolean stepsEvenly(List<long[]> keys) {
        long[] months = keys.stream()
                .filter(key -> key.length > 1 && key[1] <= 12)
                .mapToLong(key -> 12 * key[0] + key[1])
                .sorted()
                .distinct()
                .toArray();
        return months.length == keys.size()
                && months.length > 2
                && IntStream.range(1, months.length)
                        .allMatch(at -> months[at] - months[at - 1] == months[1] - months[0]);
    }

    private static boolean isYear(LongSummaryStatistics range) {
        return range.getMin() >= 1800 && range.getMax() <= 2200;
    }

    /** The ways to rank the fields from the year down that their ranges allow. Parts after the third are a time of day. */
    private static List<int[]> rankings(List<String> kinds, List<LongSummaryStatistics> ranges) {
        int count = kinds.size();
        int named = kinds.indexOf("@");
        if (count == 1 || (isYear(ranges.get(0)) && count > 2)) {
            return List.of(IntStream.range(0, count).toArray());
        }
        List<int[]> rankings = new ArrayList<>();
        if (count == 2) {
            // A year outranks a month, which outranks a day; two digits beside a quarter are a year.
            for (int major = 0; major < 2; major++) {
                LongSummaryStatistics high = ranges.get(major);
                LongSummaryStatistics low = ranges.get(1 - major);
                if (isYear(high)
                        ? major == 0 || !isYear(low)
                        : !isYear(low)
                                && (major == named
                                        ? low.getMax() <= 31
                                        : named >= 0 || high.getMax() > 4 || low.getMax() <= 4)) {
                    rankings.add(new int[] {major, 1 - major});
                }
            }
            return rankings;
        }
        for (int[] date : new int[][] {{2, 1, 0}, {2, 0, 1}, {0, 1, 2}}) {
            if (ranges.get(date[1]).getMax() <= 12
                    && ranges.get(date[2]).getMax() <= 31
                    && (named < 0 || named == date[1])) {
                rankings.add(IntStream.concat(Arrays.stream(date), IntStream.range(3, count))
                        .toArray());
            }
        }
        return rankings;
    }

    /** A year of accounts may start in any month or quarter: where the file goes round once, forward or back, its start holds. */
    private static List<String> rotated(List<String> sorted, List<String> inFile) {
        List<String> twice = Stream.concat(sorted.stream(), sorted.stream()).toList();
        List<String> backward = new ArrayList<>(inFile);
        Collections.reverse(backward);
        if (sorted.size() < 3) {
            return sorted;
        }
        return Collections.indexOfSubList(twice, inFile) >= 0
                ? inFile
                : Collections.indexOfSubList(twice, backward) >= 0 ? backward : sorted;
    }
}
