package io.github.rankone.io.internal.calendar;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Labels that are calendar periods or dates.
 *
 * @param months for each label its first month, counted from the year 0; {@link #NONE} if it is no date
 * @param days its day of the month; 0 if it has none
 * @param span the months that a label stands for; 1 for a day
 * @param daily whether some month has several labels
 */
public record Dates(int[] months, int[] days, int span, boolean daily) {
    /** Stands for a label that means no time. */
    public static final int NONE = Integer.MIN_VALUE;

    private static final String YEAR = "((?:18|19|20|21)\\d\\d)";
    private static final String TIME = "(?:[ T]\\d\\d?:\\d\\d.*)?";
    private static final Pattern WHOLE_YEAR =
            Pattern.compile("\\p{L}{0,3}[ _-]?" + YEAR + "(?:\\.0+|[/-]\\d\\d(?:\\d\\d)?)?");
    private static final Pattern YEAR_PART = Pattern.compile("((?:18|19|20|21)?\\d\\d)[ ._/-]?([QH])([1-4])");
    private static final Pattern PART_YEAR =
            Pattern.compile("(?:([QH])([1-4])|([1-4])([QH]))[ ./'-]?(\\d\\d|" + YEAR + ")");
    private static final Pattern YEAR_MONTH =
            Pattern.compile(YEAR + "(?:[./M-](\\d\\d?)(?:[./-]\\d\\d?" + TIME + ")?|(\\d\\d)(?:\\d\\d)?)");
    private static final Pattern MONTH_YEAR = Pattern.compile(
            "(?:(\\d\\d?)[ ./-]+)?(\\d\\d?|\\p{L}{3,12})[ ./-]+(?:\\d\\d?, )?(\\d\\d|" + YEAR + ")" + TIME);
    private static final Pattern YEAR_NAME = Pattern.compile(YEAR + "[ ./-]*(\\p{L}{3,12})\\.?");
    private static final List<String> LANGUAGES =
            List.of("en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "pl", "ru", "tr");

    /** The words that were looked up, since the names of other languages are slow to search. */
    private static final Map<String, Integer> NAMED_MONTHS = Collections.synchronizedMap(new WeakHashMap<>());

    private record Period(int month, int span) {}

    /**
     * The readings of some labels: none unless most are dates, and two if it is not clear whether the day or the month comes first.
     * Then the one with the day first leads.
     */
    public static List<Dates> readings(List<String> written) {
        List<String> labels = withQuarters(written);
        // 2010/11 is a year of accounts if every label runs into the next year, and else a month.
        boolean fiscal = labels.stream()
                .filter(label -> label.matches("\\d{4}[/–-]\\d\\d"))
                .allMatch(label ->
                        (Integer.parseInt(label.substring(0, 4)) + 1) % 100 == Integer.parseInt(label.substring(5)));
        Dates dayFirst = read(labels, true, fiscal);
        Dates monthFirst = read(labels, false, fiscal);
        Dates dates = monthFirst.count() > dayFirst.count() ? monthFirst : dayFirst;
        if (2 * dates.count() <= labels.size()) {
            return List.of();
        }
        if (monthFirst.count() != dayFirst.count()
                || Arrays.equals(dayFirst.months, monthFirst.months)
                || labels.get(0).contains(".")) {
            return List.of(dates);
        }
        return List.of(dayFirst, monthFirst);
    }

    /** Where several years have only the parts 1 to 4, as in 20234, 20241 or 2023.4, 2024.1, those are quarters, or halves. */
    private static List<String> withQuarters(List<String> labels) {
        if (!labels.stream().allMatch(label -> label.matches(YEAR + "\\.?[1-4]"))
                || labels.stream()
                                .map(label -> label.substring(0, 4))
                                .distinct()
                                .count()
                        < 2
                || labels.stream().noneMatch(label -> label.endsWith("2"))) {
            return labels;
        }
        String unit = labels.stream().allMatch(label -> label.matches(".*[12]")) ? "H" : "Q";
        return labels.stream()
                .map(label -> label.substring(0, 4) + unit + label.substring(label.length() - 1))
                .toList();
    }

    /** The number of one or two digits that is not the month. */
    private static int day(String label, int month) {
        if (label.matches("\\D*\\d\\d")) {
            // In Mar-24 the number is the year.
            return 0;
        }
        if (label.matches("\\d{8}")) {
            return Integer.parseInt(label.substring(6));
        }
        List<Integer> numbers = Arrays.stream(label.split("\\D+"))
                .filter(word -> !word.isEmpty())
                .limit(3)
                .filter(word -> word.length() <= 2)
                .map(Integer::valueOf)
                .collect(Collectors.toCollection(ArrayList::new));
        if (!label.matches(".*\\p{L}{3}.*\\d")) {
            numbers.remove(Integer.valueOf(month % 12 + 1));
        }
        return numbers.isEmpty() ? 0 : numbers.get(0);
    }

    /** The number of labels that are dates. */
    public long count() {
        return Arrays.stream(months).filter(month -> month != NONE).count();
    }

    private static Dates read(List<String> labels, boolean dayFirst, boolean fiscal) {
        int[] months = new int[labels.size()];
        int[] days = new int[months.length];
        int span = 12;
        BitSet seen = new BitSet();
        boolean daily = false;
        for (int at = 0; at < months.length; at++) {
            Period period = parse(labels.get(at).toUpperCase(Locale.ROOT).replace('–', '-'), dayFirst, fiscal);
            months[at] = period == null ? NONE : period.month;
            if (period != null) {
                days[at] = period.span == 1 ? day(labels.get(at), period.month) : 0;
                span = Math.min(span, period.span);
                daily |= seen.get(period.month);
                seen.set(period.month);
            }
        }
        return new Dates(months, days, span, daily);
    }

    private static @Nullable Period parse(String label, boolean dayFirst, boolean fiscal) {
        Matcher match = YEAR_MONTH.matcher(label);
        if (match.matches() && !label.matches(fiscal ? "\\d{4}([/-]\\d\\d|\\.0+)" : "\\d{4}\\.0+")) {
            return period(match.group(1), Integer.parseInt(match.group(match.group(2) == null ? 3 : 2)), 1);
        }
        if (match.usePattern(WHOLE_YEAR).reset().matches()
                && (label.charAt(0) <= '9' || month(label.replaceAll("\\P{L}.*", "")) == 0)) {
            return period(match.group(1), 1, 12);
        }
        if (match.usePattern(YEAR_NAME).reset().matches()) {
            return period(match.group(1), month(match.group(2)), 1);
        }
        if (match.usePattern(YEAR_PART).reset().matches()) {
            return period(
                    match.group(1),
                    Integer.parseInt(match.group(3)),
                    match.group(2).equals("Q") ? 3 : 6);
        }
        if (match.usePattern(PART_YEAR).reset().matches()) {
            return period(
                    match.group(5),
                    Integer.parseInt(match.group(match.group(2) == null ? 3 : 2)),
                    label.contains("Q") ? 3 : 6);
        }
        if (!match.usePattern(MONTH_YEAR).reset().matches()) {
            return null;
        }
        String middle = match.group(2);
        if (middle.charAt(0) > '9') {
            return period(match.group(3), month(middle), 1);
        }
        // 12-24 is a range of ages, and no month.
        return match.group(1) == null && match.group(4) == null
                ? null
                : period(
                        match.group(3),
                        Integer.parseInt(dayFirst || match.group(1) == null ? middle : match.group(1)),
                        1);
    }

    /** The month, from 1, whose name begins with a word of three letters or more in the first language that has just one such; else 0. */
    static int month(String word) {
        return word.length() < 3
                ? 0
                : NAMED_MONTHS.computeIfAbsent(
                        word.toLowerCase(Locale.ROOT),
                        key -> LANGUAGES.stream()
                                .map(language -> Arrays.stream(Month.values())
                                        .filter(month -> language.equals("en")
                                                ? month.name()
                                                        .toLowerCase(Locale.ROOT)
                                                        .startsWith(key)
                                                : Stream.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)
                                                        .anyMatch(style -> month.getDisplayName(
                                                                        style, Locale.forLanguageTag(language))
                                                                .toLowerCase(Locale.ROOT)
                                                                .startsWith(key)))
                                        .toList())
                                .filter(months -> months.size() == 1)
                                .mapToInt(months -> months.get(0).getValue())
                                .findFirst()
                                .orElse(key.equals("mrz") ? 3 : 0));
    }

    /** The period with this number, from 1, within a year. Two digits stand for a year from 1970 to 2069. */
    private static @Nullable Period period(String year, int number, int span) {
        int written = Integer.parseInt(year);
        int full = written >= 100 ? written : written + (written < 70 ? 2000 : 1900);
        return number < 1 || number * span > 12 ? null : new Period(12 * full + (number - 1) * span, span);
    }

    /** The name of the period that starts with a month. One that is not of the calendar is named by both ends: 2023/24, 2024-02/04. */
    public static String name(int month, int span) {
        int year = month / 12;
        if (month % span != 0) {
            return span == 12
                    ? String.format(Locale.ROOT, "%d/%02d", year, (year + 1) % 100)
                    : String.format(Locale.ROOT, "%s/%02d", name(month, 1), (month + span - 1) % 12 + 1);
        }
        int number = month % 12 / span + 1;
        return span == 12
                ? "" + year
                : span == 6
                        ? year + "H" + number
                        : span == 3 ? year + "Q" + number : String.format(Locale.ROOT, "%d-%02d", year, month % 12 + 1);
    }
}
