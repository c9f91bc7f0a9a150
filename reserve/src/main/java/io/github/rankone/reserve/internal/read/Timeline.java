package io.github.rankone.reserve.internal.read;

import io.github.rankone.io.internal.calendar.Dates;
import io.github.rankone.io.internal.table.Messages;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Places cells by origin and age, both counted from 0, and so on the calendar: origin × shift + age. */
final class Timeline {
    private static final int MAX_PERIODS = 2000;
    private static final int[] SHIFTS = {1, 2, 3, 4, 6, 12};

    private final Times origin;
    private final Times time;

    /** Whether the table gives valuations, and not ages. */
    final boolean calendar;

    private final int step;

    /** The youngest age, in the unit of the times. */
    private final int youngest;

    /** The ages that pass between one origin and the next. */
    final int shift;

    final int origins;
    final int ages;

    /** Both take a pass over the labels, and are needed for every cell or age. */
    private final SortedMap<Integer, Integer> closingDays;

    private final int firstMonth;

    Timeline(Axes axes, Request request, Set<Ledger.Cell> cells) {
        origin = axes.origin();
        time = axes.time();
        closingDays = time.closingDays();
        firstMonth = origin.dated() ? firstMonth(origin) : Times.NONE;
        calendar = time.dated()
                || request.valuation() != null
                || (request.development() == null && startsEverLater(cells));
        if (calendar && origin.dated() != time.dated()) {
            throw ReserveCode.BAD_TRIANGLE
                    .of("ages follow from " + Messages.quote(origin.column()) + " and " + Messages.quote(time.column())
                            + " only if both are dates, or both numbers; --development names a column of ages")
                    .refusal();
        }
        if (request.period() > 0
                && !calendar
                && origin.span() == request.period()
                && origin.names().size()
                        < Arrays.stream(origin.times())
                                .filter(each -> each != Times.NONE)
                                .count()) {
            throw ReserveCode.BAD_TRIANGLE
                    .of(
                            "--period would add up origins at one age, and so at different dates; it needs a column for --valuation")
                    .refusal();
        }
        step = calendar ? Times.gcd(origin.step(), time.step()) : time.step();
        if (calendar && step < time.step() && time.names().size() > 1) {
            throw ReserveCode.BAD_TRIANGLE
                    .of("the valuations are further apart than the origins; make them alike with --period")
                    .refusal();
        }
        refuseMisreadings(request, cells);
        Ledger.Cell first =
                cells.stream().min(Comparator.comparingInt(this::elapsed)).orElseThrow();
        youngest = elapsed(first);
        if (calendar && axes.isBeforeOrigin(youngest)) {
            throw ReserveCode.BAD_TRIANGLE
                    .of("the origin " + Messages.quote(origin.name(first.origin())) + " has a value at "
                            + Messages.quote(time.name(first.time())) + ", before it began")
                    .refusal();
        }
        origins = 1 + cells.stream().mapToInt(this::row).max().orElseThrow();
        ages = 1 + cells.stream().mapToInt(this::age).max().orElseThrow();
        if (Math.max(origins, ages) > MAX_PERIODS) {
            throw ReserveCode.BAD_TRIANGLE
                    .of("the labels span " + origins + " origins and " + ages + " ages, and the limit is " + MAX_PERIODS
                            + " of each; if one is no period, leave it out with --ignore")
                    .refusal();
        }
        boolean inMonths = origin.dated() && step % 3 == 0 && origin.step() % step == 0;
        shift = calendar || inMonths ? origin.step() / step : straightestDiagonal(cells);
    }

    /** Each of these would give a reserve that looks right. */
    private void refuseMisreadings(Request request, Set<Ledger.Cell> cells) {

        if (!calendar && origin.dated() && step % 3 == 0 && step > origin.step() && step % origin.step() == 0) {
            throw ReserveCode.BAD_TRIANGLE
                    .of("the ages are " + step + " months apart and the origins " + origin.step()
                            + "; make them alike, or give valuation dates and --period")
                    .refusal();
        }
        int[] starts = cells.stream()
                .collect(Collectors.toMap(Ledger.Cell::origin, Ledger.Cell::time, Math::min, TreeMap::new))
                .values()
                .stream()
                .mapToInt(start -> start)
                .toArray();
        if (!calendar
                && request.development() == null
                && starts.length > 2
                && IntStream.range(1, starts.length).allMatch(at -> starts[at] > starts[at - 1])) {
            throw ReserveCode.BAD_TRIANGLE
                    .of(
                            "each origin starts later in " + Messages.quote(time.column())
                                    + ", as at valuations and not at ages; write them as the origins are written, or if they are ages name them with --development")
                    .refusal();
        }
        if (!origin.dated()
                && (origin.names().lastKey() - origin.first()) / origin.step()
                        > 3 * origin.names().size()) {
            throw ReserveCode.BAD_TRIANGLE
                    .of("the origins " + Messages.list(origin.names().values())
                            + " do not follow each other as numbers; write them as dates, such as 2024 or 2024Q3")
                    .refusal();
        }
    }

    /** Plain numbers are valuations if every origin starts at its own number. The origin N does so among ages too. */
    private boolean startsEverLater(Set<Ledger.Cell> cells) {
        return !origin.dated()
                && origin.names().size() > 1
                && cells.stream().allMatch(cell -> cell.time() >= cell.origin())
                && cells.contains(
                        new Ledger.Cell(origin.names().lastKey(), origin.names().lastKey()))
                && (origin.first() >= 0 || time.first() < 0);
    }

    /** The shift under which the most origins end on one diagonal. */
    private int straightestDiagonal(Set<Ledger.Cell> cells) {
        Map<Integer, Integer> lastAges = cells.stream().collect(Collectors.toMap(this::row, this::age, Math::max));
        int best = 1;
        long most = 0;
        for (int candidate : SHIFTS) {
            int[] ends = lastAges.entrySet().stream()
                    .mapToInt(last -> last.getKey() * candidate + last.getValue())
                    .toArray();
            int latest = Arrays.stream(ends).max().orElseThrow();
            long count = Arrays.stream(ends).filter(end -> end == latest).count();
            if (count > most) {
                most = count;
                best = candidate;
            }
        }
        return best;
    }

    private int elapsed(Ledger.Cell cell) {
        return calendar ? cell.time() - cell.origin() : cell.time();
    }

    int row(Ledger.Cell cell) {
        return (cell.origin() - origin.first()) / origin.step();
    }

    int age(Ledger.Cell cell) {
        return (elapsed(cell) - youngest) / step;
    }

    int period(Ledger.Cell cell) {
        return row(cell) * shift + age(cell);
    }

    /** Whether every origin ends on the last diagonal, or at the last age. */
    boolean isStraight(Set<Ledger.Cell> cells) {
        int latest = cells.stream()
                .filter(cell -> age(cell) < ages - 1 || row(cell) == 0)
                .mapToInt(this::period)
                .max()
                .orElse(0);
        return cells.stream().collect(Collectors.toMap(this::row, this::age, Math::max)).entrySet().stream()
                .allMatch(end -> end.getKey() * shift + end.getValue() == latest
                        || (end.getValue() == ages - 1 && end.getKey() * shift + end.getValue() <= latest));
    }

    String originName(int row) {
        return origin.name(origin.first() + row * origin.step());
    }

    /** Ages that follow from dates are in months, from the start of the origin to the valuation. */
    String ageName(int age, boolean cumulative) {
        if (!calendar || !time.dated()) {
            return calendar ? "" + (youngest / step + age + 1) : time.name(youngest + age * step);
        }
        int first = youngest + reach(cumulative);
        // An origin may be named by its last day, and a valuation by the first of its period.
        boolean exact = first > 0
                && first % 3 == 0
                && (origin.grouped() || (origin.first() % origin.step() == 0 && !hasYearsOfAccounts()));
        return "" + ((exact ? first : (Math.max(0, youngest / step) + 1) * step) + age * step);
    }

    /** The months from a valuation's time to its date. Running totals that are always taken in June stand there. */
    private int reach(boolean cumulative) {
        int[] reaches = closingDays.entrySet().stream()
                .mapToInt(end -> DatedLabels.monthOf(end.getValue()) - end.getKey() + 1)
                .distinct()
                .toArray();
        return cumulative && reaches.length == 1 ? reaches[0] : time.span();
    }

    /** As 2023/24 or FY2024, which do not tell in which month they end. */
    private boolean hasYearsOfAccounts() {
        String label = origin.labels().get(origin.periods().findFirst().orElseThrow());
        return origin.span() == 12
                && origin.first() % 12 == 0
                && (DatedLabels.isYearOfAccounts(label) || label.startsWith("FY"));
    }

    /** The day at which a calendar period is valued; null if the labels do not tell. */
    @Nullable
    LocalDate lastDay(int period, boolean cumulative) {
        int at = origin.first() + youngest + period * step;
        if (calendar && time.scale() == Times.Scale.DAYS) {
            return LocalDate.ofEpochDay(at);
        }
        if (!origin.dated() || (hasYearsOfAccounts() && (!calendar || time.span() == 12))) {
            return null;
        }
        if (calendar) {
            int end = DatedLabels.lastDay(at + reach(cumulative) - 1);
            return LocalDate.ofEpochDay(
                    time.grouped() && reach(cumulative) == time.span() ? end : closingDays.getOrDefault(at, end));
        }
        int months = origin.step() / shift;
        if (firstMonth == Times.NONE || months * shift != origin.step() || youngest > step || youngest < 0) {
            return null;
        }
        // Ages of 6, 18 and 30 months are valued in the middle of the year.
        int first = step == months && step % 3 == 0 && youngest > 0 ? youngest : months;
        return LocalDate.ofEpochDay(DatedLabels.lastDay(firstMonth + first + period * months - 1));
    }

    /** The month in which the first origin begins, if it is named by its period, its first day or its last day. */
    private static int firstMonth(Times origin) {
        int day = origin.closingDays().getOrDefault(origin.first(), Times.NONE);
        if (origin.span() == origin.step() || day == DatedLabels.lastDay(origin.first() - 1) + 1) {
            return origin.first();
        }
        return day == DatedLabels.lastDay(origin.first()) && (origin.first() + 1) % 3 == 0
                ? origin.first() + 1 - origin.step()
                : Times.NONE;
    }

    /** Origins that are not dates are taken to be years. */
    int agesPerYear() {
        return origin.dated()
                ? 12 * shift / origin.step()
                : origin.scale() == Times.Scale.DAYS ? 364 * shift / origin.step() : shift;
    }

    /** The name of a calendar period; null if the labels do not tell. */
    @Nullable
    String periodName(int period) {
        if (calendar) {
            return time.name(origin.first() + youngest + period * step);
        }
        int months = origin.step() / shift;
        // The first age is within the origin period only if it is 0 or one step.
        return origin.dated() && origin.span() == origin.step() && months * shift == origin.step() && youngest <= step
                ? Dates.name(origin.first() + period * months, months)
                : null;
    }
}
