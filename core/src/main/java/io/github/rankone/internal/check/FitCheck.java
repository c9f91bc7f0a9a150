package io.github.rankone.internal.check;

import io.github.rankone.Loss;
import io.github.rankone.Verification;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Holds a fit against the data: it must have the deviance that it claims, and meet every label's score equation, which
 * for a convex loss makes it the best fit. It calls no code of the fit.
 */
public final class FitCheck {
    private static final double SLACK = 1e-5;

    private final Loss loss;
    private final Columns columns;
    private final double[] scores;
    private final double[] sizes;
    private double deviance;
    private double devianceSize;
    private int wrongSigns;

    private FitCheck(Loss loss, Entries entries) {
        this.loss = loss;
        columns = Columns.of(entries);
        scores = new double[columns.count()];
        sizes = new double[columns.count()];
    }

    /** Entries of weight 0 are skipped. The mean is the exposure times the cell, or NaN if the cell is free. */
    public static Verification verify(
            Entries entries,
            IntToDoubleFunction weights,
            IntToDoubleFunction means,
            Loss loss,
            double claimedDeviance,
            int claimedWrongSigns) {
        FitCheck check = new FitCheck(loss, entries);
        for (int entry = 0; entry < entries.count(); entry++) {
            double weight = weights.applyAsDouble(entry);
            if (weight > 0
                    && !check.add(entries.index(entry), entries.values()[entry], means.applyAsDouble(entry), weight)) {
                return new Verification(
                        false, "the fit gives no usable value for an entry", Optional.of(entries.entry(entry)));
            }
        }
        if (check.wrongSigns != claimedWrongSigns) {
            return new Verification(
                    false,
                    "the fit has the other sign at " + check.wrongSigns + " entries, not " + claimedWrongSigns,
                    Optional.empty());
        }
        double meanSize = Arrays.stream(check.sizes).average().orElse(0);
        for (int column = 0; column < check.scores.length; column++) {
            // Under squares a factor may rightly be 0, which leaves its own equation without a scale.
            if (Math.abs(check.scores[column])
                    > SLACK * (check.sizes[column] + (loss == Loss.SQUARES ? meanSize : 0))) {
                return new Verification(
                        false, "changing one label's factor would fit these data better", Optional.empty());
            }
        }
        boolean same = Double.isNaN(claimedDeviance)
                ? Double.isNaN(check.deviance)
                : Math.abs(check.deviance - claimedDeviance) <= 1e-7 * claimedDeviance + 1e-12 * check.devianceSize;
        return same
                ? new Verification(
                        true, "the fit has its stated deviance and meets every score equation", Optional.empty())
                : new Verification(
                        false,
                        "the deviance on these data is " + check.deviance + ", not " + claimedDeviance,
                        Optional.empty());
    }

    /** One entry's part of its labels' score equations, the size against which that is judged, and its deviance. */
    private record Terms(double score, double size, double deviance) {}

    private boolean add(int[] index, double y, double mean, double weight) {
        if (y == 0 && mean == 0) {
            return true;
        }
        Terms terms = switch (loss) {
            case LOG -> new Terms(Math.log(Math.abs(y / mean)), 1, Math.pow(Math.log(Math.abs(y / mean)), 2));
            case POISSON ->
                new Terms(y - mean, Math.abs(y) + mean, 2 * ((y == 0 ? 0 : y * Math.log(y / mean)) - (y - mean)));
            case GAMMA -> new Terms(y / mean - 1, 1, 2 * (y / mean - 1 - Math.log(y / mean)));
            case SQUARES -> new Terms((y - mean) * mean, y * y + mean * mean, (y - mean) * (y - mean));
            case AUTO -> throw new IllegalArgumentException("the loss has not been chosen");
        };
        wrongSigns += loss != Loss.LOG || (y < 0) == (mean < 0) ? 0 : 1;
        deviance += weight * terms.deviance;
        devianceSize += weight * terms.size;
        for (int column : columns.row(index)) {
            scores[column] += weight * terms.score;
            sizes[column] += weight * terms.size;
        }
        return Double.isFinite(terms.score);
    }
}
