package io.github.rankone.internal.algebraic;

import io.github.rankone.Certificate;
import io.github.rankone.Settings;
import io.github.rankone.Suspect;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Precision;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Fits the sizes of rounded entries into their intervals. An interval that holds 0 only caps its cell, so such an entry
 * joins the system once a solution has passed its cap; with a label that no other entry uses it is met by a factor of 0.
 */
final class RoundedMagnitudes {
    /** After this many rounds, all capped entries join at once. */
    private static final int LAZY_ROUNDS = 4;

    /** Each interval is widened by this logarithm, so that intervals which only touch are met despite rounding. */
    private static final double SLACK = Precision.ROUNDING / 10;

    private final Batch batch;
    private final Design design;
    private final Precision precision;
    private final double[] start;
    private final Batch solved;
    private final IntervalSystem system;

    /** The start is any log-factors on the live columns. */
    RoundedMagnitudes(Batch batch, Columns columns, BitSet live, double[] start, Settings settings, Job job) {
        this.batch = batch;
        this.start = start;
        design = Design.of(batch.entries(), columns);
        precision = Precision.of(settings);
        BitSet joined = new BitSet();
        BitSet waiting = new BitSet();
        for (int row = 0; row < batch.count(); row++) {
            if (!precision.holdsZero(value(row))) {
                joined.set(row);
            } else if (Arrays.stream(design.row(row)).allMatch(live::get)) {
                waiting.set(row);
            }
        }
        for (int round = 1; ; round++) {
            int[] rows = joined.stream().toArray();
            Batch part = batch.select(rows);
            IntervalSystem latest = new IntervalSystem(
                    part,
                    design.select(rows),
                    ends(rows, precision::logLower, -SLACK),
                    ends(rows, precision::logUpper, SLACK),
                    columns.rescalings(),
                    settings,
                    job);
            double[] logs = corrected(latest.solution());
            int[] passed = waiting.stream()
                    .filter(row -> !joined.get(row) && design.dot(row, logs) > precision.logUpper(value(row)))
                    .toArray();
            if (passed.length == 0 || latest.isRefuted()) {
                solved = part;
                system = latest;
                break;
            }
            (round < LAZY_ROUNDS ? Arrays.stream(passed) : waiting.stream()).forEach(joined::set);
        }
    }

    private double value(int row) {
        return batch.entries().values()[row];
    }

    private double[] ends(int[] rows, DoubleUnaryOperator end, double slack) {
        return Arrays.stream(rows)
                .mapToDouble(row -> end.applyAsDouble(value(row)) - design.dot(row, start) + slack)
                .toArray();
    }

    private double[] corrected(double[] correction) {
        double[] logs = start.clone();
        Arrays.setAll(logs, column -> logs[column] + correction[column]);
        return logs;
    }

    /** Log-factors that meet every interval, if there are any. */
    double[] closest() {
        return corrected(system.solution());
    }

    /** The log-factors of the entries that are not suspected. */
    double[] consensus() {
        return corrected(system.consensus());
    }

    @Nullable
    Certificate certificate() {
        return system.certificate();
    }

    List<Suspect> suspects(Completion consensus) {
        return system.suspects().stream()
                .map(outlier -> Suspects.of(solved.entry(outlier.row()), consensus))
                .toList();
    }
}
