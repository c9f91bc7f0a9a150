package io.github.rankone.internal.algebraic;

import io.github.rankone.Certificate;
import io.github.rankone.Entry;
import io.github.rankone.Settings;
import io.github.rankone.Suspect;
import io.github.rankone.internal.exact.Schedule;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LeastSquares;
import io.github.rankone.internal.model.Gather;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Magnitudes that least squares does not fit. Only the core can be at fault, since the peeled rows fit anything. */
final class Misfit {
    private final Schedule schedule;
    private final Magnitudes magnitudes;
    private final Settings settings;
    private final Job job;
    private final Batch core;
    private final Design design;
    private final CircuitSearch search;
    private final Minimax minimax;
    private @Nullable Outliers outliers;

    Misfit(Batch batch, Schedule schedule, Magnitudes magnitudes, int rescalings, Settings settings, Job job) {
        this.schedule = schedule;
        this.magnitudes = magnitudes;
        this.settings = settings;
        this.job = job;
        double[] residual = magnitudes.leastSquares().residual(magnitudes.logs(), magnitudes.logFactors());
        if (schedule.coreEnd() == schedule.steps()) {
            core = batch;
            design = schedule.design();
        } else {
            int[] rows = schedule.coreRows();
            core = batch.select(rows);
            design = schedule.design().select(rows);
            residual = Gather.of(residual, rows);
        }
        search = new CircuitSearch(core, design, rescalings, settings, job);
        minimax = new Minimax(design, residual, settings.tolerance(), job);
    }

    /** The log-factors with the least largest error that was found. */
    double[] closest() {
        return corrected(minimax.correction(), minimax.offset());
    }

    /** The log-factors of the entries that are not suspected. */
    double[] consensus() {
        return corrected(outliers().correction(), 0);
    }

    /** Applies a correction of the core, then solves the peeled rows again by substitution. */
    private double[] corrected(double[] correction, double offset) {
        Design all = schedule.design();
        double[] x = magnitudes.logFactors().clone();
        for (int column = 0; column < x.length; column++) {
            // Every row has the same width, so this moves them all by the offset.
            x[column] += correction[column] + offset / all.width();
        }
        for (int step = schedule.coreEnd(); step < schedule.steps(); step++) {
            int row = schedule.rowOf()[step];
            for (int slot = 0; row != Schedule.OPEN && slot < all.width(); slot++) {
                double lack = magnitudes.logs()[row] - all.dot(row, x);
                // Mending mere rounding would amplify it along the chain.
                if (schedule.stepOf()[all.column(row, slot)] == step && !(Math.abs(lack) < settings.tolerance() / 2)) {
                    x[all.column(row, slot)] += lack;
                }
            }
        }
        return x;
    }

    private Outliers outliers() {
        if (outliers == null) {
            outliers = new Outliers(design, minimax.residual(), settings.tolerance(), job);
        }
        return outliers;
    }

    /** A circuit through a suspect, or one within the minimax weights, or those weights themselves; else null. */
    @Nullable
    Certificate certificate() {
        if (minimax.isWithinTolerance()) {
            return null;
        }
        Certificate found = search.through(Certificate.Kind.RATIO, outliers().rows());
        if (found == null && ConformalCircuit.isAffordable(design)) {
            int[] rows = ConformalCircuit.within(design, minimax.powers(), minimax.residual(), job);
            found = rows.length == 0 ? null : search.of(rows);
        }
        return found == null && minimax.isRefuted() ? realPowers() : found;
    }

    private Certificate realPowers() {
        // Projecting once more leaves Mᵀy at the rounding of y rather than that of the data.
        double[] powers = new LeastSquares(design, null, job).project(minimax.powers());
        int[] rows = IntStream.range(0, powers.length)
                .filter(row -> powers[row] != 0)
                .toArray();
        return core.certificate(Certificate.Kind.RATIO, rows, Gather.of(powers, rows));
    }

    List<Suspect> suspects() {
        List<Suspect> suspects = new ArrayList<>();
        for (Outliers.Outlier outlier : outliers().found()) {
            Entry entry = core.entry(outlier.row());
            double ratio = Math.exp(-outlier.excess());
            boolean finite = Double.isFinite(entry.value() * ratio) && Double.isFinite(entry.imaginary() * ratio);
            suspects.add(
                    finite
                            ? new Suspect(entry, entry.value() * ratio, entry.imaginary() * ratio)
                            : new Suspect(entry, Double.NaN, 0));
        }
        return suspects;
    }
}
