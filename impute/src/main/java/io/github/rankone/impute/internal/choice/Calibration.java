package io.github.rankone.impute.internal.choice;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How held-out entries correct the models.
 *
 * @param mean of the data
 * @param trust the share of an estimate that comes from the models; the rest is the mean
 * @param reach of the intervals
 * @param inGaps what holds for the cells in gaps instead; null if there are no gaps, or if all held-out entries stood for them
 * @param floor below which no value is given: 0 for data without negative values
 */
public record Calibration(
        double mean, double trust, Reach reach, @Nullable InGaps inGaps, double floor) {

    /**
     * The reach of the intervals within gaps.
     *
     * @param places for each mode, each label's number in the order in which the gaps were found
     */
    public record InGaps(Gaps gaps, int[][] places, Reach reach) {}

    double blend(double estimate) {
        return trust == 1 ? estimate : mean + trust * (estimate - mean);
    }

    /** For an average of models whose errors are this share of a single one's. */
    Calibration narrowed(double share) {
        return new Calibration(mean, trust, reach.times(share), inGaps, floor);
    }

    Reach reachAt(int[] index) {
        if (inGaps == null) {
            return reach;
        }
        int[] renumbered = new int[index.length];
        Arrays.setAll(renumbered, mode -> inGaps.places[mode][index[mode]]);
        return inGaps.gaps.hold(renumbered) ? inGaps.reach : reach;
    }

    /** For cells whose label i of a mode is the one that was numbered places[mode][i]. */
    Calibration with(Gaps gaps, int[][] places, Reach ofGaps) {
        return new Calibration(mean, trust, reach, new InGaps(gaps, places, ofGaps), floor);
    }
}
