package io.github.rankone.impute.internal.choice;

import io.github.rankone.impute.internal.model.Posterior;
import java.util.List;

/** The average of some models, with intervals that held-out entries have calibrated. Immutable. */
public final class Ensemble {

    /** A cell's expectation, and a 95% interval for a measurement of it. */
    public record Estimate(double value, double lower, double upper) {}

    private final List<Posterior> members;
    private final Scale scale;
    private final Calibration calibration;

    Ensemble(List<Posterior> members, Scale scale, Calibration calibration) {
        this.members = members;
        this.scale = scale;
        this.calibration = calibration;
    }

    public Estimate estimate(int... index) {
        double mean = 0;
        double variance = 0;
        for (Posterior member : members) {
            mean += member.mean(index) / members.size();
            variance += member.variance(index) / members.size();
        }
        double value = calibration.mean() + calibration.trust() * (scale.toData(mean, variance) - calibration.mean());
        double reach = calibration.reach() * Math.sqrt(variance);
        return new Estimate(
                value, Math.min(value, scale.toData(mean - reach, 0)), Math.max(value, scale.toData(mean + reach, 0)));
    }

    /** The median number of terms of the models. */
    public int rank() {
        return members.stream().mapToInt(Posterior::rank).sorted().toArray()[members.size() / 2];
    }

    public Transform transform() {
        return scale.transform();
    }

    /** Whether neighbouring labels of a mode are alike. */
    public boolean isOrdered(int mode) {
        return members.stream()
                        .mapToDouble(member -> member.smoothness(mode))
                        .average()
                        .orElse(0)
                > 0.5;
    }

    public Calibration calibration() {
        return calibration;
    }
}
