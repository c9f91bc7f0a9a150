package io.github.rankone.relax;

import io.github.rankone.PartialTensor;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Seeded small tensors with zeros, signs, unused indices, repeated cells, spread magnitudes and wrong entries. */
final class SmallTensors {
    private SmallTensors() {}

    static PartialTensor draw(long seed, int order, boolean symmetric, int smallest, int largest) {
        SplittableRandom random = new SplittableRandom(seed);

        int[] shape = random.ints(order, smallest, largest + 1).toArray();
        double decades = new double[] {0.3, 0.3, 1, 6}[random.nextInt(4)];
        double zeros = random.nextInt(4) == 0 ? 0.2 : 0;
        double[][] factors = new double[order][];
        for (int mode = 0; mode < order; mode++) {
            shape[mode] = symmetric ? shape[0] : shape[mode];
            factors[mode] = symmetric && mode > 0 ? factors[0] : factor(shape[mode], decades, zeros, random);
        }
        PartialTensor.Builder builder =
                symmetric ? PartialTensor.symmetricBuilder(shape[0], order) : PartialTensor.builder(shape);
        int coordinates = symmetric ? shape[0] : Arrays.stream(shape).sum();
        int count = 1 + random.nextInt(2 * coordinates);
        int wrong = random.nextInt(3) == 0 ? random.nextInt(count) : -1;
        double scale = random.nextBoolean() ? 1 : -1;
        for (int entry = 0; entry < count; entry++) {
            int[] index = Arrays.stream(shape).map(random::nextInt).toArray();
            double value = scale;
            for (int mode = 0; mode < order; mode++) {
                value *= factors[mode][index[mode]];
            }
            builder.add(entry == wrong ? value * new double[] {-1, 0, 2, 1.001}[random.nextInt(4)] : value, index);
        }
        return builder.build();
    }

    private static double[] factor(int size, double decades, double zeros, SplittableRandom random) {
        double[] factor = new double[size];
        for (int index = 0; index < size; index++) {
            double magnitude = Math.pow(10, random.nextDouble(-decades, decades));
            factor[index] = random.nextDouble() < zeros ? 0 : random.nextBoolean() ? magnitude : -magnitude;
        }
        return factor;
    }
}
