package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.Structure;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Names;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Chooses a loss, and refuses data that it cannot take. */
public final class Losses {
    private Losses() {}

    static Family resolve(Loss asked, double power, Observations data) {
        Family family = choose(asked, power, data);
        if (!family.hasSigns() && first(data.count(), row -> data.value(row) < 0) >= 0) {
            Design design = Design.of(data.entries(), Columns.of(data.entries()));
            requirePositiveTotals(data, design, totals(data, design));
        }
        return family;
    }

    /** What single entries decide, for which the first zero and the first negative value are enough. */
    public static Family choose(Loss asked, double power, Observations data) {
        if (data.isComplex()) {
            if (asked != Loss.AUTO && asked != Loss.SQUARES) {
                throw new IllegalArgumentException(
                        "complex values are fitted by the squares loss, not by " + Names.of(asked));
            }
            return Family.of(Loss.SQUARES);
        }
        double[] values = data.entries().values();
        int zero = first(data.count(), row -> values[row] == 0);
        int negative = asked == Loss.LOG ? -1 : first(data.count(), row -> values[row] < 0);
        Loss loss = asked;
        if (asked == Loss.AUTO) {
            loss = data.entries().structure() == Structure.RECIPROCAL
                    ? Loss.LOG
                    : data.exposure() != null || (zero >= 0 && negative < 0)
                            ? Loss.POISSON
                            : negative < 0 ? Loss.LOG : Loss.SQUARES;
        }
        Family family = Family.of(loss, power);
        String refuses = "the " + Names.of(loss) + " loss cannot take a ";
        if (zero >= 0 && !family.takesZeros()) {
            throw refusal(data, zero, refuses + "zero; the poisson and squares losses can");
        }
        if (negative >= 0 && !family.takesNegatives()) {
            throw refusal(data, negative, refuses + "negative value; the log and squares losses can");
        }
        return family;
    }

    /** Each label's weighted total. */
    public static double[] totals(Observations data, Design design) {
        double[] totals = new double[design.columns()];
        for (int row = 0; row < data.count(); row++) {
            for (int slot = 0; slot < design.width(); slot++) {
                totals[design.column(row, slot)] += data.weight(row) * data.value(row);
            }
        }
        return totals;
    }

    /** The score equations match each label's total with a sum of positive means. */
    public static void requirePositiveTotals(Observations data, Design design, double[] totals) {
        for (int row = 0; row < data.count(); row++) {
            if (outweighs(data, design, row, totals)) {
                throw refusal(
                        data,
                        row,
                        "with this negative value a label's total is not positive, which the poisson"
                                + " loss cannot fit; the squares loss can, though it is not the chain ladder");
            }
        }
    }

    /** Whether a row is negative and has a label whose total is not positive. */
    public static boolean outweighs(Observations data, Design design, int row, double[] totals) {
        return data.value(row) < 0 && Arrays.stream(design.row(row)).anyMatch(column -> totals[column] <= 0);
    }

    static UnsuitableEntryException refusal(Observations data, int row, String problem) {
        return new UnsuitableEntryException(data.batch().entry(row), problem);
    }

    /** The first row that passes, or −1. */
    private static int first(int count, IntPredicate test) {
        for (int row = 0; row < count; row++) {
            if (test.test(row)) {
                return row;
            }
        }
        return -1;
    }
}
