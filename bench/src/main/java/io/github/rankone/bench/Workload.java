package io.github.rankone.bench;

import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.generate.Instances.Pattern;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** The standard cubic instances, with signed factors. */
public enum Workload {
    BULK(Pattern.UNIFORM, 10_000, 10_000_000),
    SPARSE(Pattern.UNIFORM, 100_000, 2_000_000),
    BAND(Pattern.BAND, 20_000, 400_000),
    VAST(Pattern.UNIFORM, 1_000_000, 20_000_000),
    HUGE(Pattern.UNIFORM, 100_000, 100_000_000);

    private final Pattern pattern;
    private final int size;
    private final int count;

    Workload(Pattern pattern, int size, int count) {
        this.pattern = pattern;
        this.size = size;
        this.count = count;
    }

    public int size() {
        return size;
    }

    public int count() {
        return count;
    }

    public String title() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Instances generate(Instances.Distribution factors, double noise) {
        return Instances.of(
                new Instances.Recipe(new int[] {size, size, size}, false, pattern, count, factors, noise, 1));
    }

    public Instances exact() {
        return generate(Instances.Distribution.SIGNED, 0);
    }

    /** The root-mean-square error of an estimate on random cells, relative to the truth; NaN estimates are skipped. */
    public static double error(Instances instance, ToDoubleFunction<int[]> estimate) {
        SplittableRandom random = new SplittableRandom(1);
        double errors = 0;
        double squares = 0;
        for (int probe = 0; probe < 2000; probe++) {
            int[] index = Arrays.stream(instance.entries().shape())
                    .map(random::nextInt)
                    .toArray();
            double truth = instance.truth().product(index).real();
            double value = estimate.applyAsDouble(index);
            if (!Double.isNaN(value)) {
                errors += (value - truth) * (value - truth);
                squares += truth * truth;
            }
        }
        return Math.sqrt(errors / squares);
    }
}
