package io.github.rankone.relax.internal.moment;

import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.internal.minors.Minors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Binomial equations in the coordinates of a point, none of which is 0 in a completion.
 *
 * @param variableOf the variable of each coordinate, counted from 1; 0 for a coordinate that is fixed to 1
 * @param unknowns the number of variables that are coordinates
 * @param inverted the variables that have a reciprocal; these follow the unknowns as further variables
 */
public record BinomialSystem(int[] variableOf, int unknowns, List<Integer> inverted, List<Binomial> equations) {
    /** The minors, each cell against its class's anchor, with the pivot's row and column fixed to 1. */
    public static BinomialSystem of(Minors minors) {
        int row = minors.from()[minors.pivot()];
        BinomialSystem system = empty(
                minors.vertices(), minors.symmetric() ? new int[] {row} : new int[] {row, minors.to()[minors.pivot()]});
        for (int cell = 0; cell < minors.cells(); cell++) {
            int[] left = system.monomial(minors.from()[cell], minors.to()[cell]);
            int each = minors.classes()[cell];
            if (each == Minors.ZERO) {
                system.equations.add(Binomial.vanishing(left));
            } else if (!minors.pivotIsZero() && cell != minors.anchors()[each]) {
                int anchor = minors.anchors()[each];
                int[] right = system.monomial(minors.from()[anchor], minors.to()[anchor]);
                double slack = minors.slacks()[cell] + minors.slacks()[anchor];
                system.equations.add(new Binomial(left, minors.weights()[cell], right, slack));
            }
        }
        return system;
    }

    /** A system that has no equations yet. */
    static BinomialSystem empty(int coordinates, int[] fixed) {
        int[] variableOf = new int[coordinates];
        Arrays.fill(variableOf, 1);
        for (int coordinate : fixed) {
            variableOf[coordinate] = 0;
        }
        int unknowns = 0;
        for (int coordinate = 0; coordinate < coordinates; coordinate++) {
            variableOf[coordinate] = variableOf[coordinate] == 0 ? 0 : ++unknowns;
        }
        return new BinomialSystem(variableOf, unknowns, List.of(), new ArrayList<>());
    }

    /** The product of some coordinates. */
    int[] monomial(int... coordinates) {
        return Arrays.stream(coordinates)
                .map(each -> variableOf[each])
                .filter(variable -> variable > 0)
                .sorted()
                .toArray();
    }

    public int variables() {
        return unknowns + inverted.size();
    }

    /** The lowest order whose moments hold every equation. */
    int lowestOrder() {
        return Math.max(1, (equations.stream().mapToInt(Binomial::degree).max().orElse(0) + 1) / 2);
    }

    /** The repair: a new variable z with x·z = 1. The first one also simplifies the equations, as no coordinate is 0. */
    BinomialSystem withReciprocal(int variable, Job job) {
        List<Binomial> more = new ArrayList<>();
        for (Binomial equation : equations) {
            more.add(equation.inLowestTerms());
        }
        if (inverted.isEmpty()) {
            Shortening.apply(more, job);
        }
        more.add(new Binomial(new int[] {variable, variables() + 1}, 1, new int[0], 0));
        return new BinomialSystem(
                variableOf,
                unknowns,
                Stream.concat(inverted.stream(), Stream.of(variable)).toList(),
                more);
    }

    /** The coordinates, given the value of each variable after a leading 1. */
    double[] point(double[] values) {
        return Arrays.stream(variableOf)
                .mapToDouble(variable -> values[variable])
                .toArray();
    }
}
