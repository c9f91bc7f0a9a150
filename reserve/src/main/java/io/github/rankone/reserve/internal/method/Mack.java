package io.github.rankone.reserve.internal.method;

import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.reserve.internal.read.Request;
import io.github.rankone.reserve.internal.read.Triangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Mack's model: given C at one age, the next has the mean f·C and the variance σ²·C. */
public final class Mack {
    private final ChainLadder ladder;
    private final Triangle triangle;

    /** σ², and the variance of the estimated factor, for each step and last for the tail. */
    private final double[] scatter;

    private final double[] uncertainty;

    /** Why a step has none. */
    private final List<String> faults = new ArrayList<>();

    Mack(ChainLadder ladder, Request.Tail tail) {
        this.ladder = ladder;
        triangle = ladder.triangle;
        int last = ladder.factors.length - 1;
        scatter = new double[last + 1];
        uncertainty = new double[last + 1];
        for (int age = 0; age < last; age++) {
            scatter[age] = estimate(age);
            uncertainty[age] = ladder.volumes[age] > 0 ? scatter[age] / ladder.volumes[age] : Double.NaN;
        }
        scatter[last] = tail.sigma() * tail.sigma();
        uncertainty[last] = tail.error() * tail.error();
    }

    /** σ² = Σ (C' − f·C)² / C over n − 1. With one origin it follows from the two before, by Mack's rule of 1993. */
    private double estimate(int age) {
        double sum = 0;
        int count = 0;
        for (int origin : ladder.paired(age)) {
            double before = triangle.cumulative()[origin][age];
            double miss = triangle.cumulative()[origin][age + 1] - ladder.factors[age] * before;
            if (before < 0 || (before == 0 && miss != 0)) {
                return fault(
                        age,
                        "origin " + Messages.quote(triangle.origins().get(origin)) + " develops from "
                                + (before < 0 ? "a negative amount" : "0"));
            }
            if (before > 0) {
                sum += miss * miss / before;
                count++;
            }
        }
        if (count > 1) {
            return sum / (count - 1);
        }
        if (count == 0 || age < 2 || Double.isNaN(scatter[age - 1] + scatter[age - 2])) {
            return fault(age, "too few origins show how the factor varies");
        }
        double least = Math.min(scatter[age - 1], scatter[age - 2]);
        return least == 0 ? 0 : Math.min(least, scatter[age - 1] * scatter[age - 1] / scatter[age - 2]);
    }

    private double fault(int age, String why) {
        faults.add("at " + Messages.quote(ladder.step(age)) + ", " + why);
        return Double.NaN;
    }

    List<Double> sigmas() {
        return Arrays.stream(scatter, 0, scatter.length - 1)
                .map(Math::sqrt)
                .boxed()
                .toList();
    }

    /** The prediction error of the reserve of the origins from one to before another. Their factors are the same, so those errors add up in step. */
    double error(int from, int to) {
        double variance = 0;
        for (int age = 0; age < scatter.length; age++) {
            double exposed = developing(from, to, age, Integer.MIN_VALUE, age);
            double factor = ladder.factors[age];
            variance = (variance == 0 ? 0 : variance * factor * factor)
                    + (exposed == 0 ? 0 : exposed * scatter[age] + exposed * exposed * uncertainty[age]);
        }
        return IntStream.range(from, to).allMatch(origin -> triangle.known(origin) == triangle.present(origin))
                        && !triangle.estimated()
                ? Math.sqrt(variance)
                : Double.NaN;
    }

    /** The sum at an age over the origins whose present age is in a range, ends included; NaN if one is negative, as no variance is. */
    private double developing(int from, int to, int age, int youngest, int oldest) {
        double sum = 0;
        for (int origin = from; origin < to; origin++) {
            int present = triangle.present(origin);
            if (present >= youngest && present <= oldest) {
                sum += ladder.square[origin][age] < 0 ? Double.NaN : ladder.square[origin][age];
            }
        }
        return sum;
    }

    /**
     * Merz and Wüthrich's error in its linear form. In the coming year a volume N takes a step whose factor now rests on
     * S. The surprise, of variance σ²·N·(1 + N/S), also moves the factor for the volume B that takes the step later, and
     * the later factors carry both to the ultimate.
     */
    double oneYearError() {
        int origins = triangle.origins().size();
        int last = scatter.length - 1;
        double variance = 0;
        for (int age = 0; age < last; age++) {
            int within = age - triangle.agesPerYear() + 1;
            double next = developing(0, origins, age, within, age);
            double later = developing(0, origins, age, Integer.MIN_VALUE, within - 1);
            double spread = 1 + later / (ladder.volumes[age] + next);
            variance = variance * ladder.factors[age] * ladder.factors[age]
                    + (next == 0 ? 0 : scatter[age] * next * (1 + next / ladder.volumes[age]) * spread * spread);
        }
        return Math.sqrt(variance) * ladder.factors[last];
    }

    /** Why the total has no error. */
    String reason() {
        if (triangle.estimated()) {
            return "part of the past is estimated";
        }
        if (IntStream.range(0, triangle.origins().size())
                .anyMatch(origin -> triangle.known(origin) < triangle.present(origin))) {
            return "an origin lacks its latest amount";
        }
        return faults.isEmpty() ? "an amount is negative" : faults.get(0);
    }

    /** A step's miss in units of its standard deviation; NaN where that is unknown or the step was not seen. */
    public double residual(int origin, int age) {
        double before = triangle.cumulative()[origin][age];
        double miss = triangle.cumulative()[origin][age + 1] - ladder.factors[age] * before;
        return before > 0 && scatter[age] > 0 && before != ladder.volumes[age]
                ? miss / Math.sqrt(scatter[age] * before)
                : Double.NaN;
    }
}
