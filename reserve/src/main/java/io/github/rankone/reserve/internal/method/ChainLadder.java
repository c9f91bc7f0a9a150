package io.github.rankone.reserve.internal.method;

import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.reserve.internal.read.Triangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The volume-weighted development factors of a triangle, and its completed square. NaN spreads from a factor that does not exist. */
public final class ChainLadder {
    final Triangle triangle;

    /** From each age to the next, and last the tail. */
    final double[] factors;

    /** The sum that each factor divides by, over the origins that have both ages. */
    final double[] volumes;

    /** By origin and age, with the ultimate last. */
    final double[][] square;

    ChainLadder(Triangle triangle, double tail, List<String> warnings) {
        this.triangle = triangle;
        int ages = triangle.ages().size();
        factors = new double[ages];
        volumes = new double[ages];
        List<String> empty = new ArrayList<>();
        for (int age = 0; age + 1 < ages; age++) {
            double next = 0;
            int[] origins = paired(age);
            for (int origin : origins) {
                volumes[age] += triangle.cumulative()[origin][age];
                next += triangle.cumulative()[origin][age + 1];
            }
            factors[age] = volumes[age] != 0 ? next / volumes[age] : next == 0 && origins.length > 0 ? 1 : Double.NaN;
            if (volumes[age] == 0 && factors[age] == 1) {
                empty.add(step(age));
            }
        }
        factors[ages - 1] = tail;
        if (!empty.isEmpty()) {
            warnings.add("a factor of 0/0 is taken as 1, at " + Messages.list(empty));
        }
        square = new double[triangle.origins().size()][];
        for (int origin = 0; origin < square.length; origin++) {
            square[origin] = Arrays.copyOf(triangle.cumulative()[origin], ages + 1);
            square[origin][ages] = Double.NaN;
            for (int age = Math.max(0, triangle.known(origin)); age < ages; age++) {
                square[origin][age + 1] = square[origin][age] * factors[age];
            }
        }
    }

    /** The origins that have this age and the next. */
    int[] paired(int age) {
        return IntStream.range(0, triangle.origins().size())
                .filter(origin ->
                        !Double.isNaN(triangle.cumulative()[origin][age] + triangle.cumulative()[origin][age + 1]))
                .toArray();
    }

    /** The name of the step from an age to the next. */
    String step(int age) {
        return triangle.ages().get(age) + "-" + triangle.ages().get(age + 1);
    }

    public Triangle triangle() {
        return triangle;
    }

    /** An origin's amounts by age, given or projected, and last its ultimate. */
    public double[] completed(int origin) {
        return square[origin].clone();
    }

    double ultimate(int origin) {
        return square[origin][factors.length];
    }

    double reserve(int origin) {
        return triangle.known(origin) < 0 ? Double.NaN : ultimate(origin) - square[origin][triangle.present(origin)];
    }

    /** The increments of the past as the factors have them, worked back from the origin's latest amount. */
    double[] fittedIncrements(int origin) {
        int known = triangle.known(origin);
        double[] fitted = new double[known + 1];
        double total = known < 0 ? 0 : square[origin][known];
        for (int age = known; age >= 0; age--) {
            double before = age == 0 || total == 0 ? 0 : total / factors[age - 1];
            fitted[age] = total - before;
            total = before;
        }
        return fitted;
    }

    /** The future increments by calendar period. */
    Map<String, Double> payments(boolean withTail) {
        int last = factors.length - 1;
        double[] sums = new double[last + 1];
        int horizon = 0;
        double tail = 0;
        for (int origin = 0; origin < square.length; origin++) {
            for (int age = triangle.present(origin) + 1; age <= last; age++) {
                int ahead = age - triangle.diagonal()[origin];
                sums[ahead] += square[origin][age] - square[origin][age - 1];
                horizon = Math.max(horizon, ahead);
            }
            tail += ultimate(origin) - square[origin][last];
        }
        Map<String, Double> payments = new LinkedHashMap<>();
        for (int ahead = 1; ahead <= horizon; ahead++) {
            payments.put(triangle.periods().get(triangle.diagonal()[0] + ahead), sums[ahead]);
        }
        if (withTail) {
            payments.put("tail", tail);
        }
        return Collections.unmodifiableMap(payments);
    }
}
