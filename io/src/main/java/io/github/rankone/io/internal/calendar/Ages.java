package io.github.rankone.io.internal.calendar;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Labels that count periods and are no dates: 3, lag 3, 12m, 2 years, 12-24, or N-4 and N+1 beside a plain N. */
public final class Ages {
    /** A word, a number, and perhaps a unit. */
    private static final Pattern NUMBERED = Pattern.compile("(\\D*?)(\\d{1,6}(?:[.,]\\d+)?)(?!\\d) ?(\\p{L}*).*");

    /** A letter or two for the present period, and how far from it the label lies. */
    private static final Pattern RELATIVE = Pattern.compile("(?:\\p{L}+ )?(\\p{L}{1,2})(?: ?([-+−–]) ?(\\d{1,3}))?");

    /** The words for a unit of time, each of which may be cut short, and its length in months. */
    private static final List<Map.Entry<String, Double>> UNITS = List.of(
            Map.entry(" days", 12 / 365.25),
            Map.entry(" weeks wks", 84 / 365.25),
            Map.entry(" months mths mos", 1.0),
            Map.entry(" quarters qtrs", 3.0),
            Map.entry(" years yrs", 12.0));

    private Ages() {}

    /**
     * Each label's number, or NaN for one that lacks the form that most labels have; null if they have no such form. The
     * numbers are months if the labels have different units.
     */
    public static double @Nullable [] of(List<String> labels) {
        List<Matcher> relative = commonest(labels, RELATIVE);
        if (2 * count(relative) >= labels.size() && isRelative(relative)) {
            return relative.stream()
                    .mapToDouble(match -> !match.matches()
                            ? Double.NaN
                            : match.group(2) == null
                                    ? 0
                                    : (match.group(2).equals("+") ? 1 : -1) * Integer.parseInt(match.group(3)))
                    .toArray();
        }
        List<Matcher> matches = commonest(labels, NUMBERED);
        List<Matcher> periods = matches.stream().filter(Matcher::matches).toList();
        if (2 * periods.size() < labels.size()) {
            return null;
        }
        boolean mixed = periods.stream()
                        .mapToDouble(match -> months(match.group(3)))
                        .filter(Double::isFinite)
                        .distinct()
                        .count()
                > 1;
        // Years of two digits run from 99 on to 00.
        List<String> numbers = periods.stream().map(match -> match.group(2)).toList();
        boolean wraps = numbers.containsAll(List.of("99", "00"))
                && numbers.stream().allMatch(number -> number.matches("[0-27-9]\\d"));
        return matches.stream()
                .mapToDouble(match -> {
                    double number =
                            match.matches() ? Double.parseDouble(match.group(2).replace(',', '.')) : Double.NaN;
                    return wraps
                            ? number + (number < 70 ? 100 : 0)
                            : mixed && match.matches() && months(match.group(3)) > 0
                                    ? number * months(match.group(3))
                                    : number;
                })
                .toArray();
    }

    /** Whether every label is a number with a unit of time. */
    static boolean haveUnits(List<String> labels) {
        return labels.stream()
                .map(NUMBERED::matcher)
                .allMatch(match -> match.matches()
                        && match.group().matches("[\\d.,]+ ?\\p{L}+\\.?")
                        && months(match.group(3)) > 0);
    }

    /** In DY-1, DY-2 the dash may only join. It counts back where the letter also stands alone, or is one of those in use for the present. */
    private static boolean isRelative(List<Matcher> matches) {
        List<Matcher> found = matches.stream().filter(Matcher::matches).toList();
        return found.stream().anyMatch(match -> match.group(2) != null)
                && found.stream()
                        .anyMatch(match ->
                                match.group(2) == null || match.group(1).matches("[NnTt]"));
    }

    /** A matcher for each label, of which only those match that have the commonest first group. */
    private static List<Matcher> commonest(List<String> labels, Pattern pattern) {
        List<Matcher> matches = labels.stream().map(pattern::matcher).toList();
        String word = matches.stream()
                .filter(Matcher::matches)
                .collect(Collectors.groupingBy(match -> match.group(1), LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
        return matches.stream()
                .map(match -> match.matches() && match.group(1).equals(word) ? match : match.reset(""))
                .toList();
    }

    private static long count(List<Matcher> matches) {
        return matches.stream().filter(Matcher::matches).count();
    }

    /** NaN for a word that is no unit. */
    private static double months(String unit) {
        return UNITS.stream()
                .filter(each -> !unit.isEmpty() && each.getKey().contains(" " + unit.toLowerCase(Locale.ROOT)))
                .mapToDouble(Map.Entry::getValue)
                .findFirst()
                .orElse(Double.NaN);
    }
}
