package io.github.rankone.internal.exact;

/** A priority queue of ints, largest first, without the boxes that would make it several times as slow. */
final class IntHeap {
    private final int[] items;
    private int size;

    IntHeap(int capacity) {
        items = new int[capacity];
    }

    boolean isEmpty() {
        return size == 0;
    }

    void add(int item) {
        int at = size++;
        for (; at > 0 && items[(at - 1) / 2] < item; at = (at - 1) / 2) {
            items[at] = items[(at - 1) / 2];
        }
        items[at] = item;
    }

    int remove() {
        int largest = items[0];
        int item = items[--size];
        int at = 0;
        for (int child = 1; child < size; at = child, child = 2 * at + 1) {
            child += child + 1 < size && items[child + 1] > items[child] ? 1 : 0;
            if (items[child] <= item) {
                break;
            }
            items[at] = items[child];
        }
        items[at] = item;
        return largest;
    }
}
