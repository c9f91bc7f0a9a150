package io.github.rankone.internal.check;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Precision;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Multiplies factors out at the given entries, to compare them. Thread-safe. */
public final class FactorCheck {
    /** The most entries in one call of {@link #errors}. */
    public static final int BLOCK = 1024;

    private static final int SLICE = 1 << 16;

    private final Entries entries;
    private final Factors factors;

    /** Whether plain real products are safe: no partial product can leave the normal range. */
    private final boolean plain;

    /** For those: the factors with a vector of its own for each linked mode. */
    private final Factors unlinked;

    public FactorCheck(Entries entries, Factors factors) {
        this.entries = entries;
        this.factors = factors;
        boolean real = entries.imaginary() == null && factors.imaginary() == null;
        Columns columns = factors.columns();
        unlinked = real
                        && columns.structure().isLinked()
                        && IntStream.range(0, columns.order()).allMatch(mode -> columns.used(mode) == null)
                ? factors.on(Columns.dense(columns.shape(), false))
                : factors;
        plain = real && staysInRange(unlinked);
    }

    private static boolean staysInRange(Factors factors) {
        Columns columns = factors.columns();
        long exponents = Math.abs(Math.getExponent(factors.scale()));
        for (int mode = 0; mode < columns.order(); mode++) {
            if (columns.length(mode) != columns.size(mode)) {
                return false;
            }
            int widest = 0;
            for (int column = columns.offset(mode); column < columns.offset(mode) + columns.length(mode); column++) {
                double number = factors.real()[column];
                widest = Math.max(widest, number == 0 ? 0 : Math.abs(Math.getExponent(number)));
            }
            exponents += widest + 1;
        }
        return exponents < -Double.MIN_EXPONENT;
    }

    /** The largest relative error over the entries; infinite if a zero is not exact. */
    public static double residual(Entries entries, Factors factors, Job job) {
        FactorCheck check = new FactorCheck(entries, factors);
        int worst = check.worstEntry(job);
        return worst < 0 ? 0 : check.error(worst);
    }

    /** The position of the first real entry whose interval the factors miss, or −1. */
    public static int firstOutside(Entries entries, Factors factors, Precision precision) {
        double[] products = new double[entries.count()];
        multiply(entries, factors, products);
        return IntStream.range(0, products.length)
                .filter(entry -> !precision.meets(entries.values()[entry], products[entry]))
                .findFirst()
                .orElse(-1);
    }

    /** products[entry] = the real part of the factors' product at that entry. */
    public static void multiply(Entries entries, Factors factors, double[] products) {
        FactorCheck check = new FactorCheck(entries, factors);
        if (check.plain) {
            check.multiply(0, entries.count(), products);
        } else {
            Arrays.setAll(
                    products, entry -> factors.product(entries.index(entry)).real());
        }
    }

    /** The position of the first entry with the largest error, or −1 if there is no error at all. */
    public int worstEntry(Job job) {
        int slices = entries.count() / SLICE + 1;
        int[] worst = new int[slices];
        job.parallel(
                slices,
                slice -> worst[slice] = worstEntry(
                        Job.cut(entries.count(), slice, slices), Job.cut(entries.count(), slice + 1, slices)));
        int found = -1;
        for (int entry : worst) {
            if (entry >= 0 && (found < 0 || error(entry) > error(found))) {
                found = entry;
            }
        }
        return found;
    }

    /** The same among the entries from {@code from} up to {@code to}. */
    public int worstEntry(int from, int to) {
        double[] errors = new double[Math.min(BLOCK, to - from)];
        double largest = 0;
        int worst = -1;
        for (; from < to; from += BLOCK) {
            int count = Math.min(BLOCK, to - from);
            errors(from, count, errors);
            for (int i = 0; i < count; i++) {
                if (errors[i] > largest) {
                    largest = errors[i];
                    worst = from + i;
                }
            }
        }
        return worst;
    }

    /** One entry's relative error; infinite where it is undefined. */
    public double error(int entry) {
        double error =
                factors.product(entries.index(entry)).relativeError(entries.values()[entry], entries.imaginary(entry));
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    /** errors[i] = the relative error of entry from + i; a zero that is met exactly gives 0 or NaN. */
    public void errors(int from, int count, double[] errors) {
        if (!plain) {
            for (int i = 0; i < count; i++) {
                errors[i] = error(from + i);
            }
            return;
        }
        multiply(from, count, errors);
        // The compiler vectorises the division only if both arrays have the same index.
        double[] values = Arrays.copyOfRange(entries.values(), from, from + count);
        for (int i = 0; i < count; i++) {
            errors[i] = Math.abs((errors[i] - values[i]) / values[i]);
        }
    }

    private void multiply(int from, int count, double[] products) {
        Arrays.fill(products, 0, count, unlinked.scale());
        for (int mode = 0; mode < entries.order(); mode += mode + 3 <= entries.order() ? 3 : 1) {
            if (mode + 3 <= entries.order()) {
                multiplyThree(mode, from, count, products);
            } else {
                multiplyOne(mode, from, count, products);
            }
        }
    }

    private void multiplyOne(int mode, int from, int count, double[] products) {
        double[] numbers = unlinked.real();
        int[] indices = entries.indices(mode);
        int offset = unlinked.columns().offset(mode);
        for (int i = 0; i < count; i++) {
            products[i] *= numbers[offset + indices[from + i]];
        }
    }

    /** Three modes in one loop, so that their loads overlap. */
    private void multiplyThree(int mode, int from, int count, double[] products) {
        double[] numbers = unlinked.real();
        int[] first = entries.indices(mode);
        int[] second = entries.indices(mode + 1);
        int[] third = entries.indices(mode + 2);
        int a = unlinked.columns().offset(mode);
        int b = unlinked.columns().offset(mode + 1);
        int c = unlinked.columns().offset(mode + 2);
        for (int i = 0, entry = from; i < count; i++, entry++) {
            products[i] =
                    products[i] * numbers[a + first[entry]] * numbers[b + second[entry]] * numbers[c + third[entry]];
        }
    }
}
