package io.github.rankone.reserve.internal.read;

import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.io.internal.table.Messages;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The date at which triangles are valued, and whether the rows reach it. A doubt about that is a refusal, unless the user has
 * named the date.
 */
record Valuation(
        Times time,
        Timeline timeline,
        boolean cumulative,
        @Nullable LocalDate asOf,
        List<Diagnostic> told) {

    /** A period's last working day may be so many days before its end. */
    private static final int GRACE = 3;

    /** A gap at the end of a period counts from this share of the usual days on. A shorter one may be a holiday. */
    private static final double MATERIAL = 0.04;

    private static final double UNLIKELY = 0.001;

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

    /** The date must end the latest period. A valuation that is labelled by a day holds for the rest of its month. */
    void checkDate(int latest) {
        LocalDate end = timeline.lastDay(latest, cumulative);
        if (asOf == null || end == null) {
            return;
        }
        if (end.isAfter(asOf.plusDays(GRACE))) {
            throw ReserveCode.BAD_TRIANGLE
                    .of(
                            "--as-of " + asOf + " is within a period that ends on " + end
                                    + ", and would count as a whole one; give the last day of a period, or choose a --period or --year-end that ends there")
                    .refusal();
        }
        if (asOf.isAfter(end.withDayOfMonth(end.lengthOfMonth()).plusDays(GRACE))) {
            throw ReserveCode.BAD_TRIANGLE
                    .of("--as-of is " + asOf + ", and the last period with a row until then ends on " + end
                            + "; give that date, or if nothing was paid in a later period add a row of 0 to it")
                    .refusal();
        }
    }

    void doubt(Diagonals.Thin thin) {
        LocalDate before = timeline.lastDay(thin.period() - 1, cumulative);
        String found = "only " + Messages.count(thin.found(), "row comes", "rows come");
        if (asOf != null) {
            warn(found + " after " + before);
            return;
        }
        throw ReserveCode.THIN_DIAGONAL
                .of(
                        found,
                        before == null ? "diagonal " + thin.period() : before.toString(),
                        thin.expected(),
                        before == null
                                ? "mend it"
                                : "pass --as-of " + lastWholeDay(before) + " to leave out what is later")
                .refusal();
    }

    void checkLastPeriod() {
        int last = time.names().lastKey();
        int stop = stopWithin(last);
        if (stop >= 0 && asOf != null) {
            warn("they stop at " + Messages.quote(time.labels().get(stop)));
        } else if (stop >= 0) {
            throw ReserveCode.UNFINISHED_PERIOD
                    .of(lastWholeDay(end(time.names().headMap(last).lastKey())))
                    .inColumn(time.column())
                    .about(time.labels().get(stop))
                    .refusal();
        }
    }

    private void warn(String reason) {
        if (told.stream().noneMatch(earlier -> Message.is(earlier, ReserveCode.DOUBTFUL_VALUATION))) {
            told.add(ReserveCode.DOUBTFUL_VALUATION.of(String.valueOf(asOf), reason));
        }
    }

    private LocalDate end(int period) {
        return LocalDate.ofEpochDay(DatedLabels.lastDay(period + time.span() - 1));
    }

    /** The end of a period, or of the one before if it is unfinished itself, so that the date is safe to advise. */
    private LocalDate lastWholeDay(LocalDate end) {
        int period = DatedLabels.monthOf((int) end.toEpochDay()) + 1 - time.span();
        return stopWithin(period) >= 0 ? end(period - time.span()) : end;
    }

    /**
     * The label at which a period's rows stop early; −1 if they do not. It is held against the same part of the earlier
     * periods, of its own season where there are some, so a ledger that always pays on the 15th is whole then.
     */
    private int stopWithin(int period) {
        if (!timeline.calendar || !time.grouped() || !time.names().containsKey(period) || period == time.first()) {
            return -1;
        }
        // Payments come in runs, so the evidence is in the days that have any, and not in the rows.
        List<Integer> days = List.copyOf(time.periods()
                .boxed()
                .collect(Collectors.toMap(
                        label -> -time.lastDays()[label], label -> label, (one, other) -> one, TreeMap::new))
                .values());
        List<Integer> own =
                days.stream().filter(label -> time.times()[label] == period).toList();
        SortedMap<Integer, Integer> closing = time.closingDays().headMap(period);
        int month = DatedLabels.monthOf(time.lastDays()[own.get(0)]) - period;
        if (closing.size() > 1
                && closing.entrySet().stream()
                        .allMatch(end -> DatedLabels.monthOf(end.getValue()) - end.getKey() > month)) {
            return own.get(0);
        }
        boolean seasons = time.names().containsKey(period - 12) && time.names().containsKey(period - 24);
        int[] earlier = days.stream()
                .filter(label -> time.times()[label] < period && (!seasons || (period - time.times()[label]) % 12 == 0))
                .mapToInt(this::daysLeft)
                .toArray();
        int usualGap = closing.entrySet().stream()
                .mapToInt(end -> DatedLabels.lastDay(end.getKey() + time.span() - 1) - end.getValue())
                .max()
                .orElseThrow();
        // A ledger with regular runs shows a gap sooner than chance would.
        if (closing.size() > 2
                && daysLeft(own.get(0)) > 3 * usualGap + GRACE + MATERIAL * 30 * time.span()
                && 2L * own.size() * closing.size() > days.size() - own.size()) {
            return own.get(0);
        }
        // The last day may be that of a post-dated row, so the one before it is tried too.
        for (int strays = 0; strays < Math.min(2, own.size()); strays++) {
            int left = daysLeft(own.get(strays));
            double later =
                    Arrays.stream(earlier).filter(other -> other + GRACE < left).count() / (earlier.length + 1.0);
            double chance = Math.pow(1 - later, own.size() - strays) * (1 + strays * own.size() * later);
            if (later >= (1 + strays) * MATERIAL && chance < UNLIKELY) {
                return own.get(strays);
            }
        }
        return -1;
    }

    private int daysLeft(int label) {
        return DatedLabels.lastDay(time.times()[label] + time.span() - 1) - time.lastDays()[label];
    }
}
