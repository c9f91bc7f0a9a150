package io.github.rankone.internal.inference;

import io.github.rankone.internal.covariate.RowSums;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Incidence;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.IntList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The rows that are alone with a label, or become so once other such rows are taken away. The fit meets them exactly
 * whatever their values, so they say nothing about the noise (Correia, "Singletons, cluster-robust standard errors and
 * fixed effects", 2015). Each takes one from the number of rows and one from the rank.
 *
 * @param columns the labels with which they are alone; every row of such a label is a singleton
 * @param count the number of singletons
 */
public record Singletons(BitSet columns, int count) implements Serializable {
    public static final Singletons NONE = new Singletons(new BitSet(), 0);

    /** Finds them with one pass. No other row can stand in for a singleton, so any rows that span M hold them all. */
    public static Singletons of(RowSums rows, Design spanning, Job job) {
        double[] degrees = rows.sum((part, design, work) -> rowsByColumn(design));
        IntList alone = new IntList();
        IntStream.range(0, degrees.length)
                .filter(column -> degrees[column] == 1)
                .forEach(alone::add);
        if (alone.size() == 0) {
            return NONE;
        }
        Incidence incidence = Incidence.of(spanning, job);
        BitSet columns = new BitSet();
        BitSet taken = new BitSet();
        for (int next = 0; next < alone.size(); next++) {
            int column = alone.get(next);
            for (int at = incidence.start()[column];
                    degrees[column] == 1 && at < incidence.start()[column + 1];
                    at++) {
                int row = incidence.rows()[at];
                if (!taken.get(row)) {
                    taken.set(row);
                    columns.set(column);
                    for (int other : Columns.sortedDistinct(spanning.row(row))) {
                        if (--degrees[other] == 1) {
                            alone.add(other);
                        }
                    }
                }
            }
        }
        return new Singletons(columns, taken.cardinality());
    }

    /** The number of rows of each column. A row on the diagonal of modes that share a vector counts once. */
    static double[] rowsByColumn(Design design) {
        double[] degrees = Arrays.stream(design.degrees()).asDoubleStream().toArray();
        boolean shared =
                design.width() > 1 && design.term(0).offset() == design.term(1).offset();
        for (int row = 0; shared && row < design.rows(); row++) {
            for (int slot = 1; slot < design.width(); slot++) {
                int earlier = 0;
                while (design.column(row, earlier) != design.column(row, slot)) {
                    earlier++;
                }
                degrees[design.column(row, slot)] -= earlier < slot ? 1 : 0;
            }
        }
        return degrees;
    }

    public boolean contains(Design design, int row) {
        for (int slot = 0; count > 0 && slot < design.width(); slot++) {
            if (columns.get(design.column(row, slot))) {
                return true;
            }
        }
        return false;
    }

    /** The sums over all other rows. */
    public RowSums without(RowSums rows) {
        return count == 0 ? rows : rows.where((part, design, job) -> row -> !contains(design, row));
    }
}
