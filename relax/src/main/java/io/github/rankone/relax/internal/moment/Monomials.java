package io.github.rankone.relax.internal.moment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers the monomials of bounded degree in the variables 1…n. A monomial is the ascending list of its variables, and
 * its number comes from the combinatorial number system, so no table of monomials is stored. The constant is number 0.
 */
public final class Monomials {
    private final int variables;
    private final int degree;
    private final int[][] placeValues;

    public Monomials(int variables, int degree) {
        this.variables = variables;
        this.degree = degree;
        placeValues = new int[degree][variables + 1];
        for (int place = 0; place < degree; place++) {
            for (int variable = 1; variable <= variables; variable++) {
                placeValues[place][variable] = (int) count(variable - 1, place + 1);
            }
        }
    }

    /** The number of monomials of at most this degree: C(variables + degree, degree). */
    public static double count(int variables, int degree) {
        double count = 1;
        for (int k = 1; k <= degree; k++) {
            count = count * (variables + k) / k;
        }
        return count;
    }

    public int count() {
        return (int) count(variables, degree);
    }

    /** The number of the product of two monomials. */
    public int number(int[] first, int[] second) {
        int number = 0;
        int i = first.length - 1;
        int j = second.length - 1;
        for (int place = degree - 1; i >= 0 || j >= 0; place--) {
            boolean takeFirst = j < 0 || (i >= 0 && first[i] >= second[j]);
            number += placeValues[place][takeFirst ? first[i--] : second[j--]];
        }
        return number;
    }

    /** The monomials of at most this degree, the lowest degrees first. */
    public List<int[]> upTo(int highest) {
        List<int[]> list = new ArrayList<>();
        list.add(new int[0]);
        for (int at = 0; at < list.size() && list.get(at).length < highest; at++) {
            int[] stem = list.get(at);
            for (int variable = stem.length == 0 ? 1 : stem[stem.length - 1]; variable <= variables; variable++) {
                int[] longer = Arrays.copyOf(stem, stem.length + 1);
                longer[stem.length] = variable;
                list.add(longer);
            }
        }
        return list;
    }
}
