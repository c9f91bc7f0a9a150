package io.github.rankone.internal.algebraic;

import io.github.rankone.Certificate;
import io.github.rankone.LimitException;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.internal.check.CertificateCheck;
import io.github.rankone.internal.exact.Circuit;
import io.github.rankone.internal.exact.FiniteField;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.exact.RowLattice;
import io.github.rankone.internal.exact.Schedule;
import io.github.rankone.internal.exact.Torsion;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LeastSquares;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Ranking;
import io.github.rankone.internal.model.Refutation;
import io.github.rankone.internal.pattern.Signs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * M θ = arg A modulo a full turn. Substitution is exact over the integers, and the symbols come from the reduced
 * lattice of the check rows. That settles how often each row wraps around; least squares then removes the rounding.
 */
final class Phases {
    private static final int REFINEMENTS = 3;
    private static final int WITNESSES = 8;

    private final Batch batch;
    private final Signs signs;
    private final Schedule schedule;
    private final Design design;
    private final Settings settings;
    private final Job job;
    private final double[] given;

    Phases(Batch batch, Signs signs, Settings settings, Job job) {
        this.batch = batch;
        this.signs = signs;
        this.settings = settings;
        this.job = job;
        schedule = signs.elimination().schedule();
        design = schedule.design();
        given = new double[batch.count()];
        for (int row = 0; row < given.length; row++) {
            given[row] =
                    Math.atan2(batch.entries().imaginary(row), batch.entries().values()[row]) / (2 * Math.PI);
        }
    }

    SignsOrPhases solve() {
        job.progress("solving for phases");
        RowLattice lattice = new RowLattice(schedule, job);
        Kernel kernel = Kernel.of(signs.elimination(), job);
        Torsion torsion = lattice.torsion();
        if (batch.entries().imaginary() == null && signs.violated().length == 0) {
            return new SignsOrPhases(schedule, kernel, signs.turns(), torsion, null, new int[0], true);
        }
        double[] rough = lattice.solve(given);
        double[] turns = refine(rough);
        double allowed = Math.asin(settings.tolerance()) / (2 * Math.PI);
        double worst = Arrays.stream(misses(turns)).map(Math::abs).max().orElse(0);
        Certificate certificate = worst <= allowed ? null : certificate(lattice, misses(rough), allowed);
        if (certificate == null && worst > 0.01 + 4 * allowed) {
            throw new LimitException("rounding swamps the phases on this pattern; more entries per index, or values"
                    + " with more digits, would help");
        }
        double[] misses = misses(rough);
        double largest = Arrays.stream(misses).map(Math::abs).max().orElse(0);
        int[] culprits = Ranking.top(
                misses.length,
                Refutation.MAX_SUSPECTS + 1,
                row -> Math.abs(misses[row]) - Math.max(allowed, largest / 100));
        boolean few = culprits.length <= Refutation.MAX_SUSPECTS;
        return new SignsOrPhases(
                schedule,
                kernel,
                certificate == null ? turns : rough,
                torsion,
                certificate,
                few ? culprits : new int[0],
                few);
    }

    private double[] refine(double[] rough) {
        double[] turns = rough.clone();
        LeastSquares leastSquares = new LeastSquares(design, null, job);
        for (int round = 0; round < REFINEMENTS; round++) {
            double[] change = leastSquares.solve(misses(turns));
            Arrays.setAll(turns, column -> turns[column] + change[column]);
        }
        return turns;
    }

    private double[] misses(double[] turns) {
        double[] misses = new double[given.length];
        Arrays.setAll(misses, row -> RowLattice.wrap(given[row] - design.dot(row, turns)));
        return misses;
    }

    /** The shortest integer relation whose phases do not cancel, once the worst rows are in the lattice. */
    private @Nullable Certificate certificate(RowLattice lattice, double[] misses, double allowed) {
        double worst = Arrays.stream(misses).map(Math::abs).max().orElse(0);
        int[] witnesses = Arrays.stream(schedule.checks())
                .filter(row -> Math.abs(misses[row]) > Math.max(allowed, worst / 100))
                .limit(WITNESSES)
                .toArray();
        Certificate best = null;
        for (Circuit relation : lattice.relationsWith(witnesses)) {
            double[] powers = Arrays.stream(relation.weights())
                    .mapToDouble(weight -> (double) FiniteField.signed(weight))
                    .toArray();
            Certificate found = batch.certificate(
                    batch.entries().structure() == Structure.HERMITIAN
                            ? Certificate.Kind.PHASE
                            : Certificate.Kind.RATIO,
                    relation.rows(),
                    powers);
            if (CertificateCheck.flaw(found, batch.entries().structure(), settings)
                    .isEmpty()) {
                best = CircuitSearch.shorterOf(found, best);
            }
        }
        return best;
    }
}
