package io.github.rankone.relax.internal.minors;

import io.github.rankone.internal.job.Job;

/**
 * The paper's iterative formula, aᵢ = wᵢⱼ/bⱼ and bⱼ = wᵢⱼ/aᵢ, along a breadth-first forest of the pivot's class.
 *
 * <p>A tree leaves one number open: its even levels may be multiplied by t and its odd levels divided by t. In a
 * symmetric problem an odd cycle fixes t², and the sign of V at the pivot with it. Otherwise t is chosen to make ‖v‖
 * least.
 */
public final class Propagation {
    private static final byte UNSEEN = 0;
    private static final byte EVEN = 1;
    private static final byte ODD = 2;

    private final Minors minors;
    private final Adjacency adjacency;
    private final double[] point;
    private final byte[] levels;
    private final int[] queue;
    private int queued;
    private int trees;
    private int sign;

    public Propagation(Minors minors, Adjacency adjacency, Job job) {
        this.adjacency = adjacency;
        this.minors = minors;
        int vertices = minors.vertices();

        point = new double[vertices];
        levels = new byte[vertices];
        queue = new int[vertices];

        grow(minors.from()[minors.pivot()], job);
        for (int vertex = 0; vertex < vertices; vertex++) {
            if (levels[vertex] == UNSEEN) {
                grow(vertex, job);
            }
        }
        for (int vertex = 0; sign < 0 && vertex < vertices; vertex++) {
            point[vertex] *= levels[vertex] == ODD ? -1 : 1;
        }
    }

    /** The point, whose product at the pivot is ±1. Only the edges of the forest are sure to hold. */
    public double[] point() {
        return point;
    }

    /** Whether the pivot's class alone leaves no other point, up to rescaling. */
    public boolean isUnique() {
        return trees == 1 && (sign != 0 || !minors.symmetric());
    }

    private void grow(int root, Job job) {
        int first = queued;
        double square = 0;
        trees++;
        reach(root, 1, EVEN);
        for (int head = first;
                head < queued && (queued < point.length || (minors.symmetric() && square == 0));
                head++) {
            if (head % 4096 == 0) {
                job.checkpoint();
            }
            int vertex = queue[head];
            for (int at = adjacency.starts()[vertex]; at < adjacency.starts()[vertex + 1]; at++) {
                int cell = adjacency.cells()[at];
                int other = adjacency.neighbours()[at];
                if (minors.classes()[cell] != 0) {
                    continue;
                }
                if (levels[other] == UNSEEN) {
                    reach(other, minors.weights()[cell] / point[vertex], levels[vertex] == EVEN ? ODD : EVEN);
                } else if (square == 0 && levels[other] == levels[vertex]) {
                    double quotient = minors.weights()[cell] / minors.product(point, cell);
                    square = levels[vertex] == EVEN ? quotient : 1 / quotient;
                }
            }
        }
        if (sign == 0) {
            sign = (int) Math.signum(square);
        }
        double t = Math.sqrt(square != 0 ? Math.abs(square) : imbalance(first));
        for (int at = first; at < queued; at++) {
            point[queue[at]] *= levels[queue[at]] == EVEN ? t : 1 / t;
        }
    }

    private void reach(int vertex, double value, byte level) {
        point[vertex] = value;
        levels[vertex] = level;
        queue[queued++] = vertex;
    }

    /** The norm of the last tree's odd levels over that of its even levels. */
    private double imbalance(int first) {
        double[] squares = new double[ODD + 1];
        for (int at = first; at < queued; at++) {
            squares[levels[queue[at]]] += point[queue[at]] * point[queue[at]];
        }
        double ratio = Math.sqrt(squares[ODD] / squares[EVEN]);
        return ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
    }
}
