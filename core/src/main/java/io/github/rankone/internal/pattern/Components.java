package io.github.rankone.internal.pattern;

import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.UnionFind;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which labels the entries link, directly or through other labels. Only within a component can factors be compared. */
public final class Components {

    /** Stands for all labels being in the component 1. */
    public static final int[][] ONE = new int[0][];

    private Components() {}

    /** For each mode and label, its component, numbered from 1 as the labels come; 0 for a label without an entry. */
    public static int[][] of(Entries entries) {
        int[] shape = entries.shape();
        int sharing = Columns.sharing(entries.structure(), shape.length);
        int[] offsets = new int[shape.length];
        for (int mode = Math.max(1, sharing); mode < shape.length; mode++) {
            offsets[mode] = offsets[mode - 1] + shape[mode - 1];
        }
        int labels = offsets[shape.length - 1] + shape[shape.length - 1];
        UnionFind sets = new UnionFind(labels);
        BitSet used = new BitSet(labels);
        for (int at = 0; at < entries.count(); at++) {
            int root = entries.indices(0)[at];
            for (int mode = 0; mode < shape.length; mode++) {
                used.set(offsets[mode] + entries.indices(mode)[at]);
                root = sets.union(root, offsets[mode] + entries.indices(mode)[at]);
            }
            if (sets.size(root) == labels) {
                return ONE;
            }
        }
        Map<Integer, Integer> numbers = new HashMap<>();
        return IntStream.range(0, shape.length)
                .mapToObj(mode -> IntStream.range(offsets[mode], offsets[mode] + shape[mode])
                        .map(label -> used.get(label)
                                ? numbers.computeIfAbsent(sets.find(label), root -> numbers.size() + 1)
                                : 0)
                        .toArray())
                .toArray(int[][]::new);
    }

    /** One label's component; NaN if it has no entry, or the components are not known. */
    public static double at(int @Nullable [][] components, int mode, int label) {
        return components == null
                ? Double.NaN
                : components.length == 0 ? 1 : components[mode][label] == 0 ? Double.NaN : components[mode][label];
    }
}
