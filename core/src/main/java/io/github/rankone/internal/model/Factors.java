package io.github.rankone.internal.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a rank-1 tensor: a cell is the scale times one number from each mode.
 *
 * @param real a number for each column; an index without a column is 0, and the scale's column is not read
 * @param imaginary null over the reals
 */
public record Factors(Columns columns, double scale, double[] real, double @Nullable [] imaginary)
        implements Serializable {
    /** Factors from one whole vector per mode. Of a symmetric tensor's vectors only the first is read. */
    public static Factors of(double[][] real, double @Nullable [][] imaginary, double scale, boolean symmetric) {
        int[] shape = new int[real.length];
        for (int mode = 0; mode < shape.length; mode++) {
            shape[mode] = real[mode].length;
        }
        Columns columns = Columns.dense(shape, symmetric);
        return new Factors(columns, scale, join(columns, real), imaginary == null ? null : join(columns, imaginary));
    }

    private static double[] join(Columns columns, double[][] vectors) {
        double[] joined = new double[columns.count()];
        for (int mode = 0; mode < columns.vectors(); mode++) {
            System.arraycopy(vectors[mode], 0, joined, columns.offset(mode), vectors[mode].length);
        }
        return joined;
    }

    /** The same real factors, laid out on other columns of the same shape. The last mode takes any scale that has no column. */
    public Factors on(Columns others) {
        double[] numbers = new double[others.count()];
        for (int mode = 0; mode < others.vectors(); mode++) {
            for (int column = others.offset(mode); column < others.offset(mode) + others.length(mode); column++) {
                numbers[column] = real(mode, others.index(mode, column))
                        * (!others.symmetric() && mode == others.order() - 1 ? scale : 1);
            }
        }
        return new Factors(others, others.symmetric() ? scale : 1, numbers, null);
    }

    public double real(int mode, int index) {
        int column = columns.column(mode, index);
        return column == Columns.NONE ? 0 : real[column];
    }

    public double imaginary(int mode, int index) {
        int column = columns.column(mode, index);
        return imaginary == null || column == Columns.NONE ? 0 : imaginary[column];
    }

    public double[] realVector(int mode) {
        return vector(mode, real);
    }

    public double[] imaginaryVector(int mode) {
        return imaginary == null ? new double[columns.size(mode)] : vector(mode, imaginary);
    }

    private double[] vector(int mode, double[] numbers) {
        double[] vector = new double[columns.size(mode)];
        for (int place = 0; place < columns.length(mode); place++) {
            int column = columns.offset(mode) + place;
            vector[columns.index(mode, column)] = numbers[column];
        }
        return vector;
    }

    /** A cell's value. No partial product overflows or underflows. */
    public Product product(int... index) {
        Product product = Product.of(scale, 0);
        for (int mode = 0; mode < index.length; mode++) {
            product = product.times(real(mode, index[mode]), imaginary(mode, index[mode]));
        }
        return product;
    }

    /** The same real tensor, with factors of 1 at a cell, whose value is then the scale. That must not be 0. */
    public Factors rebased(int[] base) {
        double[] numbers = real.clone();
        for (int mode = 0; mode < columns.vectors(); mode++) {
            for (int column = columns.offset(mode); column < columns.offset(mode) + columns.length(mode); column++) {
                numbers[column] = real[column] / real(mode, base[mode]) + 0.0;
            }
        }
        return new Factors(columns, product(base).real(), numbers, null);
    }
}
