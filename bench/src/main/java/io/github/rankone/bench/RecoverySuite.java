package io.github.rankone.bench;

import io.github.rankone.Fitted;
import io.github.rankone.RankOne;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The share of signed, noisy instances that are recovered, beside alternating least squares from a spectral start. */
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
                        "spectral ALS " + 100 * theirs / INSTANCES + "%",
                        "",
                        perIndex == 20 ? "95%" : "",
                        ours >= 0.95 * INSTANCES,
                        "");
            }
        }
    }

    /**
     * The first factor is the leading eigenvector of the first unfolding's Gram matrix without its diagonal (Montanari
     * and Sun, arXiv:1612.07866). The others are the leading singular vectors of the tensor contracted with it.
     */
    private static double[][] spectralStart(Entries entries, Random random) {
        int size = entries.size(0);
        int[] first = entries.indices(0);
        int[] second = entries.indices(1);
        int[] third = entries.indices(2);
        double[] values = entries.values();
        List<List<Integer>> fibres = IntStream.range(0, entries.count())
                .boxed()
                .collect(Collectors.groupingBy(
                        entry -> second[entry] * size + third[entry], TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(fibre -> fibre.size() > 1)
                .toList();
        double[] a = leading(size, random, (from, to) -> {
            for (List<Integer> fibre : fibres) {
                for (int s : fibre) {
                    for (int t : fibre) {
                        to[first[s]] += s == t ? 0 : values[s] * values[t] * from[first[t]];
                    }
                }
            }
        });
        double[] both = leading(2 * size, random, (from, to) -> {
            for (int entry = 0; entry < entries.count(); entry++) {
                double item = values[entry] * a[first[entry]];
                to[second[entry]] += item * from[size + third[entry]];
                to[size + third[entry]] += item * from[second[entry]];
            }
        });
        return new double[][] {a, Arrays.copyOf(both, size), Arrays.copyOfRange(both, size, 2 * size)};
    }

    /** The eigenvector of the largest eigenvalue of a symmetric map, by the power method with a shift. */
    private static double[] leading(int size, Random random, BiConsumer<double[], double[]> addProduct) {
        double[] vector =
                DoubleStream.generate(random::nextGaussian).limit(size).toArray();
        for (int step = 0; step < SWEEPS; step++) {
            double[] product = new double[size];
            addProduct.accept(vector, product);
            double length =
                    Math.sqrt(Arrays.stream(product).map(item -> item * item).sum());
            Arrays.setAll(vector, i -> length == 0 ? vector[i] : (product[i] / length + vector[i] / 2) / 1.5);
        }
        return vector;
    }

    private static Factors alternate(Entries entries, Random random) {
        double[][] factors = spectralStart(entries, random);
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
