package io.github.rankone.impute.internal.choice;

import io.github.rankone.impute.Prediction;
import io.github.rankone.impute.internal.model.TermSum;
import io.github.rankone.internal.inference.IntervalSettings;
import java.util.List;

/** The average of some models, with intervals that held-out entries have calibrated. Immutable. */
public record Ensemble(List<TermSum> members, Scale scale, Calibration calibration) {

    private static final double USUAL_LEVEL = IntervalSettings.USUAL.level();

    /** A 95% interval reaches at least so many times as far as the standard deviation among the models. */
    private static final double DISAGREEMENT = 2;

    /** With a 95% interval. */
    public Prediction predict(int[] index) {
        return predict(index, USUAL_LEVEL);
    }

    public Prediction predict(int[] index, double level) {
        double mean = 0;
        double scatter = 0;
        double variance = 0;
        for (int at = 0; at < members.size(); at++) {
            TermSum member = members.get(at);
            double step = member.mean(index) - mean;
            mean += step / (at + 1);
            scatter += step * step * at / (at + 1);
            variance += (member.variance(index) + member.noise()) / members.size();
        }
        double value = calibration.blend(toData(mean, variance));
        Reach held = calibration.reachAt(index);
        double reach = held.halfWidth(mean, variance, level);
        // Where the models disagree by more than they expect to miss, as between blocks that few entries link, that is
        // the better guide.
        double widening = DISAGREEMENT
                * Math.sqrt(scatter / Math.max(1, members.size() - 1))
                / held.halfWidth(mean, variance, USUAL_LEVEL);
        reach *= widening > 1 && Double.isFinite(widening) ? widening : 1;
        return new Prediction(
                value, Math.min(value, toData(mean - reach, 0)), Math.max(value, toData(mean + reach, 0)));
    }

    private double toData(double mean, double variance) {
        return Math.max(calibration.floor(), scale.toData(mean, variance));
    }

    /** The same models for cells whose label i of a mode is the one that was at places[mode][i]. */
    public Ensemble renumbered(int[][] places) {
        Calibration.InGaps inGaps = calibration.inGaps();
        return new Ensemble(
                members.stream().map(member -> member.select(places)).toList(),
                scale,
                inGaps == null ? calibration : calibration.with(inGaps.gaps(), places, inGaps.reach()));
    }

    /** The median number of terms of the models. */
    public int rank() {
        return members.stream().mapToInt(TermSum::rank).sorted().toArray()[members.size() / 2];
    }
}
