package io.github.rankone.io.internal.calendar;

import io.github.rankone.io.internal.table.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Orders labels by the time that they mean: as numbers, as {@link Ages}, as {@link Dates}, or by the numbers and months within them. */
public final class Chronology {
    /** Labels from first to last. An order that is not certain is to be checked against the values. */
    public record Order(List<String> labels, boolean certain) {}

    private static final Pattern TOKEN = Pattern.compile("\\d+|\\p{L}+");
    private static final Pattern CLOCK = Pattern.compile("(?i).*\\d ?(h|hrs?|hours?|s|secs?|[ap]m)");
    private static final Pattern YEAR = Pattern.compile("(?<!\\d)(18|19|20|21)\\d\\d(?!\\d)");

    private Chronology() {}

    /** Labels without a known meaning keep the order of the file. */
    public static Order of(Mode mode) {
        List<String> labels = mode.labels();
        if (mode.isNumbered() || labels.size() == 1) {
            return new Order(labels, true);
        }
        // Beside hours or seconds an m may be minutes, and on a clock of twelve hours 12 comes before 1.
        if (labels.stream().anyMatch(label -> CLOCK.matcher(label).matches())) {
            return new Order(labels, false);
        }
        // 11.2023 is a month, and no decimal number.
        double[] numbers = Ages.haveUnits(labels)
                ? Ages.of(labels)
                : labels.stream().allMatch(label -> label.matches("\\d\\d?\\.20\\d\\d"))
                        ? null
                        : labels.stream()
                                .mapToDouble(label -> label.matches("-?\\d+([.,]\\d+)?([eE][-+]?\\d+)?")
                                        ? Double.parseDouble(label.replace(',', '.'))
                                        : Double.NaN)
                                .toArray();
        if (numbers != null
                && Arrays.stream(numbers).filter(Double::isFinite).distinct().count() == numbers.length) {
            return new Order(sorted(labels, Comparator.comparingDouble(at -> numbers[at])), true);
        }
        List<String> plain = labels.stream()
                .map(label -> label.replaceAll("(?<=\\d)(st|nd|rd|th)\\b", ""))
                .toList();
        List<long[]> fields = plain.stream().map(Chronology::fields).toList();
        Comparator<Integer> byFields = Comparator.comparing(fields::get, Arrays::compare);
        boolean hasYears = labels.stream().allMatch(label -> YEAR.matcher(label).find());
        List<Dates> readings = Dates.readings(plain).stream()
                .filter(dates -> dates.count() == labels.size())
                .toList();
        if (!readings.isEmpty()) {
            // Two digits beside a month may be its day or its year, so they must step evenly, as must a choice between
            // readings.
            List<List<String>> orders = orders(labels, readings, byFields);
            orders = orders.size() == 1 && (hasYears || readings.get(0).span() > 1 || fields.get(0).length > 2)
                    ? orders
                    : orders(
                            labels,
                            readings.stream().filter(Chronology::stepsEvenly).toList(),
                            byFields);
            return orders.size() == 1 ? new Order(orders.get(0), hasYears) : new Order(labels, false);
        }
        if (fields.get(0).length == 0
                || plain.stream().map(Chronology::form).distinct().count() > 1) {
            return new Order(labels, false);
        }
        List<String> sorted = sorted(labels, byFields);
        boolean cyclic = fields.get(0).length == 1 && form(plain.get(0)).matches("(.* )?[@q]( .*)?");
        return new Order(cyclic ? rotated(sorted, labels) : sorted, hasYears && fields.get(0).length > 1);
    }

    private static List<List<String>> orders(List<String> labels, List<Dates> readings, Comparator<Integer> withinDay) {
        return readings.stream()
                .map(dates -> sorted(
                        labels,
                        Comparator.<Integer>comparingInt(at -> 32 * dates.months()[at] + dates.days()[at])
                                .thenComparing(withinDay)))
                .distinct()
                .toList();
    }

    private static List<String> sorted(List<String> labels, Comparator<Integer> byPlace) {
        return IntStream.range(0, labels.size())
                .boxed()
                .sorted(byPlace)
                .map(labels::get)
                .toList();
    }

    private static boolean stepsEvenly(Dates dates) {
        int[] months = Arrays.stream(dates.months()).sorted().toArray();
        return !dates.daily()
                && months.length > 2
                && IntStream.range(1, months.length)
                        .allMatch(at -> months[at] - months[at - 1] == months[1] - months[0]);
    }

    /** A label's words, with # for each number and @ for the name of a month. */
    private static String form(String label) {
        return tokens(label)
                .map(token -> Mode.wholeNumber(token) >= 0 ? "#" : Dates.month(token) > 0 ? "@" : token)
                .collect(Collectors.joining(" "));
    }

    /** A label's numbers: first any year, then any named month, then the others as they come. */
    private static long[] fields(String label) {
        return tokens(label)
                .sorted(Comparator.comparingInt(
                        token -> YEAR.matcher(token).matches() ? 0 : Mode.wholeNumber(token) < 0 ? 1 : 2))
                .filter(token -> Mode.wholeNumber(token) >= 0 || Dates.month(token) > 0)
                .mapToLong(token -> Mode.wholeNumber(token) >= 0 ? Mode.wholeNumber(token) : Dates.month(token))
                .toArray();
    }

    private static Stream<String> tokens(String label) {
        return TOKEN.matcher(label.toLowerCase(Locale.ROOT)).results().map(MatchResult::group);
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
