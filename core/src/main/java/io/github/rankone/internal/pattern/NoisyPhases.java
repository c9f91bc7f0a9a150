package io.github.rankone.internal.pattern;

import io.github.rankone.LimitException;
import io.github.rankone.internal.exact.Elimination;
import io.github.rankone.internal.exact.FiniteField;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.exact.RowLattice;
import io.github.rankone.internal.exact.Schedule;
import io.github.rankone.internal.exact.Torsion;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LeastSquares;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Phases that nearly fit noisy entries, found without a guess, and what their pattern leaves open of the phases.
 *
 * @param turns each column's phase as a share of a turn
 */
public record NoisyPhases(double[] turns, Kernel kernel, Torsion torsion) {
    private static final int SAMPLED_PER_COLUMN = 8;

    /** The rows must not be 0. Throws {@link LimitException} if they are too few to tell how often each phase wraps around. */
    public static NoisyPhases of(Observations rows, Columns columns, Job job) {
        job.progress("fitting the phases");
        Observations sample = columns.order() == 2 ? sample(rows, columns) : null;
        NoisyPhases found = sample == null ? null : of(sample, columns, job);
        if (found != null && found.kernel.nullity() == 0 && found.torsion.vectors().length == 0) {
            return found;
        }
        Entries entries = rows.entries();
        double[] real = new double[rows.count()];
        double[] imaginary = new double[real.length];
        double largest = Double.MIN_NORMAL;
        for (int row = 0; row < real.length; row++) {
            largest = Math.max(
                    largest,
                    Math.sqrt(rows.weight(row)) * (Math.abs(rows.value(row)) + Math.abs(entries.imaginary(row))));
        }
        for (int row = 0; row < real.length; row++) {
            // Noise of a fixed size gives a phase the variance 1 / (w·|y|²).
            double unit = Math.sqrt(rows.weight(row)) / largest;
            double re = unit * rows.value(row);
            double im = unit * entries.imaginary(row);
            double length = Math.sqrt(re * re + im * im);
            real[row] = length * re;
            imaginary[row] = length * im;
        }
        PhaseClasses classes = new PhaseClasses(Design.ofPhases(entries, columns), real, imaginary, job);
        Schedule schedule = Schedule.of(classes.remaining(), columns.phaseRescalings(), job);
        RowLattice lattice = new RowLattice(schedule, job);
        Kernel kernel = Kernel.of(Elimination.of(schedule, FiniteField.BINARY, null, job), job);
        Torsion torsion = lattice.torsion();
        return new NoisyPhases(
                classes.lift(lattice.solve(classes.turns())),
                new Kernel(kernel.nullity(), kernel.vector() == null ? null : classes.lift(kernel.vector()), 0, null),
                new Torsion(
                        Arrays.stream(torsion.vectors()).map(classes::lift).toArray(long[][]::new),
                        torsion.modulus(),
                        torsion.order()));
    }

    /** Enough of a dense table's rows for a start, with every label among them; null if it is not dense. */
    public static @Nullable Observations sample(Observations rows, Columns columns) {
        long size = (long) SAMPLED_PER_COLUMN * columns.count();
        Observations sample = rows.count() < 3 * size ? null : rows.select(Gather.spread(rows.count(), (int) size));
        return sample != null
                        && Design.of(sample.entries(), columns).usedColumns().cardinality() == columns.count()
                ? sample
                : null;
    }

    /** Spreads the misses over the rows by least squares, each time with every row wrapped to its nearest turn. Without weights, all are 1. */
    public static double[] polished(
            double[] start, Entries entries, Columns columns, double @Nullable [] weights, int rounds, Job job) {
        Design design = Design.ofPhases(entries, columns);
        LeastSquares leastSquares = new LeastSquares(design, weights, job);
        double[] given = new double[entries.count()];
        Arrays.setAll(given, row -> Math.atan2(entries.imaginary(row), entries.values()[row]) / (2 * Math.PI));
        double[] turns = start.clone();
        double[] misses = new double[given.length];
        boolean rewrapped = true;
        for (int round = 0; round < rounds && rewrapped; round++) {
            Arrays.setAll(misses, row -> RowLattice.wrap(given[row] - design.dot(row, turns)));
            double[] change = leastSquares.solve(misses);
            Vectors.addMultiple(turns, 1, change);
            rewrapped = Arrays.stream(leastSquares.residual(misses, change)).anyMatch(miss -> Math.abs(miss) > 0.5);
        }
        return turns;
    }
}
