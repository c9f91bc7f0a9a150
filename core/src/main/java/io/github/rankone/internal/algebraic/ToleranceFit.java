package io.github.rankone.internal.algebraic;

import io.github.rankone.Certificate;
import io.github.rankone.Entry;
import io.github.rankone.Settings;
import io.github.rankone.Suspect;
import io.github.rankone.internal.exact.Schedule;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Gather;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Magnitudes that least squares does not fit within the tolerance. Only the core can be at fault, since the peeled rows fit anything. */
final class ToleranceFit {
    private final Schedule schedule;
    private final Magnitudes magnitudes;
    private final Settings settings;
    private final Batch core;
    private final Design design;
    private final double[] residual;
    private final IntervalSystem system;

    ToleranceFit(Batch batch, Schedule schedule, Magnitudes magnitudes, int rescalings, Settings settings, Job job) {
        this.schedule = schedule;
        this.magnitudes = magnitudes;
        this.settings = settings;
        double[] all = magnitudes.leastSquares().residual(magnitudes.logs(), magnitudes.logFactors());
        if (schedule.coreEnd() == schedule.steps()) {
            core = batch;
            design = schedule.design();
            residual = all;
        } else {
            int[] rows = schedule.coreRows();
            core = batch.select(rows);
            design = schedule.design().select(rows);
            residual = Gather.of(all, rows);
        }
        // Relative errors within ±t are logarithms within a range of width 2·atanh t.
        double allowed = (Math.log1p(settings.tolerance()) - Math.log1p(-settings.tolerance())) / 2;
        // That range is not centred on 0, which matters only where the factors cannot raise all rows alike.
        double centre = design.level() == 0 ? Math.log1p(-settings.tolerance() * settings.tolerance()) / 2 : 0;
        system = new IntervalSystem(
                core,
                design,
                Arrays.stream(residual).map(miss -> miss + centre - allowed).toArray(),
                Arrays.stream(residual).map(miss -> miss + centre + allowed).toArray(),
                rescalings,
                settings,
                job);
    }

    /** The log-factors with the least largest error that was found, moved so that the relative errors are centred. */
    double[] closest() {
        double[] correction = system.solution();
        DoubleSummaryStatistics errors = IntStream.range(0, residual.length)
                .mapToDouble(row -> residual[row] - design.dot(row, correction))
                .summaryStatistics();
        double reach = Math.min((errors.getMax() - errors.getMin()) / 2, 20);
        return corrected(
                correction,
                residual.length == 0 ? 0 : (errors.getMax() + errors.getMin()) / 2 - Math.log(Math.cosh(reach)));
    }

    /** The log-factors of the entries that are not suspected. */
    double[] consensus() {
        return corrected(system.consensus(), 0);
    }

    /** Applies a correction of the core, then solves the peeled rows again by substitution. */
    private double[] corrected(double[] correction, double offset) {
        Design all = schedule.design();
        double[] x = all.raised(magnitudes.logFactors(), offset).clone();
        Vectors.addMultiple(x, 1, correction);
        for (int step = schedule.coreEnd(); step < schedule.steps(); step++) {
            int row = schedule.rowOf()[step];
            for (int slot = 0; row != Schedule.OPEN && slot < all.width(); slot++) {
                double lack = magnitudes.logs()[row] - all.dot(row, x);
                // A lack at the level of rounding is left, since each substitution would add to it in the rows that
                // follow.
                if (schedule.stepOf()[all.column(row, slot)] == step && !(Math.abs(lack) < settings.tolerance() / 2)) {
                    x[all.column(row, slot)] += all.sign(slot) * lack;
                }
            }
        }
        return x;
    }

    @Nullable
    Certificate certificate() {
        return system.certificate();
    }

    List<Suspect> suspects() {
        List<Suspect> suspects = new ArrayList<>();
        for (Outliers.Outlier outlier : system.suspects()) {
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
