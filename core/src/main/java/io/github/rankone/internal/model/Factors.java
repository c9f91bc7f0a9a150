package io.github.rankone.internal.model;

import io.github.rankone.Structure;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a rank-1 tensor: a cell is the scale times one number from each mode. Of two linked
 * modes, the second has 1/v or conj(v), and only v is held.
 *
 * @param real a number for each column; an index without a column is 0, and the scale's column is not read
 * @param imaginary null over the reals
 */
public record Factors(Columns columns, double scale, double[] real, double @Nullable [] imaginary)
        implements Serializable {
    /** Factors from one whole vector per mode. Of modes that share a vector only the first is read. */
    public static Factors of(double[][] real, double @Nullable [][] imaginary, double scale, boolean symmetric) {
        return of(real, imaginary, scale, Columns.structure(symmetric));
    }

    public static Factors of(double[][] real, double @Nullable [][] imaginary, double scale, Structure structure) {
        int[] shape = new int[real.length];
        for (int mode = 0; mode < shape.length; mode++) {
            shape[mode] = real[mode].length;
        }
        Columns columns = Columns.dense(shape, structure);
        return new Factors(columns, scale, join(columns, real), imaginary == null ? null : join(columns, imaginary));
    }

    private static double[] join(Columns columns, double[][] vectors) {
        double[] joined = new double[columns.count()];
        for (int mode : columns.vectors()) {
            System.arraycopy(vectors[mode], 0, joined, columns.offset(mode), vectors[mode].length);
        }
        return joined;
    }

    /** The same factors, laid out on other columns of the same shape. The last mode takes any scale that has no column. */
    public Factors on(Columns others) {
        return new Factors(
                others,
                others.symmetric() ? scale : 1,
                laidOut(others, this::real),
                imaginary == null ? null : laidOut(others, this::imaginary));
    }

    private interface Part {
        double of(int mode, int index);
    }

    private double[] laidOut(Columns others, Part part) {
        double[] numbers = new double[others.count()];
        for (int mode : others.vectors()) {
            for (int column = others.offset(mode); column < others.offset(mode) + others.length(mode); column++) {
                numbers[column] = part.of(mode, others.index(mode, column))
                        * (!others.symmetric() && mode == others.order() - 1 ? scale : 1);
            }
        }
        return numbers;
    }

    public double real(int mode, int index) {
        return columns.sign(mode) < 0 ? inverse(index).real() : held(real, mode, index);
    }

    public double imaginary(int mode, int index) {
        return imaginary == null
                ? 0
                : columns.sign(mode) < 0
                        ? inverse(index).imaginary()
                        : columns.phaseSign(mode) * held(imaginary, mode, index) + 0.0;
    }

    private double held(double[] numbers, int mode, int index) {
        int column = columns.column(mode, index);
        return column == Columns.NONE ? 0 : numbers[column];
    }

    /** 1/v; 0 for an index that no entry uses. */
    private Product inverse(int index) {
        boolean unused = real(0, index) == 0 && imaginary(0, index) == 0;
        return unused ? Product.of(0, 0) : Product.of(1, 0).over(real(0, index), imaginary(0, index));
    }

    public double[] realVector(int mode) {
        return vector(mode, this::real);
    }

    public double[] imaginaryVector(int mode) {
        return vector(mode, this::imaginary);
    }

    private double[] vector(int mode, Part part) {
        double[] vector = new double[columns.size(mode)];
        for (int place = 0; place < columns.length(mode); place++) {
            int index = columns.index(mode, columns.offset(mode) + place);
            vector[index] = part.of(mode, index);
        }
        return vector;
    }

    /** A cell's value. No partial product overflows or underflows. */
    public Product product(int... index) {
        Product product = Product.of(scale, 0);
        boolean ratio = columns.structure() == Structure.RECIPROCAL;
        for (int mode = columns.cancels(index) ? 2 : 0; mode < index.length; mode++) {
            int own = ratio && mode == 1 ? 0 : mode;
            double re = real(own, index[mode]);
            double im = imaginary(own, index[mode]);
            // A ratio takes a label that no entry uses as 1.
            if (!ratio || re != 0 || im != 0) {
                product = own == mode ? product.times(re, im) : product.over(re, im);
            }
        }
        return product;
    }

    /**
     * The same tensor, with factors of 1 at a cell, which must not be 0. A real one has that cell's value as its scale. A complex one has it in
     * its last mode, and cannot be symmetric; a Hermitian matrix has no such mode, so there only the phase is 0 at the base.
     */
    public Factors rebased(int[] base) {
        double[] newReal = real.clone();
        double[] newImaginary = new double[real.length];
        Product cell = product(base);
        for (int mode : columns.vectors()) {
            Product unit = Product.of(real(mode, base[mode]), imaginary(mode, base[mode]));
            if (imaginary != null && mode == columns.order() - 1) {
                unit = unit.over(cell.real(), cell.imaginary());
            } else if (columns.structure() == Structure.HERMITIAN && columns.order() == 2) {
                unit = unit.over(Math.hypot(unit.real(), unit.imaginary()), 0);
            }
            for (int column = columns.offset(mode); column < columns.offset(mode) + columns.length(mode); column++) {
                Product moved = Product.of(real[column], imaginary == null ? 0 : imaginary[column])
                        .over(unit.real(), unit.imaginary());
                newReal[column] = moved.real();
                newImaginary[column] =
                        columns.index(mode, column) == base[mode] && mode < columns.order() - 1 ? 0 : moved.imaginary();
            }
        }
        return imaginary == null
                ? new Factors(columns, cell.real(), newReal, null)
                : new Factors(columns, 1, newReal, newImaginary);
    }
}
