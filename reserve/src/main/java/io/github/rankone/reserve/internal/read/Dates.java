package io.github.rankone.reserve.internal.read;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Labels that are calendar periods or dates.
 *
 * @param months for each label its first month, counted from the year 0; {@link Times#NONE} if it is no date
 * @param days its day of the month; 0 if it has none
 * @param span the months that a label stands for; 1 for a day
 * @param daily whether some month has several labels
 */
record Dates(int[] months, int[] days, int span, boolean daily) {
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
            "(?:(\\d\\d?)[ ./-]+)?(\\d\\d?|[A-Z]{3,9})[ ./-]+(?:\\d\\d?, )?(\\d\\d|" + YEAR + ")" + TIME);
    private static final String MONTH_NAMES = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";

    private record Period(int month, int span) {}

    /** Null unless most labels are dates. Throws {@link InputException} if it matters, and is not clear, whether the day comes first. */
    static @Nullable Dates of(String column, List<String> written, int period) {
        List<String> labels = withQuarters(written);

        // 2010/11 is a year of accounts if every label runs into the next year, and else a month.
        boolean fiscal = labels.stream()
                .filter(label -> label.matches("\\d{4}[/-]\\d\\d"))
                .allMatch(label ->
                        (Integer.parseInt(label.substring(0, 4)) + 1) % 100 == Integer.parseInt(label.substring(5)));
        Dates dayFirst = read(labels, true, fiscal);
        Dates monthFirst = read(labels, false, fiscal);
        Dates dates = monthFirst.count() > dayFirst.count() ? monthFirst : dayFirst;
        if (2 * dates.count() <= labels.size()) {
            return null;
        }
        if (monthFirst.count() != dayFirst.count()
                || period == 12
                || Arrays.equals(dayFirst.months, monthFirst.months)
                || labels.get(0).contains(".")) {
            return dates;
        }
        if (dayFirst.daily == monthFirst.daily) {
            throw new InputException("the dates of " + Messages.quote(column)
                    + " may have the day or the month first; write them as 2024-03-31, or pass --period year");
        }
        return dayFirst.daily ? monthFirst : dayFirst;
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

    private long count() {
        return Arrays.stream(months).filter(month -> month != Times.NONE).count();
    }

    private static Dates read(List<String> labels, boolean dayFirst, boolean fiscal) {
        int[] months = new int[labels.size()];
        int[] days = new int[months.length];
        int span = 12;
        BitSet seen = new BitSet();
        boolean daily = false;
        for (int at = 0; at < months.length; at++) {
            Period period = parse(labels.get(at).toUpperCase(Locale.ROOT), dayFirst, fiscal);
            months[at] = period == null ? Times.NONE : period.month;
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
        if (match.usePattern(WHOLE_YEAR).reset().matches() && (label.charAt(0) <= '9' || month(label) == 0)) {
            return period(match.group(1), 1, 12);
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

    /** From 1; 0 if the text starts with no month's name. */
    private static int month(String text) {
        int at = MONTH_NAMES.indexOf(text.substring(0, 3));
        return at >= 0 && at % 3 == 0 ? at / 3 + 1 : 0;
    }

    /** The period with this number, from 1, within a year. Two digits stand for a year from 1970 to 2069. */
    private static @Nullable Period period(String year, int number, int span) {
        int written = Integer.parseInt(year);
        int full = written >= 100 ? written : written + (written < 70 ? 2000 : 1900);
        return number < 1 || number * span > 12 ? null : new Period(12 * full + (number - 1) * span, span);
    }

    /** The name of the period that holds a month. */
    static String name(int month, int span) {
        int year = month / 12;
        int number = month % 12 / span + 1;
        return span == 12
                ? "" + year
                : span == 6
                        ? year + "H" + number
                        : span == 3 ? year + "Q" + number : String.format(Locale.ROOT, "%d-%02d", year, month % 12 + 1);
    }
}
