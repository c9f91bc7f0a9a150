package io.github.rankone.internal.inference;

import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.LongIds;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The noise in the level of a label that lies within one cluster. Its scores sum to 0 there, so a sandwich misses it.
 * With two ways of clustering, the label's rows fall into m clusters of the other way, which are independent. Their
 * totals t of the scores give the variance m/(m − 1)·Σ t² / D², where D is the label's information. If m is 1, as it
 * always is with one way, nothing in the data shows that variance.
 *
 * @param variances by column, per unit of dispersion; NaN where nothing shows it
 * @param replicates by column m, or 0 for a label that needs no such estimate; null if none does
 */
record OwnNoise(double[] variances, int @Nullable [] replicates) {
    /** The unit is the inverse of the dispersion. */
    static OwnNoise of(Sandwich sandwich, Observations rows, Design design, Scores scores, double unit) {
        double[] variances = new double[design.columns()];
        int ways = sandwich.errors().clusters().length;
        if (sandwich.definitions() == Definitions.FIRST) {
            for (int way = Math.min(0, ways - 1); way < ways; way++) {
                int chosen = way;
                IntPredicate within = ways > 0 ? column -> !sandwich.crosses(chosen, column) : aloneInARow(design);
                double[] own = asIndependent(design, finest(design, within), scores, unit);
                Arrays.setAll(variances, column -> Math.max(variances[column], own[column]));
            }
            return new OwnNoise(variances, null);
        }
        int[] replicates = new int[variances.length];
        for (int way = 0; ways == 2 && way < ways; way++) {
            int chosen = way;
            int[] owners = finest(design, column -> !sandwich.crosses(chosen, column));
            Arrays.setAll(owners, row -> sandwich.singletons().contains(design, row) ? -1 : owners[row]);
            addFromTotals(owners, rows.clusters()[1 - way], scores, unit, variances, replicates);
        }
        for (int column = 0; ways > 0 && column < variances.length; column++) {
            if (!sandwich.crosses(0, column) && !sandwich.crosses(ways - 1, column)) {
                variances[column] = Double.NaN;
            }
        }
        return new OwnNoise(variances, ways == 2 ? replicates : null);
    }

    /**
     * For each row the label that takes its noise, or −1. If several of a row's labels lie within its cluster, that is
     * the one with the fewest rows, so that the noise is counted once.
     */
    private static int[] finest(Design design, IntPredicate within) {
        int[] degrees = design.degrees();
        int[] owners = new int[design.rows()];
        for (int row = 0; row < owners.length; row++) {
            int finest = -1;
            for (int slot = 0; slot < design.width(); slot++) {
                int column = design.column(row, slot);
                finest = within.test(column) && (finest < 0 || degrees[column] < degrees[finest]) ? column : finest;
            }
            owners[row] = finest;
        }
        return owners;
    }

    private static void addFromTotals(
            int[] owners, int[] clusters, Scores scores, double unit, double[] variances, int[] replicates) {
        LongIds pairs = new LongIds();
        double[] totals = new double[owners.length];
        double[] information = new double[variances.length];
        for (int row = 0; row < owners.length; row++) {
            if (owners[row] >= 0) {
                totals[pairs.id((long) owners[row] << 32 | clusters[row])] += scores.scores()[row];
                information[owners[row]] += scores.information()[row];
            }
        }
        for (int pair = 0; pair < pairs.size(); pair++) {
            replicates[(int) (pairs.key(pair) >>> 32)]++;
        }
        for (int pair = 0; pair < pairs.size(); pair++) {
            int column = (int) (pairs.key(pair) >>> 32);
            variances[column] += Math.pow(totals[pair] / information[column], 2)
                    * unit
                    * replicates[column]
                    / (replicates[column] - 1);
        }
    }

    /** The estimate of {@link Definitions#FIRST}, which takes a label's rows for independent. A single row gets the model's variance. */
    private static double[] asIndependent(Design design, int[] owners, Scores scores, double unit) {
        int[] degrees = design.degrees();
        double[] information = new double[degrees.length];
        for (int row = 0; row < owners.length; row++) {
            for (int column : design.row(row)) {
                information[column] += scores.information()[row];
            }
        }
        double[] variances = new double[degrees.length];
        for (int row = 0; row < owners.length; row++) {
            int column = owners[row];
            if (column >= 0 && information[column] > 0) {
                double share = Math.pow(scores.scores()[row], 2)
                        * unit
                        / information[column]
                        * degrees[column]
                        / (degrees[column] - 1);
                variances[column] += (degrees[column] == 1 ? 1 : share) / information[column];
            }
        }
        return variances;
    }

    private static IntPredicate aloneInARow(Design design) {
        double[] rows = Singletons.rowsByColumn(design);
        return column -> rows[column] == 1;
    }
}
