package io.github.rankone.internal.pattern;

import io.github.rankone.LimitException;
import io.github.rankone.internal.covariate.Regressors;
import io.github.rankone.internal.exact.FiniteField;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LeastSquares;
import io.github.rankone.internal.linear.Runs;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the zero entries whose fit can go to 0 while no other fit changes (Correia, Guimarães and Zylkin,
 * arXiv:1903.01633). It depends only on the covariates and on which entries are 0.
 *
 * @param onNonZero the covariates of the non-zero rows
 */
public record Separation(BitSet rows, Regressors onNonZero) {
    private static final int STEPS = 100;

    /** A row is at rest if it moves by less than this share of the least fall. */
    private static final double RESTING = 1e-4;

    public static Separation of(Observations data, Columns columns, Job job) {
        BitSet separated = new BitSet();
        Observations nonZero = data.where(row -> !data.entries().isZero(row));
        Design firm = Design.of(nonZero.entries(), columns);
        Regressors regressors = Regressors.of(nonZero, firm, job);
        if (nonZero.count() == data.count()) {
            return new Separation(separated, regressors);
        }
        job.progress("looking for separated zeros");
        Design design = Design.of(data.entries(), columns);
        RowSpace structure = RowSpace.of(firm, columns.rescalings(), job);
        BitSet doubtful = new BitSet();
        for (int row = 0; row < data.count(); row++) {
            if (data.entries().isZero(row)
                    && (!structure.spans(design, row, FiniteField.PRIME)
                            || regressors.space().remainder(data, design, row) != 0)) {
                (structure.covers(design, row) ? doubtful : separated).set(row);
            }
        }
        // A direction that moves no non-zero row has no part in covariates that are independent on those.
        Observations relevant =
                regressors.space().dependences().isEmpty() ? new Observations(data.batch(), null, null) : data;
        BitSet holding = doubtful.isEmpty() ? doubtful : holding(relevant, firm);
        while (!doubtful.isEmpty()) {
            int[] rows = withoutLeaves(
                    design,
                    IntStream.range(0, data.count())
                            .filter(row -> holding.get(row) || doubtful.get(row))
                            .toArray(),
                    holding);
            int[] falling = Gather.of(
                    rows, falling(relevant.select(rows), design.select(rows).compact(), job));
            if (falling.length == 0) {
                break;
            }
            for (int row : falling) {
                doubtful.clear(row);
                separated.set(row);
            }
        }
        return new Separation(separated, regressors);
    }

    /** Non-zero rows that span all of those, which is all that counts here. */
    private static BitSet holding(Observations data, Design firm) {
        int[] nonZero = IntStream.range(0, data.count())
                .filter(row -> !data.entries().isZero(row))
                .toArray();
        Runs runs = data.covariates().length == 0 ? firm.runs() : null;
        BitSet rows = new BitSet();
        Arrays.stream(runs == null ? nonZero : Gather.of(nonZero, runs.spanning()))
                .forEach(rows::set);
        return rows;
    }

    /** A non-zero row with a column of its own holds nothing back. Dropping it may give its neighbours one. */
    private static int[] withoutLeaves(Design design, int[] rows, BitSet nonZero) {
        int[] degrees = design.select(rows).degrees();
        IntList kept = new IntList();
        for (int row : rows) {
            boolean leaf = false;
            for (int slot = 0; slot < design.width(); slot++) {
                leaf |= degrees[design.column(row, slot)] == 1;
            }
            if (!leaf || !nonZero.get(row)) {
                kept.add(row);
            }
        }
        return kept.size() < 0.95 * rows.length ? withoutLeaves(design, kept.toArray(), nonZero) : kept.toArray();
    }

    /**
     * Rows that some direction lowers while it moves no other; none if there is no such direction. Newton's method
     * minimises Σ η²/2 over the non-zero rows less Σ log(1 − η) over the zeros, which is unbounded along just those
     * directions. Each step doubles the slack 1 − η of a separated row, while every other row comes to rest.
     */
    private static int[] falling(Observations data, Design design, Job job) {
        double[] level = new double[data.count()];
        IntPredicate isZero = row -> data.entries().isZero(row);
        Regressors regressors = Regressors.of(data, design, job);
        int[] zeros = IntStream.range(0, level.length).filter(isZero).toArray();
        for (int steps = 0; steps < STEPS; steps++) {
            double[] weights = new double[level.length];
            double[] wanted = new double[level.length];
            Arrays.setAll(wanted, row -> isZero.test(row) ? level[row] - 1 : -level[row]);
            Arrays.setAll(weights, row -> isZero.test(row) ? 1 / (wanted[row] * wanted[row]) : 1);
            double[] change = wanted.clone();
            Vectors.addMultiple(
                    change,
                    -1,
                    regressors.project(wanted, new LeastSquares(design, weights, job), weights, data, design, job));
            IntToDoubleFunction growth = row -> change[row] / wanted[row];
            if (Arrays.stream(zeros).allMatch(row -> growth.applyAsDouble(row) < 0.99)) {
                return new int[0]; // The weighted residuals are then a positive combination of rows that cancels.
            }
            int[] falling = Arrays.stream(zeros)
                    .filter(row -> growth.applyAsDouble(row) > 0.5)
                    .toArray();
            double rest = RESTING
                    * Arrays.stream(falling)
                            .mapToDouble(row -> -change[row])
                            .min()
                            .orElse(0);
            if (IntStream.range(0, level.length)
                    .allMatch(row -> (isZero.test(row) ? change[row] : Math.abs(change[row])) < rest)) {
                return falling;
            }
            double length = 0.9
                    / Math.max(
                            0.9, -Arrays.stream(zeros).mapToDouble(growth).min().orElse(0));
            Arrays.setAll(level, row -> level[row] + length * change[row]);
        }
        throw new LimitException("it could not be settled which zeros the fit meets exactly; the pattern is too thin");
    }
}
