package io.github.rankone.impute.internal.choice;

import io.github.rankone.impute.Prediction;
import io.github.rankone.impute.internal.model.TermSum;
import java.util.List;

/** The average of some models, with intervals that held-out entries have calibrated. Immutable. */
public record Ensemble(List<TermSum> members, Scale scale, Calibration calibration) {

    /** With a 95% interval. */
    public Prediction predict(int[] index) {
        return predict(index, 0.95);
    }

    public Prediction predict(int[] index, double level) {
        double mean = 0;
        double variance = 0;
        for (TermSum member : members) {
            mean += member.mean(index);
            variance += member.variance(index) + member.noise();
        }
        mean /= members.size();
        variance /= members.size();
        double value = calibration.blend(toData(mean, variance));
        double reach = calibration.reach().at(mean, level) * Math.sqrt(variance);
        return new Prediction(
                value, Math.min(value, toData(mean - reach, 0)), Math.max(value, toData(mean + reach, 0)));
    }

    private double toData(double mean, double variance) {
        return Math.max(calibration.floor(), scale.toData(mean, variance));
    }

    /** The median number of terms of the models. */
    public int rank() {
        return members.stream().mapToInt(TermSum::rank).sorted().toArray()[members.size() / 2];
    }
}
