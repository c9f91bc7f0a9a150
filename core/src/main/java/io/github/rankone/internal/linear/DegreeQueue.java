package io.github.rankone.internal.linear;

import java.util.Arrays;

/** Columns by degree, least first and the latest among equals, as doubly linked buckets. */
final class DegreeQueue {
    private static final int NONE = -1;

    private final int[] head;
    private final int[] next;
    private final int[] previous;
    private final int[] degrees;
    private int least;
    private int size;

    DegreeQueue(int columns) {
        head = new int[columns + 1];
        next = new int[columns];
        previous = new int[columns];
        degrees = new int[columns];
        Arrays.fill(head, NONE);
        Arrays.fill(degrees, NONE);
    }

    boolean isEmpty() {
        return size == 0;
    }

    int degree(int column) {
        return degrees[column];
    }

    int leastDegree() {
        while (head[least] == NONE) {
            least++;
        }
        return least;
    }

    int take() {
        int column = head[leastDegree()];
        remove(column);
        return column;
    }

    /** Adds the column, or moves it. */
    void put(int column, int degree) {
        if (degrees[column] != NONE) {
            remove(column);
        }
        degrees[column] = degree;
        previous[column] = NONE;
        next[column] = head[degree];
        if (head[degree] != NONE) {
            previous[head[degree]] = column;
        }
        head[degree] = column;
        least = Math.min(least, degree);
        size++;
    }

    private void remove(int column) {
        if (previous[column] == NONE) {
            head[degrees[column]] = next[column];
        } else {
            next[previous[column]] = next[column];
        }
        if (next[column] != NONE) {
            previous[next[column]] = previous[column];
        }
        degrees[column] = NONE;
        size--;
    }
}
