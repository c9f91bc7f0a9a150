package io.github.rankone.relax.internal.experiment;

import io.github.rankone.Completed;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.relax.Relaxations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How often the nuclear-norm or trace relaxation recovers a random n×n×n tensor, at each whole percentage of given
 * cells. Recovery means a completion that is the only one, since a handful of entries always has some completion.
 *
 * @param points from 1% up to the paper's density and to a rate of {@link #GOAL}, whichever comes later
 */
public record SuccessCurve(int size, List<Point> points) {
    public static final double GOAL = 0.9;

    /** The share of the instances that were recovered at one density, and the mean seconds of a solve. */
    public record Point(int percent, double rate, double seconds) {}

    public static SuccessCurve measure(int n, boolean symmetric, int instances, Trials trials) {
        PaperFigures.Threshold paper = PaperFigures.thresholds(symmetric).get(n);
        int lastPercent = paper == null ? 1 : paper.percent();
        trials.warmUp(Relaxations::nuclear);
        List<Point> points = new ArrayList<>();
        boolean reached = false;
        for (int percent = 1; percent <= 100 && (!reached || percent <= lastPercent); percent++) {
            trials.job().progress("n=" + n + " at " + percent + "%");
            Point point = measure(n, symmetric, percent, instances, trials);
            points.add(point);
            reached |= point.rate() >= GOAL;
        }
        return new SuccessCurve(n, List.copyOf(points));
    }

    private static Point measure(int n, boolean symmetric, int percent, int instances, Trials trials) {
        int cells = (int) Math.max(1, Math.round(percent / 100.0 * n * n * n));
        int recovered = 0;
        double seconds = 0;
        for (int trial = 0; trial < instances; trial++) {
            Entries entries = symmetric
                    ? symmetricInstance(n, cells, trial, trials)
                    : trials.instance(n, false, Instances.Pattern.UNIFORM, cells, trial);
            Trials.Run run = trials.run(Relaxations::nuclear, entries);
            recovered += run.result().outcome() instanceof Completed completed
                            && completed.uniqueness().unique()
                    ? 1
                    : 0;
            seconds += run.seconds();
        }
        return new Point(percent, recovered / (double) instances, seconds / instances);
    }

    /** The fewest random entries whose permutations cover this many cells. */
    private static Entries symmetricInstance(int n, int cells, int trial, Trials trials) {
        int distinct = (int) Math.min(cells, n * (n + 1L) * (n + 2) / 6);
        Entries drawn = trials.instance(n, true, Instances.Pattern.UNIFORM, distinct, trial);
        int count = 0;
        for (long covered = 0; covered < cells; count++) {
            long different = Arrays.stream(drawn.index(count)).distinct().count();
            covered += different * (different + 1) / 2;
        }
        return drawn.select(IntStream.range(0, count).toArray());
    }

    /** The least density whose rate is at least {@link #GOAL}. */
    public Optional<Point> threshold() {
        return points.stream().filter(point -> point.rate() >= GOAL).findFirst();
    }

    /** The paper's ρ: the given cells over 3n − 1, about the fewest that can determine a tensor. */
    public double oversampling(Point point) {
        return point.percent() / 100.0 * size * size * size / (3 * size - 1);
    }

    public Optional<Point> at(int percent) {
        return points.stream().filter(point -> point.percent() == percent).findFirst();
    }
}
