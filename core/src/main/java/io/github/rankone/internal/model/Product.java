package io.github.rankone.internal.model;

import java.math.BigDecimal;
import java.math.MathContext;

/** The number (re + im·i)·2^exponent, which holds products beyond the range of doubles. */
public record Product(double re, double im, int exponent) {
    public static Product of(double real, double imaginary) {
        return new Product(real, imaginary, 0).normalised();
    }

    private Product normalised() {
        if (isZero()) {
            return new Product(0, 0, 0);
        }
        int shift = Math.getExponent(Math.max(Math.abs(re), Math.abs(im)));
        return new Product(Math.scalb(re, -shift), Math.scalb(im, -shift), exponent + shift);
    }

    public Product times(double real, double imaginary) {
        Product by = of(real, imaginary);
        return new Product(re * by.re - im * by.im, re * by.im + im * by.re, exponent + by.exponent).normalised();
    }

    public boolean isZero() {
        return re == 0 && im == 0;
    }

    /** Whether {@link #real()} and {@link #imaginary()} hold the number without overflow or underflow. */
    public boolean fitsDouble() {
        return exponent >= Double.MIN_EXPONENT && exponent <= Double.MAX_EXPONENT;
    }

    public double real() {
        return Math.scalb(re, exponent) + 0.0; // the sum turns −0 into 0
    }

    public double imaginary() {
        return Math.scalb(im, exponent) + 0.0;
    }

    /** The real part to 15 digits, at any magnitude. */
    public BigDecimal realDecimal() {
        return decimal(re);
    }

    /** The imaginary part to 15 digits, at any magnitude. */
    public BigDecimal imaginaryDecimal() {
        return decimal(im);
    }

    private BigDecimal decimal(double part) {
        BigDecimal power = BigDecimal.valueOf(2).pow(exponent, MathContext.DECIMAL128);
        return new BigDecimal(part).multiply(power, new MathContext(15)).stripTrailingZeros();
    }

    /** |this − given| / |given|: 0 if both are zero, and infinite if only the given value is. */
    public double relativeError(double real, double imaginary) {
        Product given = of(real, imaginary);
        if (given.isZero()) {
            return isZero() ? 0 : Double.POSITIVE_INFINITY;
        }
        int shift = exponent - given.exponent;
        return Math.hypot(Math.scalb(re, shift) - given.re, Math.scalb(im, shift) - given.im)
                / Math.hypot(given.re, given.im);
    }

    /** Times e^log, which need not be a double. */
    public Product timesExp(double log) {
        int shift = (int) Math.max(-1e8, Math.min(1e8, Math.rint(log / Math.log(2))));
        return log == 0
                ? this
                : new Product(re, im, exponent + shift)
                        .times(Math.exp(Math.max(-1, Math.min(1, log - shift * Math.log(2)))), 0);
    }

    /** Divided by a number that is not 0. */
    public Product over(double real, double imaginary) {
        Product by = of(real, imaginary);
        double square = by.re * by.re + by.im * by.im;
        return (by.im == 0
                        ? new Product(re / by.re, im / by.re, exponent - by.exponent)
                        : new Product(
                                (re * by.re + im * by.im) / square,
                                (im * by.re - re * by.im) / square,
                                exponent - by.exponent))
                .normalised();
    }
}
