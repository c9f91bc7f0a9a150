package io.github.rankone.bench;

import io.github.rankone.Fitted;
import io.github.rankone.RankOne;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/** The share of signed, noisy instances that are recovered, beside alternating least squares from a random start. */
final class RecoverySuite implements Suite {
    private static final int INSTANCES = 20;
    private static final double NOISE = 0.01;

    /** An instance is recovered if the error on random cells is below this. */
    private static final double RECOVERED = 0.05;

    private static final int SWEEPS = 300;

    @Override
    public void run(Scoreboard board, Path scratch) {
        for (int size : new int[] {100, 1000}) {
            for (int perIndex : new int[] {5, 7, 10, 20, 50}) {
                int ours = 0;
                int theirs = 0;
                for (int seed = 0; seed < INSTANCES; seed++) {
                    Instances instance = Instances.of(new Instances.Recipe(
                            new int[] {size, size, size},
                            false,
                            Instances.Pattern.UNIFORM,
                            size * perIndex,
                            Instances.Distribution.SIGNED,
                            NOISE,
                            seed));
                    // Both are judged on every cell, so a label that was never drawn counts against both.
                    ours += RankOne.fit(instance.entries()) instanceof Fitted fit
                                    && Workload.error(
                                                    instance,
                                                    index -> fit.filledCell(index)
                                                            .value())
                                            < RECOVERED
                            ? 1
                            : 0;
                    Factors baseline = alternate(instance.entries(), new Random(seed));
                    theirs += Workload.error(
                                            instance,
                                            index -> baseline.product(index).real())
                                    < RECOVERED
                            ? 1
                            : 0;
                }
                board.row(
                        "n = " + size + ", " + perIndex + " entries per index",
                        100 * ours / INSTANCES + "%",
                        "ALS " + 100 * theirs / INSTANCES + "%",
                        "",
                        perIndex == 20 ? "95%" : "",
                        ours >= 0.95 * INSTANCES,
                        "");
            }
        }
    }

    private static Factors alternate(Entries entries, Random random) {
        double[][] factors = new double[3][entries.size(0)];
        for (double[] factor : factors) {
            Arrays.setAll(factor, index -> random.nextGaussian());
        }
        for (int step = 0; step < 3 * SWEEPS; step++) {
            int mode = step % 3;
            int second = (mode + 1) % 3;
            int third = (mode + 2) % 3;
            double[] products = new double[entries.size(mode)];
            double[] squares = new double[products.length];
            for (int entry = 0; entry < entries.count(); entry++) {
                double others =
                        factors[second][entries.indices(second)[entry]] * factors[third][entries.indices(third)[entry]];
                products[entries.indices(mode)[entry]] += others * entries.values()[entry];
                squares[entries.indices(mode)[entry]] += others * others;
            }
            Arrays.setAll(factors[mode], index -> squares[index] > 0 ? products[index] / squares[index] : 0);
        }
        return Factors.of(factors, null, 1, false);
    }
}
