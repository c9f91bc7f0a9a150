package io.github.rankone.reserve.internal.read;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** The date at which triangles are valued: which rows come after it, and whether the last period reaches it. */
final class Valuation {

    /** A period's last working day may be so many days before its end. */
    private static final int GRACE = 3;

    private Valuation() {}

    /** Leaves out the cells whose period ends after --as-of, where the table gives ages and no dates. */
    static void cut(Ledger ledger, Timeline timeline, LocalDate asOf) {
        if (timeline.lastDay(0, false) == null) {
            throw ReserveCode.BAD_TRIANGLE
                    .of(
                            "--as-of needs dates, and these origins and ages give none; leave out the later rows, or name a column of dates with --valuation")
                    .refusal();
        }
        ledger.leaveOut(cell -> Objects.requireNonNull(timeline.lastDay(timeline.period(cell), false))
                .isAfter(asOf.plusDays(GRACE)));
    }

    /** Refuses a last period that is not over, and a date that the rows do not reach. */
    static void check(Times time, Timeline timeline, int latest, boolean cumulative, Request request) {
        LocalDate asOf = request.asOf();
        if (asOf == null) {
            if (timeline.calendar && time.grouped() && !request.keepsAll()) {
                refuseUnfinished(time);
            }
            return;
        }
        LocalDate end = Objects.requireNonNull(timeline.lastDay(latest, cumulative));
        if (end.isAfter(asOf.plusDays(GRACE))) {
            throw ReserveCode.BAD_TRIANGLE
                    .of(
                            "--as-of " + asOf + " is within a period that ends on " + end
                                    + ", and would count as a whole one; give the last day of a period, or choose a --period or --year-end that ends there")
                    .refusal();
        }
        if (!Objects.requireNonNull(timeline.lastDay(latest + 1, cumulative)).isAfter(asOf)) {
            throw ReserveCode.BAD_TRIANGLE
                    .of("--as-of is " + asOf + ", and the last period with a row ends on " + end
                            + "; give that date, or if nothing was paid since then add a row of 0")
                    .refusal();
        }
    }

    /** The last period is held against the same part of the earlier ones, so a ledger that always pays on the 15th is whole then. */
    private static void refuseUnfinished(Times time) {
        SortedMap<Integer, Integer> closing = time.closingDays();
        int last = closing.lastKey();
        if (closing.size() < 2) {
            return;
        }
        int lastDay = Objects.requireNonNull(closing.get(last));
        boolean earlierMonth = closing.size() > 2
                && closing.headMap(last).entrySet().stream()
                        .allMatch(period -> DatedLabels.monthOf(period.getValue()) - period.getKey()
                                > DatedLabels.monthOf(lastDay) - last);
        IntUnaryOperator daysLeft =
                label -> DatedLabels.lastDay(time.times()[label] + time.span() - 1) - time.lastDays()[label];
        int lastLabel = time.periods()
                .filter(label -> time.lastDays()[label] == lastDay)
                .findFirst()
                .orElseThrow();
        // Payments come in runs, so the evidence is in the days that have any, and not in the rows.
        Map<Boolean, List<Integer>> days = time
                .periods()
                .boxed()
                .collect(Collectors.toMap(label -> time.lastDays()[label], label -> label, (one, other) -> one))
                .values()
                .stream()
                .collect(Collectors.partitioningBy(label -> time.times()[label] == last));
        List<Integer> earlier = Objects.requireNonNull(days.get(false));
        double later = earlier.stream()
                        .filter(label -> daysLeft.applyAsInt(label) + GRACE < daysLeft.applyAsInt(lastLabel))
                        .count()
                / (earlier.size() + 1.0);
        double chance = Math.pow(
                1 - later,
                Math.max(Objects.requireNonNull(days.get(true)).size(), earlier.size() / (closing.size() - 1.0)));
        if (earlierMonth || chance < 0.01 || (later > 0.75 && closing.size() > 3)) {
            String asOf = LocalDate.ofEpochDay(
                            DatedLabels.lastDay(closing.headMap(last).lastKey() + time.span() - 1))
                    .toString();
            throw ReserveCode.UNFINISHED_PERIOD
                    .of(asOf)
                    .inColumn(time.column())
                    .about(time.labels().get(lastLabel))
                    .refusal();
        }
    }
}
