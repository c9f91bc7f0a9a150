package io.github.rankone.internal.algebraic;

import io.github.rankone.Certificate;
import io.github.rankone.Settings;
import io.github.rankone.Suspect;
import io.github.rankone.internal.check.CertificateCheck;
import io.github.rankone.internal.exact.Circuit;
import io.github.rankone.internal.exact.Elimination;
import io.github.rankone.internal.exact.FiniteField;
import io.github.rankone.internal.exact.Schedule;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.pattern.Signs;
import io.github.rankone.internal.pattern.Support;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Looks for short certificates with integer powers: circuits that grow outward from a suspected row. */
final class CircuitSearch {
    /** Up to this many rows, many circuits are compared. */
    static final int SMALL = 3000;

    /** A person can check a certificate of this length. */
    static final int READABLE = 12;

    /** A larger dense core has circuits whose powers are too large to be of use. */
    private static final int RATIO_SYMBOLS = 300;

    private static final int LARGEST_WHOLE = 30_000_000;

    private final Batch batch;
    private final Design design;
    private final int rescalings;
    private final Settings settings;
    private final Job job;

    CircuitSearch(Batch batch, Design design, int rescalings, Settings settings, Job job) {
        this.batch = batch;
        this.design = design;
        this.rescalings = rescalings;
        this.settings = settings;
        this.job = job;
    }

    /** A certificate through a suspect among all entries; null if there is none, or no room to look. */
    static @Nullable Certificate inWhole(
            Batch whole, Columns columns, Certificate.Kind kind, Suspect suspect, Settings settings, Job job) {
        if (whole.count() > LARGEST_WHOLE
                || 100.0 * columns.order() * whole.count()
                        > 3 * Runtime.getRuntime().maxMemory()) {
            return null;
        }
        Batch nonZero = Support.nonZero(whole);
        int position = suspect.entry().position();
        int row = nonZero.positions() == null ? position : Arrays.binarySearch(nonZero.positions(), position);
        return row < 0 || kind == Certificate.Kind.ZERO
                ? null
                : (kind == Certificate.Kind.PHASE
                                ? new CircuitSearch(
                                        nonZero,
                                        Design.ofPhases(nonZero.entries(), columns),
                                        columns.phaseRescalings(),
                                        settings,
                                        job)
                                : new CircuitSearch(
                                        nonZero,
                                        Design.of(nonZero.entries(), columns),
                                        columns.rescalings(),
                                        settings,
                                        job))
                        .through(kind, new int[] {row});
    }

    static Certificate shorterOf(Certificate first, @Nullable Certificate second) {
        return second != null && second.entries().size() < first.entries().size() ? second : first;
    }

    /** The shortest certificate found through any of the suspects; null if there is none. */
    @Nullable
    Certificate through(Certificate.Kind kind, int[] suspects) {
        Certificate best = null;
        for (int i = 0; i < Math.min(suspects.length, design.rows() <= SMALL ? 4 : 1); i++) {
            int suspect = suspects[i];
            Schedule schedule = Schedule.around(design, suspect, rescalings, job);
            // Rows that contradict a right-hand side of 1 at the suspect, and 0 elsewhere, close a circuit through it.
            Elimination elimination = kind == Certificate.Kind.SIGN
                    ? Elimination.within(
                            limit(kind),
                            schedule,
                            FiniteField.BINARY,
                            Signs.negativity(batch.entries().values()),
                            job)
                    : Elimination.within(limit(kind), schedule, FiniteField.PRIME, row -> row == suspect ? 1 : 0, job);
            if (elimination != null) {
                Certificate found = closing(kind, elimination, elimination.violatedRows(elimination.solution()));
                best = best == null ? found : shorterOf(best, found);
            }
        }
        return best;
    }

    /** The shortest certificate among the circuits that the earliest violated rows close; null if none holds. */
    @Nullable
    Certificate closing(Certificate.Kind kind, Elimination elimination, int[] violated) {
        BitSet isViolated = new BitSet();
        for (int row : violated) {
            isViolated.set(row);
        }
        int tries = design.rows() <= SMALL ? 12 : elimination.schedule().symbols().length <= 8 ? 3 : 1;
        Certificate best = null;
        for (int row : elimination.schedule().checks()) {
            if (isViolated.get(row) && tries-- > 0) {
                Circuit circuit = Circuit.closedBy(row, elimination, limit(kind), job);
                Certificate found = circuit == null ? null : checked(kind, circuit);
                best = best == null ? found : shorterOf(best, found);
            }
        }
        return best;
    }

    /** The ratio certificate of rows that form one circuit; null if it does not hold. */
    @Nullable
    Certificate of(int[] rows) {
        CircuitSearch within = new CircuitSearch(batch.select(rows), design.select(rows), rescalings, settings, job);
        return within.through(Certificate.Kind.RATIO, new int[] {0});
    }

    private @Nullable Certificate checked(Certificate.Kind kind, Circuit circuit) {
        double[] powers = kind == Certificate.Kind.SIGN ? null : circuit.integerWeights();
        if (kind != Certificate.Kind.SIGN && powers == null) {
            return null;
        }
        Certificate certificate = batch.certificate(kind, circuit.rows(), powers);
        return CertificateCheck.flaw(certificate, batch.entries().structure(), settings)
                        .isEmpty()
                ? certificate
                : null;
    }

    private static int limit(Certificate.Kind kind) {
        return kind == Certificate.Kind.SIGN ? Elimination.BINARY_LIMIT : RATIO_SYMBOLS;
    }
}
