package io.github.rankone.reserve.internal.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * Checks that the present is where the rows put it. One stray row on a later diagonal would turn a period of the future into
 * a past in which nothing was paid, and so would an age or a diagonal that the file lacks.
 */
final class Diagonals {

    /** A diagonal is thin if it has less than this share of what the origins before had at the same ages. */
    private static final double THIN = 0.35;

    /** So many rows beside an empty period show that it is no chance. */
    private static final int WELL_FILLED = 10;

    private final Timeline timeline;

    /** By origin and age: the rows, and the sizes of their sums. */
    private final int[][] rows;

    private final double[][] sizes;
    private final BitSet origins = new BitSet();
    private int latest;

    Diagonals(Timeline timeline) {
        this.timeline = timeline;
        rows = new int[timeline.origins][timeline.ages];
        sizes = new double[timeline.origins][timeline.ages];
    }

    /** Takes the cells of one triangle, but for those which its grid has dropped as padding. */
    void add(Map<Ledger.Cell, Ledger.Sum> cells, double[][] grid) {
        cells.forEach((cell, sum) -> {
            if (!Double.isNaN(grid[timeline.row(cell)][timeline.age(cell)])) {
                rows[timeline.row(cell)][timeline.age(cell)] += sum.rows;
                sizes[timeline.row(cell)][timeline.age(cell)] += Math.abs(sum.all);
                origins.set(timeline.row(cell));
                latest = Math.max(latest, timeline.period(cell));
            }
        });
    }

    /** Over the cells of a calendar period, each moved back by so many origins. */
    private double sum(int period, int back, ToDoubleBiFunction<Integer, Integer> figure) {
        return IntStream.range(back, timeline.origins)
                .filter(origin -> period >= origin * timeline.shift && period - origin * timeline.shift < timeline.ages)
                .mapToDouble(origin -> figure.applyAsDouble(origin - back, period - origin * timeline.shift))
                .sum();
    }

    private double rows(int period, int back) {
        return sum(period, back, (origin, age) -> rows[origin][age]);
    }

    /** An origin without any row has no cells. */
    private long emptyCells(int period) {
        return Math.round(sum(period, 0, (origin, age) -> rows[origin][age] == 0 && origins.get(origin) ? 1 : 0));
    }

    /** The first of the last diagonals that are too thin, the rows from it on, and the rows that it should have. */
    record Thin(int period, long found, long expected) {}

    Optional<Thin> thinEnd(boolean cumulative) {
        double later = 0;
        double laterSize = 0;
        int thin = -1;
        double found = 0;
        for (int period = latest; period >= 2; period--) {
            later += rows(period, 0);
            laterSize += sum(period, 0, (origin, age) -> sizes[origin][age]);
            // Losses may have a season, so the same period a year before is a measure too.
            int year = timeline.agesPerYear() / timeline.shift;
            double expected = year > 1 && period >= 2 * timeline.agesPerYear()
                    ? Math.min(rows(period, 1), rows(period, year))
                    : rows(period, 1);
            double share = laterSize / sum(period, 1, (origin, age) -> sizes[origin][age]);
            // Where cells are often empty, few rows may be chance, and the amounts must be small too.
            boolean full = emptyCells(period - 1) + emptyCells(period - 2) == 0 || expected >= 2 * WELL_FILLED;
            if (expected >= 2
                    && ((later < THIN * expected && (full || share < THIN))
                            || (later <= 0.6 * expected && full && (share < 0.1 || (cumulative && expected > 2))))) {
                thin = period;
                found = later;
            }
        }
        return thin < 0 ? Optional.empty() : Optional.of(new Thin(thin, Math.round(found), Math.round(rows(thin, 1))));
    }

    /** For increments, whose absent cells count as 0. */
    void refuseHoles() {
        long empty =
                IntStream.rangeClosed(0, latest).mapToLong(this::emptyCells).sum();
        int[] bare = IntStream.range(1, latest)
                .filter(period -> rows(period, 0) == 0)
                .toArray();
        // Many empty periods are a rhythm, as of payments once a quarter.
        for (int period : 3 * bare.length <= latest ? bare : new int[0]) {
            double beside = Math.min(rows(period - 1, 0), rows(period + 1, 0));
            boolean offSeason = timeline.agesPerYear() > 1
                    && IntStream.of(period - timeline.agesPerYear(), period + timeline.agesPerYear())
                            .anyMatch(same -> same >= 0 && same <= latest && rows(same, 0) < WELL_FILLED);
            if ((beside >= WELL_FILLED && !offSeason) || (beside >= 2 && empty == emptyCells(period))) {
                throw ReserveCode.MISSING_PERIOD
                        .of("the calendar period "
                                + Objects.requireNonNullElse(timeline.periodName(period), "" + (period + 1)))
                        .refusal();
            }
        }
        IntUnaryOperator atAge =
                age -> Arrays.stream(rows).mapToInt(row -> row[age]).sum();
        for (int age = 1; age + 1 < timeline.ages; age++) {
            int past = origins.get(0, Math.max(0, Math.floorDiv(latest - age, timeline.shift) + 1))
                    .cardinality();
            boolean alone = empty == past && atAge.applyAsInt(age + 1) >= 2;
            boolean filled =
                    Math.min(atAge.applyAsInt(age - 1), atAge.applyAsInt(age + 1)) >= Math.max(WELL_FILLED, past - 1);
            if (atAge.applyAsInt(age) == 0 && (alone || (filled && 3 * bare.length <= latest))) {
                throw ReserveCode.MISSING_PERIOD
                        .of("the age " + timeline.ageName(age, false))
                        .refusal();
            }
        }
    }
}
