package io.github.rankone.relax.internal.minors;

import io.github.rankone.internal.job.Job;

/**
 * The cells at each vertex of the minors' graph: vertex u has {@code cells[at]}, which leads to {@code neighbours[at]},
 * for at from {@code starts[u]} up to {@code starts[u + 1]}. A loop is listed twice.
 */
public record Adjacency(int[] starts, int[] cells, int[] neighbours) {
    public static Adjacency of(Minors minors, Job job) {
        int[] from = minors.from();
        int[] to = minors.to();
        int[] starts = new int[minors.vertices() + 2];
        for (int cell = 0; cell < from.length; cell++) {
            starts[from[cell] + 2]++;
            starts[to[cell] + 2]++;
        }
        for (int vertex = 2; vertex < starts.length; vertex++) {
            starts[vertex] += starts[vertex - 1];
        }
        job.checkpoint();
        int[] cells = new int[2 * from.length];
        int[] neighbours = new int[cells.length];
        for (int cell = 0; cell < from.length; cell++) {
            int atFrom = starts[from[cell] + 1]++;
            int atTo = starts[to[cell] + 1]++;
            cells[atFrom] = cell;
            cells[atTo] = cell;
            neighbours[atFrom] = to[cell];
            neighbours[atTo] = from[cell];
        }
        return new Adjacency(starts, cells, neighbours);
    }

    /** The sum of some numbers over a vertex's neighbours. */
    public double sumAround(int vertex, double[] numbers) {
        double even = 0;
        double odd = 0;
        int at = starts[vertex];
        int end = starts[vertex + 1];
        for (; at + 1 < end; at += 2) {
            even += numbers[neighbours[at]];
            odd += numbers[neighbours[at + 1]];
        }
        return even + odd + (at < end ? numbers[neighbours[at]] : 0);
    }
}
