package io.github.rankone.io.internal.report;

import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;

/** The labels that the heat map shows: all of a small table, and of a large one those where something is to be seen. */
final class Window {
    private static final int MAX_LABELS = 400;

    /** The two modes that are shown first get this many labels before the others get a second. */
    private static final int HEAD_START = 8;

    private static final int SEARCHED_ENTRIES = 100_000;

    private final int[][] labels;
    private final boolean symmetric;

    /** The wanted cells come first, then those of the first entries, then the first labels. */
    Window(Entries entries, List<List<Integer>> wanted, int maxCells) {
        symmetric = entries.symmetric();
        int[] quotas = quotas(entries.shape(), maxCells);
        labels = new int[quotas.length][];
        for (int mode = 0; mode < quotas.length; mode++) {
            labels[mode] = choose(entries, wanted, mode, quotas[mode]);
        }
    }

    private static int[] quotas(int[] shape, int maxCells) {
        int[] quotas = new int[shape.length];
        Arrays.fill(quotas, 1);
        grow(quotas, shape, Math.min(2, shape.length), HEAD_START, maxCells);
        grow(quotas, shape, shape.length, MAX_LABELS, maxCells);
        return quotas;
    }

    private static void grow(int[] quotas, int[] shape, int modes, int maxLabels, int maxCells) {
        for (int quota = 2; quota <= maxLabels; quota++) {
            for (int mode = 0; mode < modes; mode++) {
                boolean wanting = quotas[mode] == quota - 1 && quota <= shape[mode];
                if (wanting && Cells.count(quotas) / quotas[mode] * quota <= maxCells) {
                    quotas[mode] = quota;
                }
            }
        }
    }

    private int[] choose(Entries entries, List<List<Integer>> wanted, int mode, int quota) {
        TreeSet<Integer> chosen = new TreeSet<>();
        int candidates = wanted.size() + Math.min(entries.count(), SEARCHED_ENTRIES);
        for (int at = 0; at < candidates && chosen.size() < quota && quota < entries.size(mode); at++) {
            // A symmetric table should look symmetric, so each mode takes the labels of all.
            for (int shift = 0; shift < (symmetric ? labels.length : 1) && chosen.size() < quota; shift++) {
                int source = at == 0 ? (mode + shift) % labels.length : symmetric ? shift : mode;
                chosen.add(
                        at < wanted.size() ? wanted.get(at).get(source) : entries.indices(source)[at - wanted.size()]);
            }
        }
        for (int index = 0; chosen.size() < quota; index++) {
            chosen.add(index);
        }
        return chosen.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The indices shown of one mode, ascending. */
    int[] labels(int mode) {
        return labels[mode];
    }

    int[] shape() {
        return Arrays.stream(labels).mapToInt(chosen -> chosen.length).toArray();
    }

    /** The index in the table of a place in the window. */
    int[] index(int[] place) {
        int[] index = new int[place.length];
        Arrays.setAll(index, mode -> labels[mode][place[mode]]);
        return index;
    }

    /** The place of a label in its mode's window; negative if it is not shown. */
    int place(int mode, int index) {
        return Arrays.binarySearch(labels[mode], index);
    }

    /** False only if the entry is in no cell of the window. It allocates nothing, since every entry is asked. */
    boolean mayHold(Entries entries, int position) {
        for (int mode = 0; mode < labels.length; mode++) {
            int index = entries.indices(mode)[position];
            boolean shown = place(mode, index) >= 0;
            for (int other = 0; symmetric && !shown && other < labels.length; other++) {
                shown = place(other, index) >= 0;
            }
            if (!shown) {
                return false;
            }
        }
        return true;
    }

    /** What all cells that an entry stands for have in common. */
    List<Integer> key(int[] index) {
        return (symmetric ? Arrays.stream(index).sorted() : Arrays.stream(index))
                .boxed()
                .toList();
    }
}
