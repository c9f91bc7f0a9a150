package io.github.rankone.internal.linear;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.internal.model.Ranking;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Parameters in which a stiff least-squares problem is well-conditioned (Vavasis, "Stable numerical algorithms for
 * equilibrium systems", 1994). The rows are taken from the heaviest down, and each that is independent of the earlier ones
 * joins a basis. The parameters θ are the fitted logarithms of the basis rows.
 *
 * <p>Every row is then a combination A of basis rows that are at least as heavy as itself. So the equation of a light
 * parameter holds no heavy row, and AᵀCA is near its diagonal however far the curvatures C are spread. Immutable.
 */
public final class GradedBasis {
    /** The work grows with the cube of the labels, and up to this many a basis takes a fraction of a second. */
    private static final int MOST_COLUMNS = 1000;

    private static final int MOST_ROWS = 100_000;

    /** The most products that assembling AᵀCA may take. */
    private static final double MOST_WORK = 2e9;

    /** The items of M are whole numbers and the covariates are scaled to 1, so what is smaller than this has cancelled. */
    private static final double CANCELLED = 1e-9;

    /** Z, which gives the log-factors and the slopes as Z·θ. It has a row for each of them. */
    private final double[][] directions;

    private final int[] basis;

    /** The rows of A. */
    private final int[][] places;

    private final double[][] items;

    public static boolean isAffordable(Design design) {
        return design.columns() <= MOST_COLUMNS && design.rows() <= MOST_ROWS;
    }

    /**
     * Throws {@link LimitException} if the rows are too dense in that basis.
     *
     * @param covariates for each of some independent covariates, every row's centred number
     */
    public GradedBasis(Design design, double[][] covariates, double[] curvatures, Job job) {
        int size = design.columns() + covariates.length;
        directions = new double[size][size];
        for (int parameter = 0; parameter < size; parameter++) {
            directions[parameter][parameter] = parameter < design.columns()
                    ? 1
                    : 1
                            / Arrays.stream(covariates[parameter - design.columns()])
                                    .map(Math::abs)
                                    .reduce(Double.MIN_NORMAL, Math::max);
        }
        IntList chosen = new IntList();
        int[] reach = new int[design.rows()];
        for (int row : Ranking.top(design.rows(), design.rows(), row -> Math.max(Double.MIN_VALUE, curvatures[row]))) {
            job.checkpoint();
            if (pivot(moves(design, covariates, row), chosen.size())) {
                chosen.add(row);
            }
            reach[row] = chosen.size();
        }
        basis = chosen.toArray();
        places = new int[design.rows()][];
        items = new double[design.rows()][];
        double work = 0;
        for (int row = 0; row < places.length; row++) {
            double[] moves = moves(design, covariates, row);
            places[row] = IntStream.range(0, reach[row])
                    .filter(k -> Math.abs(moves[k]) > CANCELLED)
                    .toArray();
            items[row] = Gather.of(moves, places[row]);
            work += Math.pow(places[row].length, 2);
            if (work > MOST_WORK) {
                throw new LimitException("the values or weights span too many orders of magnitude for so large a fit");
            }
        }
    }

    /** How far each direction moves a row. */
    private double[] moves(Design design, double[][] covariates, int row) {
        double[] moves = new double[directions.length];
        for (int slot = 0; slot < design.width(); slot++) {
            Vectors.addMultiple(moves, design.sign(slot), directions[design.column(row, slot)]);
        }
        for (int j = 0; j < covariates.length; j++) {
            Vectors.addMultiple(moves, covariates[j][row], directions[design.columns() + j]);
        }
        return moves;
    }

    /** If a direction beyond the basis moves the row, makes it the next one: it moves the row by 1, and no other does. */
    private boolean pivot(double[] moves, int next) {
        int best = next;
        for (int k = next; k < moves.length; k++) {
            best = Math.abs(moves[k]) > Math.abs(moves[best]) ? k : best;
        }
        if (next == moves.length || !(Math.abs(moves[best]) > CANCELLED)) {
            return false;
        }
        for (double[] parameter : directions) {
            double unit = parameter[best] / moves[best];
            if (unit != 0) {
                Vectors.addMultiple(parameter, -unit, moves);
            }
            parameter[best] = parameter[next];
            parameter[next] = unit;
        }
        return true;
    }

    /** The row whose logarithm a parameter is. */
    public int row(int parameter) {
        return basis[parameter];
    }

    /** Aᵀ·b, or with {@code sizes} the sums of the sizes of its terms. */
    public double[] gather(double[] byRow, boolean sizes) {
        double[] sums = new double[basis.length];
        for (int row = 0; row < places.length; row++) {
            for (int at = 0; at < places[row].length; at++) {
                double term = items[row][at] * byRow[row];
                sums[places[row][at]] += sizes ? Math.abs(term) : term;
            }
        }
        return sums;
    }

    /** A·θ. */
    public double[] byRow(double[] parameters) {
        double[] moves = new double[places.length];
        Arrays.setAll(moves, row -> Vectors.dot(items[row], Gather.of(parameters, places[row])));
        return moves;
    }

    /** Z·θ. */
    public double[] byColumn(double[] parameters) {
        return Arrays.stream(directions)
                .mapToDouble(direction -> Vectors.dot(parameters, direction))
                .toArray();
    }

    /** (AᵀCA)⁻¹ as a {@link Symmetric} matrix. A parameter without curvature gets 0. */
    public double[][] inverse(double[] curvatures, Job job) {
        double[][] matrix = Symmetric.zeros(basis.length);
        for (int row = 0; row < places.length; row++) {
            Symmetric.addOuter(matrix, curvatures[row], places[row], items[row], places[row].length);
        }
        return Symmetric.inverse(
                matrix,
                Symmetric.sweep(matrix, Symmetric.diagonal(matrix), new double[basis.length], basis.length, job));
    }

    /** Each row's leverage, which for a heavy row is accurate although it is all but 1. */
    public double[] leverages(double[] curvatures, Job job) {
        double[][] inverse = inverse(curvatures, job);
        double[] leverages = new double[places.length];
        for (int row = 0; row < places.length; row++) {
            for (int a = 0; a < places[row].length; a++) {
                for (int b = 0; b < places[row].length; b++) {
                    leverages[row] += curvatures[row]
                            * items[row][a]
                            * Symmetric.get(inverse, places[row][a], places[row][b])
                            * items[row][b];
                }
            }
        }
        return leverages;
    }

    /** Z·(AᵀCA)⁻¹·Zᵀ, a generalised inverse of MᵀCM, as a {@link Symmetric} matrix. */
    public double[][] covariance(double[] curvatures, Job job) {
        double[][] inverse = inverse(curvatures, job);
        double[][] lower = new double[directions.length][];
        job.parallel(
                lower.length, i -> lower[i] = Arrays.copyOf(byColumn(Symmetric.times(inverse, directions[i])), i + 1));
        return lower;
    }
}
