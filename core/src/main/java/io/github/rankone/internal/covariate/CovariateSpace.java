package io.github.rankone.internal.covariate;

import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Observations;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the fitted rows determine beyond what their labels decide: a cell whose labels are determined is so too unless a
 * dependence moves it.
 *
 * @param centres the number that is taken off each covariate
 */
public record CovariateSpace(double[] centres, List<Dependence> dependences) implements Serializable {
    public static final CovariateSpace NONE = new CovariateSpace(new double[0], List.of());

    public int size() {
        return centres.length;
    }

    public int rank() {
        return size() - dependences.size();
    }

    /** The logarithm of a cell with these columns and covariates. */
    public Contrast cell(int[] row, double[] covariates) {
        double[] centred = new double[covariates.length];
        Arrays.setAll(centred, j -> covariates[j] - centres[j]);
        return Contrast.ofRow(row, centred);
    }

    /** How far each dependence moves it. */
    public double[] moves(Contrast contrast) {
        return dependences.stream()
                .mapToDouble(dependence -> dependence.move(contrast))
                .toArray();
    }

    public boolean fixes(Contrast contrast) {
        return dependences.stream().allMatch(dependence -> dependence.move(contrast) == 0);
    }

    /** 0 for a row that no dependence moves, and the same for rows that all move alike; otherwise as good as random. */
    public long remainder(Observations rows, Design design, int row) {
        return dependences.isEmpty() ? 0 : fingerprint(moves(cell(design.row(row), rows.covariates(row))));
    }

    /** Moves that agree to seven digits count as alike. */
    public static long fingerprint(double[] moves) {
        long hash = 0;
        for (int at = 0; at < moves.length; at++) {
            hash ^= moves[at] == 0
                    ? 0
                    : CellSet.mix((Double.doubleToLongBits(moves[at]) + (1L << 27)) >>> 28 << 16 | at);
        }
        return hash;
    }

    /** The other covariates of the dependences in which one takes part. */
    public int[] partners(int covariate) {
        return IntStream.range(0, size())
                .filter(other -> other != covariate
                        && dependences.stream()
                                .anyMatch(dependence -> dependence.covariates()[covariate] != 0
                                        && dependence.covariates()[other] != 0))
                .toArray();
    }

    public boolean determinesSlope(int covariate) {
        return dependences.stream().allMatch(dependence -> dependence.covariates()[covariate] == 0);
    }

    /** block[i] += Σ slope·(covariate − centre) of row from + i. */
    public void addTo(double[] block, Observations rows, int from, int count, double[] slopes) {
        for (int j = 0; j < slopes.length; j++) {
            double[] numbers = rows.covariates()[j];
            double centre = centres[j];
            double slope = slopes[j];
            for (int i = 0; i < count; i++) {
                block[i] += slope * (numbers[from + i] - centre);
            }
        }
    }

    /** Adds the product of each centred covariate with the block to the last of the sums. */
    public void scatter(double[] block, Observations rows, int from, int count, double[] sums) {
        for (int j = 0; j < size(); j++) {
            double[] numbers = rows.covariates()[j];
            double sum = 0;
            for (int i = 0; i < count; i++) {
                sum += block[i] * (numbers[from + i] - centres[j]);
            }
            sums[sums.length - size() + j] += sum;
        }
    }
}
