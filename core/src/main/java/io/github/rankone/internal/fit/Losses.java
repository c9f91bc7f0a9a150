package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Columns;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntPredicate;

/** Chooses a loss, and refuses data that it cannot take. */
public final class Losses {
    private Losses() {}

    static Loss resolve(Loss asked, Observations data) {
        Loss loss = choose(asked, data);
        if (loss == Loss.POISSON
                && Arrays.stream(data.entries().values(), 0, data.count()).anyMatch(value -> value < 0)) {
            Design design = Design.of(data.entries(), Columns.of(data.entries()));
            requirePositiveTotals(data, design, totals(data, design));
        }
        return loss;
    }

    /** What single entries decide, for which the first zero and the first negative value are enough. */
    public static Loss choose(Loss asked, Observations data) {
        double[] values = data.entries().values();
        int zero = first(data.count(), row -> values[row] == 0);
        int negative = asked == Loss.LOG ? -1 : first(data.count(), row -> values[row] < 0);
        Loss loss = asked;
        if (asked == Loss.AUTO) {
            loss = data.exposure() != null || (zero >= 0 && negative < 0)
                    ? Loss.POISSON
                    : negative < 0 ? Loss.LOG : Loss.SQUARES;
        }
        if (zero >= 0 && (loss == Loss.LOG || loss == Loss.GAMMA)) {
            throw refusal(
                    data, zero, "the " + name(loss) + " loss cannot take a zero; the poisson and squares losses can");
        }
        if (negative >= 0 && loss == Loss.GAMMA) {
            throw refusal(
                    data, negative, "the gamma loss cannot take a negative value; the log and squares losses can");
        }
        return loss;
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
            if (data.value(row) < 0 && Arrays.stream(design.row(row)).anyMatch(column -> totals[column] <= 0)) {
                throw refusal(
                        data,
                        row,
                        "with this negative value a label's total is not positive, which the poisson"
                                + " loss cannot fit; the squares loss can, though it is not the chain ladder");
            }
        }
    }

    static UnsuitableEntryException refusal(Observations data, int row, String problem) {
        return new UnsuitableEntryException(data.batch().entry(row), problem);
    }

    private static String name(Loss loss) {
        return loss.name().toLowerCase(Locale.ROOT);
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
