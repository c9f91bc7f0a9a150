package io.github.rankone.internal.algebraic;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.ConjugateGradients;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Gather;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Thins real powers y with Mᵀy = 0 down to one circuit, without lowering θ = y·r / ‖y‖₁. While the signs of y stay,
 * y·r − θ‖y‖₁ is linear, so y can move along any circuit in its support, one way or the other, until a power vanishes.
 */
final class ConformalCircuit {
    private static final double ZERO = 1e-9;
    private static final long MOST_OPERATIONS = 300_000_000;

    /** Gauss–Jordan form of Mᵀ: tableau[row] writes that row of M as a combination of the basis rows. */
    private final double[][] tableau;

    /** The row that is the basis of each position, or −1. */
    private final int[] basis;

    private final double[] powers;
    private final double[] residual;
    private final double theta;

    private ConformalCircuit(Design design, double[] powers, double[] residual) {
        int[] used = design.usedColumns().stream().toArray();
        tableau = new double[design.rows()][used.length];
        for (int row = 0; row < tableau.length; row++) {
            for (int column : design.row(row)) {
                tableau[row][Arrays.binarySearch(used, column)]++;
            }
        }
        basis = new int[used.length];
        Arrays.fill(basis, -1);
        this.powers = powers.clone();
        this.residual = residual;
        theta = ConjugateGradients.dot(powers, residual)
                / Arrays.stream(powers).map(Math::abs).sum();
    }

    static boolean isAffordable(Design design) {
        return (double) design.rows() * design.rows() * design.usedColumns().cardinality() <= MOST_OPERATIONS;
    }

    /** The rows of the best circuit met on the way; none if rounding left none. */
    static int[] within(Design design, double[] powers, double[] residual, Job job) {
        ConformalCircuit search = new ConformalCircuit(design, powers, residual);
        int[] best = new int[0];
        double bestRatio = 0;
        for (int row = 0; row < design.rows() && bestRatio < search.theta; row++) {
            job.checkpoint();
            if (search.powers[row] != 0 && !search.enterBasis(row)) {
                int[] rows = search.circuitRows(row);
                double[] weights = search.circuitWeights(row);
                double ratio = Math.abs(ConjugateGradients.dot(weights, Gather.of(residual, rows)))
                        / Arrays.stream(weights).map(Math::abs).sum();
                if (ratio > bestRatio) {
                    best = rows;
                    bestRatio = ratio;
                }
                search.move(row, rows, weights);
            }
        }
        return best;
    }

    private boolean enterBasis(int row) {
        int best = -1;
        for (int position = 0; position < basis.length; position++) {
            if (basis[position] < 0
                    && Math.abs(tableau[row][position]) > (best < 0 ? ZERO : Math.abs(tableau[row][best]))) {
                best = position;
            }
        }
        if (best >= 0) {
            pivot(row, best);
        }
        return best >= 0;
    }

    /** Only later rows are read again. */
    private void pivot(int row, int position) {
        for (int later = row + 1; later < tableau.length; later++) {
            double multiple = tableau[later][position] / tableau[row][position];
            for (int other = 0; multiple != 0 && other < basis.length; other++) {
                tableau[later][other] -= multiple * tableau[row][other];
            }
            tableau[later][position] = multiple;
        }
        basis[position] = row;
    }

    private IntStream positions(int row) {
        return IntStream.range(0, basis.length).filter(at -> basis[at] >= 0 && Math.abs(tableau[row][at]) > ZERO);
    }

    private int[] circuitRows(int row) {
        return IntStream.concat(IntStream.of(row), positions(row).map(at -> basis[at]))
                .toArray();
    }

    private double[] circuitWeights(int row) {
        return DoubleStream.concat(DoubleStream.of(1), positions(row).mapToDouble(at -> -tableau[row][at]))
                .toArray();
    }

    /** Moves along the circuit, the way that does not lose, until one of its rows drops out. */
    private void move(int row, int[] rows, double[] weights) {
        double gain = 0;
        for (int i = 0; i < rows.length; i++) {
            gain += weights[i] * (residual[rows[i]] - theta * Math.signum(powers[rows[i]]));
        }
        double direction = gain < 0 ? -1 : 1;
        int leaving = -1;
        double length = Double.POSITIVE_INFINITY;
        for (int i = 0; i < rows.length; i++) {
            double reach = -powers[rows[i]] / (direction * weights[i]);
            if (reach >= 0 && reach < length) {
                leaving = i;
                length = reach;
            }
        }
        if (leaving < 0) {
            return; // The circuit agrees with y in sign, so it is at least as good.
        }
        for (int i = 0; i < rows.length; i++) {
            powers[rows[i]] = i == leaving ? 0 : powers[rows[i]] + length * direction * weights[i];
        }
        for (int position = 0; position < basis.length; position++) {
            if (basis[position] == rows[leaving]) {
                pivot(row, position);
                break;
            }
        }
    }
}
