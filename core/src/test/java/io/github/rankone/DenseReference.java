package io.github.rankone;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/** Fits by reweighted least squares with a dense SVD, as a statistics package would. It shares no code with the product. */
final class DenseReference {
    /** An SVD solves a problem if its weighted matrix, off the kernel, has a condition number below this. */
    private static final double CONDITION = 1e5;

    private final SimpleMatrix basis;
    private final Loss loss;
    private final double[] values;
    private final double[] weights;

    DenseReference(List<int[]> cells, int size, boolean symmetric, Loss loss, double[] values, double[] weights) {
        this.loss = loss;
        this.values = values;
        this.weights = weights;
        SimpleMatrix design = new SimpleMatrix(cells.size(), symmetric ? size : size * cells.get(0).length);
        for (int row = 0; row < cells.size(); row++) {
            for (int mode = 0; mode < cells.get(row).length; mode++) {
                int column = (symmetric ? 0 : mode * size) + cells.get(row)[mode];
                design.set(row, column, design.get(row, column) + 1);
            }
        }
        SimpleSVD<SimpleMatrix> svd = design.svd(true);
        int rank = (int) Arrays.stream(svd.getSingularValues())
                .filter(value -> value > 1e-11)
                .count();
        basis = svd.getU().cols(0, rank).mult(svd.getW().extractMatrix(0, rank, 0, rank));
    }

    int rank() {
        return basis.getNumCols();
    }

    /** The deviance at the minimum that lies downhill from these means; NaN if an SVD does not find one. */
    double minimumFrom(double[] start) {
        double[] means = start;
        for (int steps = 0; steps < (loss == Loss.SQUARES ? 400 : 100); steps++) {
            double[] step = step(means);
            double longest = Arrays.stream(step).map(Math::abs).max().orElse(Double.NaN);
            if (!(longest > 1e-6)) {
                return Double.isNaN(longest) ? Double.NaN : deviance(means);
            }
            double[] from = means;
            double length = Math.min(1, 3 / longest);
            do {
                double taken = length;
                means = IntStream.range(0, from.length)
                        .mapToDouble(row -> from[row] * Math.exp(taken * step[row]))
                        .toArray();
                length /= 2;
            } while (deviance(means) > deviance(from) * (1 + 1e-13) && length > 1e-6);
        }
        return Double.NaN;
    }

    /** The change of each log-mean; empty if the weighted matrix is too ill-conditioned. */
    private double[] step(double[] means) {
        SimpleMatrix weighted = basis.copy();
        SimpleMatrix right = new SimpleMatrix(means.length, 1);
        for (int row = 0; row < means.length; row++) {
            double ratio = values[row] / means[row];
            double curvature = switch (loss) {
                case POISSON -> means[row];
                case GAMMA -> ratio;
                case SQUARES -> means[row] * means[row];
                default -> 1;
            };
            double root = Math.sqrt(weights[row] * curvature);
            right.set(
                    row, root * (loss == Loss.LOG ? Math.log(ratio) : loss == Loss.GAMMA ? 1 - 1 / ratio : ratio - 1));
            for (int column = 0; column < rank(); column++) {
                weighted.set(row, column, root * basis.get(row, column));
            }
        }
        SimpleSVD<SimpleMatrix> svd = weighted.svd(true);
        double[] singular = svd.getSingularValues();
        if (!(singular[0] < CONDITION * singular[rank() - 1])) {
            return new double[0];
        }
        SimpleMatrix along = svd.getU().transpose().mult(right).elementDiv(new SimpleMatrix(singular));
        return basis.mult(svd.getV().mult(along)).getDDRM().getData();
    }

    double deviance(double[] means) {
        double sum = 0;
        for (int row = 0; row < means.length; row++) {
            double y = values[row];
            double mean = means[row];
            sum += weights[row]
                    * switch (loss) {
                        case POISSON -> 2 * ((y == 0 ? 0 : y * Math.log(y / mean)) - y + mean);
                        case GAMMA -> 2 * (y / mean - 1 - Math.log(y / mean));
                        case SQUARES -> (y - mean) * (y - mean);
                        default -> Math.pow(Math.log(y / mean), 2);
                    };
        }
        return sum;
    }
}
