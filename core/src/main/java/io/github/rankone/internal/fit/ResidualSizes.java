package io.github.rankone.internal.fit;

import io.github.rankone.Entry;
import io.github.rankone.internal.inference.MedianMiss;
import io.github.rankone.internal.inference.ResidualSums;
import io.github.rankone.internal.inference.Singletons;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Term;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Ranking;
import io.github.rankone.internal.model.Refutation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How far each fitted row lies from its fit, on the scale on which all rows scatter alike. Immutable. */
public final class ResidualSizes {
    private final Solution solution;
    private final Observations data;
    private final Design design;
    final double[] distances;

    ResidualSizes(Solution solution, Job job) {
        this.solution = solution;
        data = solution.data();
        design = solution.design();
        distances = solution.distances(job);
    }

    /** For each column, the root mean square over its rows; NaN if it has none. */
    public double[] byColumn() {
        double[] squares = new double[design.columns()];
        for (int slot = 0; slot < design.width(); slot++) {
            Term term = design.term(slot);
            for (int row = 0; row < distances.length; row++) {
                squares[term.column(row)] += distances[row] * distances[row];
            }
        }
        int[] degrees = design.degrees();
        Arrays.setAll(squares, column -> Math.sqrt(squares[column] / degrees[column]));
        return squares;
    }

    /** The {@link MedianMiss}. */
    double medianMiss(Singletons singletons, Job job) {
        double[] misses = new double[distances.length];
        int slices = misses.length / ResidualSums.SLICE + 1;
        job.parallel(slices, slice -> {
            int end = Job.cut(misses.length, slice + 1, slices);
            for (int row = Job.cut(misses.length, slice, slices); row < end; row++) {
                double distance = data.isComplex()
                        ? distances[row] / Math.sqrt(data.weight(row))
                        : Math.abs(data.value(row) - solution.mean(row));
                misses[row] = singletons.contains(design, row)
                        ? Double.NaN
                        : MedianMiss.of(distance, data.entries().magnitude(row));
            }
        });
        return MedianMiss.exact(misses);
    }

    /** The rows that lie farthest out, farthest first. */
    int[] farthest() {
        return Ranking.top(distances.length, Refutation.MAX_SUSPECTS, row -> distances[row]);
    }

    /** Whether these cells and values are those of the largest residuals in their order, however rounding breaks ties. */
    public boolean areLargest(List<Entry> listed) {
        double[] largest = Gather.of(distances, farthest());
        // A residual that is all but 0 may be listed or not, as rounding has it.
        int clear = (int) Arrays.stream(largest)
                .filter(distance -> distance > 1e-6 * largest[0])
                .count();
        return listed.size() >= clear
                && IntStream.range(0, clear)
                        .allMatch(place -> IntStream.range(0, data.count())
                                .anyMatch(row -> data.value(row)
                                                == listed.get(place).value()
                                        && data.entries()
                                                .entry(row)
                                                .index()
                                                .equals(listed.get(place).index())
                                        && Math.abs(distances[row] - largest[place]) <= 1e-6 * largest[0]));
    }
}
