package io.github.rankone.internal.generate;

import io.github.rankone.Field;
import io.github.rankone.Structure;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A random rank-1 tensor and the entries that are shown of it. The same recipe gives the same instance anywhere.
 *
 * @param entries the shown entries, all of distinct cells
 * @param truth the hidden factors
 */
public record Instances(Entries entries, Factors truth) {
    /** Which cells are shown. */
    public enum Pattern {
        /** Drawn uniformly. */
        UNIFORM,
        /** Indices within ±3 of a common centre. */
        BAND,
        /** The paper's strongly rank-1 completable pattern, of order 3. It sets its own number of entries. */
        STRONG
    }

    /** How the factors are drawn. */
    public enum Distribution {
        /** Uniform on (0, 1]. */
        UNIFORM,
        /** Standard normal. */
        NORMAL,
        /** Uniform on [0.5, 2), with a random sign. */
        SIGNED,
        /** Uniform on [0.5, 2). */
        POSITIVE;

        double draw(SplittableRandom random) {
            return switch (this) {
                case UNIFORM -> 1 - random.nextDouble();
                case NORMAL -> gaussian(random);
                case SIGNED -> (0.5 + 1.5 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
                case POSITIVE -> 0.5 + 1.5 * random.nextDouble();
            };
        }
    }

    /**
     * What to generate.
     *
     * @param count the number of entries; in a symmetric tensor, of cells that are not permutations of each other
     * @param noise each value is multiplied by e^(noise·z), with z standard normal; over the complex numbers, in each part
     */
    public record Recipe(
            int[] shape,
            Structure structure,
            Field field,
            Pattern pattern,
            int count,
            Distribution factors,
            double noise,
            long seed) {
        /** A real tensor without linked modes. */
        public Recipe(
                int[] shape,
                boolean symmetric,
                Pattern pattern,
                int count,
                Distribution factors,
                double noise,
                long seed) {
            this(shape, Columns.structure(symmetric), Field.REAL, pattern, count, factors, noise, seed);
        }

        boolean symmetric() {
            return structure == Structure.SYMMETRIC;
        }
    }

    /** Throws IllegalArgumentException if the pattern cannot have that shape or that many entries. */
    public static Instances of(Recipe recipe) {
        int[] shape = recipe.shape();
        Entries.checkShape(shape, recipe.structure());
        Columns columns = Columns.dense(shape, recipe.structure());
        Job.requireHeap(8.0 * columns.count() + (4.0 * shape.length + 28) * recipe.count(), "the instance");
        SplittableRandom random = new SplittableRandom(recipe.seed());
        double[] numbers = new double[columns.count()];
        Arrays.setAll(numbers, column -> recipe.factors().draw(random));
        int[][] indices = recipe.pattern() == Pattern.STRONG
                ? Patterns.strong(shape, recipe.symmetric(), random)
                : Patterns.random(shape, recipe.symmetric(), recipe.pattern() == Pattern.BAND, recipe.count(), random);
        double[] imaginary = recipe.field() == Field.COMPLEX || recipe.structure() == Structure.HERMITIAN
                ? new double[numbers.length]
                : null;
        for (int column = 0; imaginary != null && column < numbers.length; column++) {
            double angle = 2 * Math.PI * random.nextDouble();
            imaginary[column] = numbers[column] * StrictMath.sin(angle);
            numbers[column] *= StrictMath.cos(angle);
        }
        return plant(new Factors(columns, 1, numbers, imaginary), indices, recipe.noise(), random);
    }

    /** Shows factors at the cells {@code indices[mode][entry]}. */
    public static Instances plant(Factors truth, int[][] indices, double noise, SplittableRandom random) {
        double[] values = new double[indices[0].length];
        double[] imaginary = truth.imaginary() == null ? null : new double[values.length];
        for (int entry = 0; entry < values.length; entry++) {
            values[entry] = noise == 0 ? 1 : StrictMath.exp(noise * gaussian(random));
            if (imaginary != null) {
                double angle = noise * gaussian(random);
                imaginary[entry] = values[entry] * StrictMath.sin(angle);
                values[entry] *= StrictMath.cos(angle);
            }
            for (int mode = 0; mode < indices.length; mode++) {
                double real = truth.real(mode, indices[mode][entry]);
                double product = values[entry] * real;
                if (imaginary != null) {
                    double turned = truth.imaginary(mode, indices[mode][entry]);
                    product -= imaginary[entry] * turned;
                    imaginary[entry] = values[entry] * turned + imaginary[entry] * real;
                }
                values[entry] = product;
            }
            if (!Double.isFinite(values[entry])) {
                throw new IllegalArgumentException("the noise is so large that a value overflows");
            }
        }
        Columns columns = truth.columns();
        return new Instances(
                new Entries(columns.shape(), columns.structure(), values.length, indices, values, imaginary), truth);
    }

    /** Box and Muller's transform, in strict arithmetic, since the library's own sampler may change. */
    private static double gaussian(SplittableRandom random) {
        return Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()))
                * StrictMath.cos(2 * Math.PI * random.nextDouble());
    }
}
