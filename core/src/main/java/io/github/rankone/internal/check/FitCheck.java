package io.github.rankone.internal.check;

import io.github.rankone.Cell;
import io.github.rankone.Loss;
import io.github.rankone.Structure;
import io.github.rankone.Verification;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Holds a fit against the data: it must have the deviance that it claims, and meet the score equation of every label and covariate, which
 * for a convex loss makes it the best fit. It calls no code of the fit.
 */
public final class FitCheck {
    private static final double SLACK = 1e-5;

    /** Under squares, the share of its own scale by which a label's equation may be off, however small its values are. */
    private static final double OWN_SLACK = 1e-3;

    /** A label whose squared fit is below this share of its least squared value may be on its way to 0. */
    private static final double VANISHED = 1e-8;

    /** The share of a value by which rounding may move its fit. */
    private static final double ROUNDING = 1e-12;

    private final Loss loss;
    private final double power;
    private final Observations rows;
    private final double[] centres;
    private final Columns columns;
    private final double[] scores;
    private final double[] sizes;

    /** For complex rows, the score equations of the phases. */
    private final double[] phaseScores;

    /** Under squares, each label's Σ w·|μ|², its Σ w·|y·μ|, and its least w·|y|² above 0. */
    private final double[] fitted;

    private final double[] products;
    private final double[] least;
    private double deviance;
    private double devianceSize;
    private int wrongSigns;

    private FitCheck(Loss loss, double power, Observations rows) {
        this.loss = loss;
        this.power = power;
        this.rows = rows;
        columns = Columns.of(rows.entries());
        scores = new double[columns.count() + rows.covariates().length];
        sizes = new double[scores.length];
        phaseScores = new double[scores.length];
        fitted = new double[scores.length];
        products = new double[scores.length];
        least = new double[scores.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        centres = Arrays.stream(rows.covariates())
                .mapToDouble(numbers ->
                        Arrays.stream(numbers, 0, rows.count()).average().orElse(0))
                .map(mean -> columns.structure() == Structure.RECIPROCAL && columns.order() == 2 ? 0 : mean)
                .toArray();
    }

    /** Entries of weight 0 are skipped. The mean is the exposure times the cell, or NaN if the cell is free. */
    public static Verification verify(
            Observations rows,
            IntFunction<Cell> means,
            Loss loss,
            double power,
            double claimedDeviance,
            int claimedWrongSigns) {
        FitCheck check = new FitCheck(loss, power, rows);
        Entries entries = rows.entries();
        for (int entry = 0; entry < entries.count(); entry++) {
            if (rows.weight(entry) > 0 && !check.add(entry, means.apply(entry))) {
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
        double meanSize =
                Arrays.stream(check.sizes, 0, check.columns.count()).average().orElse(0);
        for (int column = 0; column < check.scores.length; column++) {
            if (!check.meets(column, meanSize)) {
                return new Verification(
                        false,
                        "changing one " + (column < check.columns.count() ? "label's factor" : "coefficient")
                                + " would fit these data better",
                        Optional.empty());
            }
        }
        boolean same = Double.isNaN(claimedDeviance)
                ? Double.isNaN(check.deviance)
                : Math.abs(check.deviance - claimedDeviance) <= 1e-7 * claimedDeviance + ROUNDING * check.devianceSize;
        return same
                ? new Verification(
                        true, "the fit has its stated deviance and meets every score equation", Optional.empty())
                : new Verification(
                        false,
                        "the deviance on these data is " + check.deviance + ", not " + claimedDeviance,
                        Optional.empty());
    }

    /**
     * Under squares the score is measured against the mean label's size, and also against the label's own terms. A factor may
     * rightly be 0, which leaves those terms without a scale, so a fit far below the label's least value need only not grow.
     */
    private boolean meets(int column, double meanSize) {
        double score = Math.hypot(scores[column], phaseScores[column]);
        if (loss != Loss.SQUARES || column >= columns.count()) {
            return score <= SLACK * sizes[column];
        }
        double own = fitted[column] < VANISHED * least[column]
                ? products[column] * OWN_SLACK + 2 * fitted[column]
                : OWN_SLACK * (products[column] + fitted[column]);
        return score <= SLACK * (sizes[column] + meanSize)
                && score <= Math.max(own, VANISHED * VANISHED * least[column]);
    }

    /** One entry's part of its labels' score equations, the size against which that is judged, and its deviance. */
    private record Terms(double score, double size, double deviance) {
        Terms plus(Terms other) {
            return new Terms(score + other.score, size + other.size, deviance + other.deviance);
        }
    }

    private static Terms squares(double y, double mean) {
        return new Terms((y - mean) * mean, y * y + mean * mean, (y - mean) * (y - mean));
    }

    private boolean add(int row, Cell fit) {
        double y = rows.value(row);
        double mean = fit.value();
        double imaginary = rows.entries().imaginary(row);
        double weight = rows.weight(row);
        if (y == 0 && mean == 0 && imaginary == 0 && fit.imaginary() == 0) {
            return true;
        }
        Terms terms = switch (loss) {
            case LOG -> new Terms(Math.log(Math.abs(y / mean)), 1, Math.pow(Math.log(Math.abs(y / mean)), 2));
            case POISSON ->
                new Terms(y - mean, Math.abs(y) + mean, 2 * ((y == 0 ? 0 : y * Math.log(y / mean)) - (y - mean)));
            case GAMMA -> new Terms(y / mean - 1, 1, 2 * (y / mean - 1 - Math.log(y / mean)));
            case SQUARES -> squares(y, mean).plus(squares(imaginary, fit.imaginary()));
            case TWEEDIE -> tweedie(y / rows.exposure(row), mean / rows.exposure(row), rows.exposure(row));
            case AUTO -> throw new IllegalArgumentException("the loss has not been chosen");
        };
        wrongSigns += loss != Loss.LOG || (y < 0) == (mean < 0) ? 0 : 1;
        deviance += weight * terms.deviance;
        // Moving a fit by δ changes a squared residual r² by δ·(2·|r| + δ).
        double root = Math.sqrt(terms.size);
        devianceSize += weight
                * (loss == Loss.SQUARES || loss == Loss.LOG
                        ? root * (4 * Math.sqrt(terms.deviance) + 4 * ROUNDING * root)
                        : terms.size);
        double size = rows.entries().magnitude(row);
        int[] own = columns.row(rows.entries().index(row));
        for (int slot = 0; slot < own.length; slot++) {
            scores[own[slot]] += columns.sign(slot) * weight * terms.score;
            phaseScores[own[slot]] += columns.phaseSign(slot) * weight * (mean * imaginary - fit.imaginary() * y);
            sizes[own[slot]] += weight * terms.size;
            fitted[own[slot]] += weight * (mean * mean + fit.imaginary() * fit.imaginary());
            products[own[slot]] += weight * size * Math.sqrt(mean * mean + fit.imaginary() * fit.imaginary());
            least[own[slot]] = size > 0 ? Math.min(least[own[slot]], weight * size * size) : least[own[slot]];
        }
        for (int j = 0; j < centres.length; j++) {
            double centred = rows.covariates()[j][row] - centres[j];
            scores[columns.count() + j] += weight * terms.score * centred;
            sizes[columns.count() + j] += weight * terms.size * Math.abs(centred);
        }
        return Double.isFinite(terms.score);
    }

    /** Of a rate, whose weight is its exposure. */
    private Terms tweedie(double y, double mean, double exposure) {
        double slope = exposure * Math.pow(mean, 1 - power);
        double saturated = exposure * Math.pow(y, 2 - power) / ((1 - power) * (2 - power));
        return new Terms(
                (y - mean) * slope,
                (y + mean) * slope / ((power - 1) * (2 - power)),
                2 * (saturated - y * slope / (1 - power) + mean * slope / (2 - power)));
    }
}
