package io.github.rankone.bench;

import io.github.rankone.io.internal.table.NumberText;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Workers at firms over ten years. The first two patterns are those of fixest's own benchmark. */
enum Panel {
    /** Each row's firm is drawn uniformly. */
    SIMPLE,
    /** Firms follow each other, which links them in one long ring. */
    DIFFICULT,
    /** Firms have Pareto sizes, and each year 2% of the workers draw theirs again. */
    MOBILITY;

    private static final int YEARS = 10;

    /** Effects and the covariate are standard normal. Amounts have standard lognormal noise, and counts are negative binomial of size ½. */
    void write(int rows, boolean counts, boolean covariate, Path file) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int firms = rows / (this == MOBILITY ? 20 : 230);
        double[] firmEffects =
                DoubleStream.generate(random::nextGaussian).limit(firms).toArray();
        double[] yearEffects =
                DoubleStream.generate(random::nextGaussian).limit(YEARS).toArray();
        double[] sizesSoFar =
                random.doubles(firms).map(share -> 1 / (1 - share)).toArray();
        Arrays.parallelPrefix(sizesSoFar, Double::sum);
        double workerEffect = 0;
        int firm = 0;
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(covariate ? "worker,year,firm,x,y\n" : "worker,year,firm,y\n");
            for (int row = 0; row < rows; row++) {
                boolean hired = row % YEARS == 0;
                workerEffect = hired ? random.nextGaussian() : workerEffect;
                firm = switch (this) {
                    case SIMPLE -> random.nextInt(firms);
                    case DIFFICULT -> row % firms;
                    case MOBILITY ->
                        hired || random.nextDouble() < 0.02
                                ? Math.abs(
                                        Arrays.binarySearch(sizesSoFar, random.nextDouble(sizesSoFar[firms - 1])) + 1)
                                : firm;
                };
                double x = covariate ? random.nextGaussian() : 0;
                double mean = Math.exp(workerEffect + yearEffects[row % YEARS] + firmEffects[firm] + x);
                double noise = random.nextGaussian();
                // A squared normal is a gamma variable of shape ½ and mean 1.
                double value = counts ? poisson(mean * noise * noise, random) : mean * Math.exp(noise);
                out.write(row / YEARS + "," + row % YEARS + "," + firm + ","
                        + (covariate ? NumberText.rounded(x) + "," : "") + NumberText.rounded(value) + "\n");
            }
        }
    }

    private static double poisson(double mean, SplittableRandom random) {
        if (mean > 100) {
            return Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
        }
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }
}
