package io.github.rankone.relax.internal.minors;

import java.util.Arrays;

/**
 * A weighted union-find for equations x = ratio·y. Each class is a known vector times one unknown, or is zero.
 *
 * <p>The ratios come from inexact data, so each carries a slack: a bound on the error of its logarithm. A cycle makes
 * its class zero only if it misses by more than the slack along it.
 */
public final class RatioClasses {
    public static final int BYTES_PER_ITEM = 25;

    private final int[] parents;
    private final int[] sizes;
    private final double[] weights;
    private final double[] slacks;
    private final boolean[] zero;

    public RatioClasses(int count) {
        parents = new int[count];
        sizes = new int[count];
        weights = new double[count];
        slacks = new double[count];
        zero = new boolean[count];
        Arrays.setAll(parents, item -> item);
        Arrays.fill(sizes, 1);
        Arrays.fill(weights, 1);
    }

    /** The slack of one entry that may have this relative error, rounding included. */
    public static double slackOf(double tolerance) {
        return -Math.log1p(-tolerance) + 1e-15;
    }

    /** Whether a quotient is 1 within the slack. */
    public static boolean isOne(double quotient, double slack) {
        return Math.abs(quotient - 1) <= slack / (1 + slack) || Math.abs(Math.log(quotient)) <= slack;
    }

    public int root(int item) {
        int parent = parents[item];
        if (parents[parent] == parent) {
            return parent;
        }
        int root = root(parent);
        weights[item] *= weights[parent];
        slacks[item] += slacks[parent];
        parents[item] = root;
        return root;
    }

    /** The item divided by its root. */
    public double weight(int item) {
        root(item);
        return weights[item];
    }

    /** The slack of {@link #weight}. */
    public double slack(int item) {
        root(item);
        return slacks[item];
    }

    public boolean isZero(int item) {
        return zero[root(item)];
    }

    public void setZero(int item) {
        zero[root(item)] = true;
    }

    /** Records x = ratio·y, for a ratio other than 0. */
    public void relate(int x, double ratio, int y, double slack) {
        int xRoot = root(x);
        int yRoot = root(y);
        double rootRatio = ratio * weights[y] / weights[x];
        double rootSlack = slack + slacks[x] + slacks[y];
        if (xRoot == yRoot) {
            zero[xRoot] |= !isOne(rootRatio, rootSlack);
        } else if (sizes[xRoot] <= sizes[yRoot]) {
            attach(xRoot, rootRatio, yRoot, rootSlack);
        } else {
            attach(yRoot, 1 / rootRatio, xRoot, rootSlack);
        }
    }

    private void attach(int child, double ratio, int root, double slack) {
        parents[child] = root;
        weights[child] = ratio;
        slacks[child] = slack;
        sizes[root] += sizes[child];
        zero[root] |= zero[child];
    }
}
