package io.github.rankone.relax.internal.minors;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LeastSquares;
import java.util.Arrays;
import java.util.Optional;

/** Brings an approximate solution of equations "a product of unknowns equals a value" to full precision. */
public final class Polish {
    private Polish() {}

    /**
     * Rescales the numbers by least squares on the logarithms of the errors. It changes no sign and revives no zero, so
     * it is empty if a product is zero or has the wrong sign.
     */
    public static Optional<double[]> of(Design products, double[] values, double[] numbers, Job job) {
        double[] errors = new double[products.rows()];
        for (int row = 0; row < errors.length; row++) {
            double quotient = values[row];
            for (int slot = 0; slot < products.width(); slot++) {
                quotient /= numbers[products.column(row, slot)];
            }
            errors[row] = Math.log(quotient);
            if (!Double.isFinite(errors[row])) {
                return Optional.empty();
            }
        }
        double[] polished = new LeastSquares(products, null, job).solve(errors);
        Arrays.setAll(polished, column -> numbers[column] * Math.exp(polished[column]));
        return Optional.of(polished);
    }
}
