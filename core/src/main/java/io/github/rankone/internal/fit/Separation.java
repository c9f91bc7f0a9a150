package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.internal.algebraic.Batch;
import io.github.rankone.internal.exact.FiniteField;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.job.LimitException;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Gather;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the zero entries whose fit can go to 0 while no other fit changes (Correia, Guimarães and Zylkin,
 * arXiv:1903.01633). It depends only on which entries are 0, so the search runs on a table of zeros and ones.
 */
final class Separation {
    private static final int STEPS = 100;

    /** Newton lowers log μ of a separated row by about 1 each step, while every other row comes to rest. */
    private static final double FALLING = -0.3;

    private static final double RESTING = 1e-4;

    private Separation() {}

    /** The separated rows. */
    static BitSet find(Observations data, Columns columns, Job job) {
        BitSet separated = new BitSet();
        Observations nonZero = data.where(row -> data.value(row) != 0);
        if (nonZero.count() == data.count()) {
            return separated;
        }
        job.progress("looking for separated zeros");
        Design design = Design.of(data.entries(), columns);
        Structure structure = Structure.of(Design.of(nonZero.entries(), columns), columns.rescalings(), job);
        BitSet doubtful = new BitSet();
        for (int row = 0; row < data.count(); row++) {
            if (data.value(row) == 0 && !structure.spans(design, row, FiniteField.PRIME)) {
                (structure.covers(design, row) ? doubtful : separated).set(row);
            }
        }
        while (!doubtful.isEmpty()) {
            int[] rows = IntStream.range(0, data.count())
                    .filter(row -> data.value(row) != 0 || doubtful.get(row))
                    .toArray();
            int[] falling = Gather.of(rows, falling(data.select(rows), design.select(rows), job));
            if (falling.length == 0) {
                break;
            }
            for (int row : falling) {
                doubtful.clear(row);
                separated.set(row);
            }
        }
        return separated;
    }

    /** Rows that some direction lowers while it moves no other; none once Poisson's fit is seen to exist. */
    private static int[] falling(Observations data, Design design, Job job) {
        double[] ones = new double[data.count()];
        Arrays.setAll(ones, row -> data.value(row) == 0 ? 0 : 1);
        Observations indicator = new Observations(new Batch(data.entries().withValues(ones), null), null, null);
        Point start = new Point(new double[design.columns()], new double[design.columns()]);
        Newton newton = new Newton(Loss.POISSON, new LocalObjective(Loss.POISSON, indicator, design, job), start, job);
        for (int steps = 0; steps < STEPS; steps++) {
            if (!newton.direct(Newton.EXACT)) {
                return new int[0];
            }
            IntToDoubleFunction change = row -> design.dot(row, newton.step());
            int[] moving = IntStream.range(0, ones.length)
                    .filter(row -> Math.abs(change.applyAsDouble(row)) > RESTING)
                    .toArray();
            if (moving.length > 0
                    && Arrays.stream(moving).allMatch(row -> ones[row] == 0 && change.applyAsDouble(row) < 0)) {
                int[] falling = Arrays.stream(moving)
                        .filter(row -> change.applyAsDouble(row) < FALLING)
                        .toArray();
                if (falling.length > 0) {
                    return falling;
                }
            }
            if (!newton.advance()) {
                break;
            }
        }
        throw new LimitException("it could not be settled which zeros the fit meets exactly; the pattern is too thin");
    }
}
