package io.github.rankone.relax.internal.method;

import io.github.rankone.internal.check.FactorCheck;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.UnionFind;
import io.github.rankone.relax.internal.dense.Vectors;
import io.github.rankone.relax.internal.minors.Polish;
import java.util.Arrays;
import java.util.Optional;

/** Completes the factors from some of them, as one point: the joined factors, and then a symmetric tensor's scale. */
final class Assembly {
    private Assembly() {}

    /** Adds the last factor to all the others, from the largest entry of each of its indices. */
    static double[] withLastFactor(Entries entries, double[] others) {
        int last = entries.order() - 1;
        Columns columns = Columns.dense(entries.shape(), false);
        double[] point = Arrays.copyOf(others, columns.count());
        int[] largest = largestOfEach(entries.indices(last), entries.size(last), entries.values(), entries.count());
        for (int index = 0; index < largest.length; index++) {
            double value = entries.values()[largest[index]];
            for (int mode = 0; mode < last; mode++) {
                value /= point[columns.offset(mode) + entries.indices(mode)[largest[index]]];
            }
            point[columns.offset(last) + index] = value;
        }
        return point;
    }

    /** The position of the largest value in each group. No group may be empty. */
    static int[] largestOfEach(int[] groups, int groupCount, double[] values, int count) {
        int[] largest = new int[groupCount];
        double[] magnitudes = new double[groupCount];
        Arrays.fill(magnitudes, -1);
        for (int entry = 0; entry < count; entry++) {
            if (Math.abs(values[entry]) > magnitudes[groups[entry]]) {
                magnitudes[groups[entry]] = Math.abs(values[entry]);
                largest[groups[entry]] = entry;
            }
        }
        return largest;
    }

    /**
     * Scales v so that A = ±v⊗…⊗v. The minors say nothing of how groups of indices that share no entry compare, so each
     * group gets its own scale.
     */
    static double[] withSymmetricScale(Entries entries, double[] v) {
        UnionFind groups = new UnionFind(v.length);
        for (int mode = 1; mode < entries.order(); mode++) {
            for (int entry = 0; entry < entries.count(); entry++) {
                groups.union(entries.indices(0)[entry], entries.indices(mode)[entry]);
            }
        }
        double[] multipliers = new double[v.length];
        double[] point = new double[v.length + 1];
        for (int entry = 0; entry < entries.count(); entry++) {
            int group = groups.find(entries.indices(0)[entry]);
            if (multipliers[group] == 0 && !entries.isZero(entry)) {
                double quotient = entries.values()[entry];
                for (int index : entries.index(entry)) {
                    quotient /= v[index];
                }
                multipliers[group] = Math.copySign(Math.pow(Math.abs(quotient), 1.0 / entries.order()), quotient);
                point[v.length] = entries.order() % 2 == 0 ? Math.signum(quotient) : 1;
            }
        }
        for (int index = 0; index < v.length; index++) {
            point[index] = v[index] * multipliers[groups.find(index)];
        }
        return point;
    }

    /** The point, polished unless it is exact already; empty if it then misses an entry by more than the tolerance. */
    static Optional<double[]> exact(Entries entries, double[] point, double tolerance, Job job) {
        Columns columns = Columns.dense(entries.shape(), entries.symmetric());
        double residual = residual(entries, columns, point, job);
        if (residual <= Math.min(tolerance, 1e-11)) {
            return Optional.of(point);
        }
        // Polishing mends rounding and noise. A larger error means that the method has not found the factors.
        if (residual > 1e-2 + 100 * tolerance) {
            return Optional.empty();
        }
        return Polish.of(Design.of(entries, columns), entries.values(), point, job)
                .filter(polished -> residual(entries, columns, polished, job) <= tolerance)
                .or(() -> residual <= tolerance ? Optional.of(point) : Optional.empty());
    }

    private static double residual(Entries entries, Columns columns, double[] point, Job job) {
        if (!Vectors.isFinite(point)) {
            return Double.POSITIVE_INFINITY;
        }
        double scale = entries.symmetric() ? point[columns.scaleColumn()] : 1;
        return FactorCheck.residual(entries, new Factors(columns, scale, point, null), job);
    }
}
