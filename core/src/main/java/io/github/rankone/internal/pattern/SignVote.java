package io.github.rankone.internal.pattern;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Incidence;
import io.github.rankone.internal.model.LogFactors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Judges signs by the entries that dissent from them, and mends them label by label. */
public final class SignVote {
    private static final int SWEEPS = 30;

    private final Design design;
    private final double[] values;
    private final IntToDoubleFunction votes;
    private final Incidence incidence;
    private final Job job;

    /** The votes say how much each row's sign counts. */
    public SignVote(Design design, double[] values, IntToDoubleFunction votes, Job job) {
        this.design = design;
        this.values = values;
        this.votes = votes;
        this.job = job;
        incidence = Incidence.of(design, job);
    }

    /** Flips labels, in place, until each has its entries' majority. */
    double[] mend(double[] turns) {
        boolean changed = true;
        for (int sweep = 0; sweep < SWEEPS && changed; sweep++) {
            changed = false;
            for (int column = 0; column < turns.length; column++) {
                if (column % 1024 == 0) {
                    job.checkpoint();
                }
                if (gain(column, turns) > 0) {
                    turns[column] = 0.5 - turns[column];
                    changed = true;
                }
            }
        }
        return turns;
    }

    /** The labels whose entries are split evenly, so that either sign does as well. */
    public int[] ties(double[] turns) {
        return IntStream.range(0, turns.length)
                .filter(column -> gain(column, turns) == 0 && rowsOf(column).anyMatch(row -> occursOddly(row, column)))
                .toArray();
    }

    private IntStream rowsOf(int column) {
        return Arrays.stream(
                incidence.rows(), incidence.start()[column], incidence.start()[column + 1]);
    }

    private double gain(int column, double[] turns) {
        double gain = 0;
        for (int at = incidence.start()[column]; at < incidence.start()[column + 1]; at++) {
            int row = incidence.rows()[at];
            gain -= occursOddly(row, column) ? agreement(row, turns) * votes.applyAsDouble(row) : 0;
        }
        return gain;
    }

    private boolean occursOddly(int row, int column) {
        boolean odd = false;
        for (int slot = 0; slot < design.width(); slot++) {
            odd ^= design.column(row, slot) == column;
        }
        return odd;
    }

    private double agreement(int row, double[] turns) {
        return Math.signum(values[row]) * LogFactors.sign(design.dot(row, turns));
    }

    /** The votes against these signs. */
    double dissent(double[] turns) {
        return IntStream.range(0, design.rows())
                .filter(row -> agreement(row, turns) < 0)
                .mapToDouble(votes)
                .sum();
    }
}
