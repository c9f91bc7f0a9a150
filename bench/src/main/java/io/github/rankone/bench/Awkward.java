package io.github.rankone.bench;

import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.generate.Instances.Distribution;
import io.github.rankone.internal.generate.Instances.Pattern;
import io.github.rankone.internal.model.Factors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;

/** Patterns that are hard in other ways than size, each with the smaller of the two sizes per mode that it is run at. */
enum Awkward {
    POWER_LAW("power-law degrees", 10_000),
    COMPONENTS("many small components", 20_000),
    THRESHOLD_3("3 entries per index", 10_000),
    THRESHOLD_4("4 entries per index", 10_000),
    ORDER_8("order 8", 1_000),
    SYMMETRIC("symmetric", 30_000),
    ZEROS("mostly zeros", 10_000),
    WRONG_VALUE("one wrong value", 10_000),
    WRONG_SIGN("one wrong sign", 10_000),
    STRONG("the paper's strong pattern", 2_000);

    final String title;
    final int size;

    Awkward(String title, int size) {
        this.title = title;
        this.size = size;
    }

    Instances generate(int n) {
        SplittableRandom random = new SplittableRandom(1);
        return switch (this) {
            case POWER_LAW -> planted(n, 20 * n, 0, (entry, mode) -> (int) Math.pow(n + 1, random.nextDouble()) - 1);
            case COMPONENTS -> planted(n, 5 * n, 0, (entry, mode) -> entry / 20 * 4 + random.nextInt(4));
            case THRESHOLD_3 -> uniform(Pattern.UNIFORM, n, 3, 3 * n, false);
            case THRESHOLD_4 -> uniform(Pattern.UNIFORM, n, 3, 4 * n, false);
            case ORDER_8 -> uniform(Pattern.UNIFORM, n, 8, 40 * n, false);
            case SYMMETRIC -> uniform(Pattern.UNIFORM, n, 3, 7 * n, true);
            case ZEROS -> planted(n, 100 * n, 0.6, (entry, mode) -> random.nextInt(n));
            case WRONG_VALUE -> spoiled(n, 1.5);
            case WRONG_SIGN -> spoiled(n, -1);
            case STRONG -> uniform(Pattern.STRONG, n, 3, 0, false);
        };
    }

    private static Instances uniform(Pattern pattern, int size, int order, int count, boolean symmetric) {
        int[] shape = new int[order];
        Arrays.fill(shape, size);
        return Instances.of(new Instances.Recipe(shape, symmetric, pattern, count, Distribution.SIGNED, 0, 1));
    }

    private static Instances spoiled(int size, double error) {
        Instances instance = uniform(Pattern.UNIFORM, size, 3, 20 * size, false);
        instance.entries().values()[size] *= error;
        return instance;
    }

    private static Instances planted(int size, int count, double zeroShare, IntBinaryOperator index) {
        Factors truth = uniform(Pattern.UNIFORM, size, 3, 1, false).truth();
        SplittableRandom random = new SplittableRandom(2);
        Arrays.setAll(truth.real(), column -> random.nextDouble() < zeroShare ? 0 : truth.real()[column]);
        int[][] indices = new int[3][count];
        for (int mode = 0; mode < indices.length; mode++) {
            int fixed = mode;
            Arrays.setAll(indices[mode], entry -> index.applyAsInt(entry, fixed));
        }
        return Instances.plant(truth, indices, 0, random);
    }
}
