package io.github.rankone.internal.algebraic;

import io.github.rankone.Certificate;
import io.github.rankone.Settings;
import io.github.rankone.internal.check.CertificateCheck;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LeastSquares;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.program.Minimax;
import io.github.rankone.internal.program.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** lower ≤ M x ≤ upper, for the logarithms of some entries: finds an x, or a ratio certificate and the suspects. */
final class IntervalSystem {
    /** A row without a lower end is steered to within this logarithm of its upper end, or of where it lies now. */
    private static final double OPEN_WIDTH = 10;

    /** The most rows × columns that the simplex method takes on. */
    private static final double SIMPLEX_SIZE = 2e7;

    /** A row with a smaller share of the largest multiplier has no part in a contradiction. */
    private static final double NEGLIGIBLE = 1e-4;

    private final Batch batch;
    private final Design design;
    private final double[] lower;
    private final double[] upper;
    private final double[] halfWidths;
    private final double suspicious;
    private final Job job;
    private final CircuitSearch search;
    private final Minimax minimax;
    private double[] solution;
    private int @Nullable [] conflict;
    private @Nullable Outliers outliers;
    private @Nullable Certificate certificate;
    private final boolean refuted;

    /** The ends are relative to the factors at hand, so that x is their correction. */
    IntervalSystem(
            Batch batch, Design design, double[] lower, double[] upper, int rescalings, Settings settings, Job job) {
        this.batch = batch;
        this.design = design;
        this.lower = lower;
        this.upper = upper;
        this.job = job;
        search = new CircuitSearch(batch, design, rescalings, settings, job);
        // Least squares leaves a value that was rounded rightly up to twice its half-width away.
        suspicious = Precision.of(settings).isRounded() ? 2.5 : 1;
        halfWidths = new double[lower.length];
        double[] centres = new double[lower.length];
        for (int row = 0; row < centres.length; row++) {
            double low = Double.isFinite(lower[row]) ? lower[row] : Math.min(upper[row], 0) - OPEN_WIDTH;
            halfWidths[row] = (upper[row] - low) / 2;
            centres[row] = upper[row] - halfWidths[row];
        }
        minimax = new Minimax(design, centres, halfWidths, job);
        solution = minimax.solution();
        // Where the widths differ by many orders of magnitude, the multipliers may fail to cancel and prove nothing.
        certificate = minimax.isRefuted() ? search() : null;
        if (certificate != null
                && CertificateCheck.flaw(certificate, batch.entries().structure(), settings)
                        .isPresent()) {
            certificate = null;
        }
        refuted = certificate != null;
    }

    /** The x with the least largest error that was found, or where that is too close to call, one at the ends. */
    double[] solution() {
        if (!minimax.isMet() && !refuted) {
            conflict();
        }
        return solution;
    }

    /** Whether the multipliers show that there is no x, and a checked certificate bears them out. */
    boolean isRefuted() {
        return refuted;
    }

    /** The least-squares x of the entries that are not suspected. */
    double[] consensus() {
        double[] correction = outliers().correction().clone();
        Arrays.setAll(correction, column -> correction[column] + minimax.leastSquaresSolution()[column]);
        return correction;
    }

    /** Worst first. */
    List<Outliers.Outlier> suspects() {
        return outliers().found();
    }

    private Outliers outliers() {
        if (outliers == null) {
            outliers = new Outliers(design, minimax.leastSquaresResidual(), halfWidths, suspicious, job);
        }
        return outliers;
    }

    /** A proof that there is no x; null if none was found. */
    @Nullable
    Certificate certificate() {
        return minimax.isMet() || minimax.isRefuted() ? certificate : search();
    }

    /** A circuit through a suspect, or the one that stops the simplex method, or the minimax multipliers; else null. */
    private @Nullable Certificate search() {
        Certificate found = search.through(Certificate.Kind.RATIO, outliers().rows());
        if (found == null && conflict().length > 0) {
            found = search.of(conflict());
        }
        return found == null && minimax.isRefuted() ? realPowers() : found;
    }

    /** Runs the simplex method on all rows, or else on those that the multipliers point to, if it can take them. */
    private int[] conflict() {
        if (conflict != null) {
            return conflict;
        }
        int[] rows = IntStream.range(0, design.rows()).toArray();
        boolean whole = suitsSimplex(design);
        if (!whole) {
            IntToDoubleFunction share = row -> Math.abs(minimax.powers()[row]) * halfWidths[row];
            double least =
                    NEGLIGIBLE * Arrays.stream(rows).mapToDouble(share).max().orElse(0);
            rows = Arrays.stream(rows)
                    .filter(row -> share.applyAsDouble(row) > least)
                    .toArray();
        }
        Design part = design.select(rows);
        conflict = new int[0];
        if (suitsSimplex(part)) {
            double[] x = solution.clone();
            conflict = Gather.of(rows, Simplex.meet(part, Gather.of(lower, rows), Gather.of(upper, rows), x, job));
            solution = whole && conflict.length == 0 ? x : solution;
        }
        return conflict;
    }

    private static boolean suitsSimplex(Design design) {
        int columns = design.usedColumns().cardinality();
        return columns <= Simplex.MAX_COLUMNS && (double) design.rows() * columns <= SIMPLEX_SIZE;
    }

    private Certificate realPowers() {
        // Projecting once more leaves Mᵀy at the rounding of y rather than that of the data.
        double[] weights =
                Arrays.stream(halfWidths).map(width -> 1 / (width * width)).toArray();
        double[] powers = new double[weights.length];
        Arrays.setAll(powers, row -> minimax.powers()[row] / weights[row]);
        double[] projected = new LeastSquares(design, weights, job).project(powers);
        double largest = IntStream.range(0, powers.length)
                .mapToDouble(row -> Math.abs(projected[row] * weights[row]))
                .max()
                .orElse(1);
        Arrays.setAll(powers, row -> projected[row] * weights[row] / largest / 2);
        int[] rows = IntStream.range(0, powers.length)
                .filter(row -> powers[row] != 0)
                .toArray();
        return batch.certificate(Certificate.Kind.RATIO, rows, Gather.of(powers, rows));
    }
}
