package io.github.rankone.reserve.internal.method;

import io.github.rankone.reserve.Reserve;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** What is reported of one triangle, and saved. */
public record Figures(
        List<String> labels,
        List<String> ages,
        List<Double> developmentFactors,
        List<Double> sigmas,
        List<Reserve.Amounts> origins,
        Reserve.Amounts total,
        double oneYearError,
        double poissonError,
        Map<String, Double> payments,
        Optional<Reserve.Distribution> bootstrap,
        List<String> reasons,
        List<String> warnings)
        implements Reserve {
    /** The quantiles that are shown and saved, by their keys. */
    public static final List<Map.Entry<String, Double>> QUANTILES =
            List.of(Map.entry("q50", 0.5), Map.entry("q75", 0.75), Map.entry("q95", 0.95), Map.entry("q995", 0.995));

    public record Line(String origin, double latest, double ultimate, double reserve, double mackError)
            implements Reserve.Amounts {}

    public record Spread(double mean, double standardDeviation, DoubleUnaryOperator quantiles)
            implements Reserve.Distribution {
        /** Quantiles are interpolated between the draws, as R does by default. */
        static Spread of(double[] sorted) {
            double mean = Arrays.stream(sorted).average().orElseThrow();
            double variance = Arrays.stream(sorted)
                            .map(draw -> (draw - mean) * (draw - mean))
                            .sum()
                    / (sorted.length - 1);
            return new Spread(mean, Math.sqrt(variance), probability -> {
                double place = probability * (sorted.length - 1);
                int below = Math.min((int) place, sorted.length - 2);
                return sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
            });
        }

        @Override
        public double quantile(double probability) {
            if (!(probability >= 0 && probability <= 1)) {
                throw new IllegalArgumentException("a probability is from 0 to 1, not " + probability);
            }
            return quantiles.applyAsDouble(probability);
        }
    }
}
