package io.github.rankone.internal.pattern;

import io.github.rankone.CellStatus;
import io.github.rankone.Structure;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.exact.Torsion;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.UnionFind;
import io.github.rankone.internal.model.ZeroSets;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Counts the completions, or the dimension of their set. */
public final class CompletionCount {
    /** Up to this many dead columns in a linked group, every choice of zeros is tried. */
    private static final int EXHAUSTIVE = 16;

    private static final int CELLS_TRIED = 32;

    private long budget = 50_000_000;

    private CompletionCount() {}

    /** The statuses over the reals. Kernels of equal dimension can still differ, so both are kept. */
    public static Determinacy overReals(Columns columns, BitSet live, ZeroSets zeros, Kernel kernel) {
        return new Determinacy(columns, live, zeros, kernel.vector(), kernel.signVectors(), new long[0][], 1, null);
    }

    /** The statuses, and how many completions they belong to. */
    public record Counted(Determinacy determinacy, Uniqueness uniqueness) {}

    public static Counted countOverReals(Columns columns, BitSet live, ZeroSets zeros, Kernel kernel) {
        Determinacy determinacy = overReals(columns, live, zeros, kernel);
        return new Counted(
                determinacy, uniqueness(determinacy, kernel.nullity(), BigInteger.ONE.shiftLeft(kernel.signNullity())));
    }

    /** A free parameter is complex. In a Hermitian tensor sizes and phases have different kernels, so there it is real. */
    public static Counted countOverComplex(
            Columns columns, BitSet live, ZeroSets zeros, Kernel sizes, Kernel phases, Torsion torsion) {
        boolean apart = columns.structure() == Structure.HERMITIAN;
        Determinacy determinacy = new Determinacy(
                columns,
                live,
                zeros,
                sizes.vector(),
                null,
                torsion.vectors(),
                torsion.modulus(),
                apart || phases.nullity() > sizes.nullity() ? phases.vector() : null);
        return new Counted(
                determinacy,
                uniqueness(determinacy, phases.nullity() + (apart ? sizes.nullity() : 0), torsion.order()));
    }

    /** From the live columns' nullity and, if that is 0, their number of solutions. */
    public static Uniqueness uniqueness(Determinacy determinacy, int nullity, BigInteger choices) {
        long free = nullity
                + (determinacy.columns().structure() == Structure.HERMITIAN ? 2 : 1)
                        * new CompletionCount().deadDimension(determinacy);
        return new Uniqueness(free, free == 0 ? Optional.of(choices) : Optional.empty());
    }

    /** Dead indices are free, except for as few as make every zero entry 0. */
    private long deadDimension(Determinacy determinacy) {
        Columns columns = determinacy.columns();
        long open = -determinacy.zeros().forced().cardinality();
        open -= determinacy
                .live()
                .get(0, columns.count() - (columns.symmetric() ? 1 : 0))
                .cardinality();
        for (int mode : columns.vectors()) {
            open += columns.size(mode);
        }
        if (columns.structure() != Structure.GENERAL || !determinacy.live().isEmpty()) {
            return open - fewestZeros(determinacy.zeros().shared());
        }
        // Every entry is 0. A non-zero completion is non-zero at some missing cell, and can be rescaled.
        long best = 0;
        int[] cell = new int[columns.order()];
        int tries = determinacy.zeros().shared().size() > 1000 ? 1 : CELLS_TRIED;
        do {
            if (determinacy.status(cell) == CellStatus.FREE) {
                tries--;
                best = Math.max(best, open - columns.rescalings() - fewestZeros(sparing(cell, determinacy)));
            }
        } while (tries > 0 && columns.order() > 1 && Cells.advance(cell, columns.shape()));
        return columns.order() == 1 ? open : best;
    }

    private static List<int[]> sparing(int[] cell, Determinacy determinacy) {
        BitSet spared = new BitSet();
        for (int mode = 0; mode < cell.length; mode++) {
            int column = determinacy.columns().column(mode, cell[mode]);
            if (column != Columns.NONE) {
                spared.set(column);
            }
        }
        return determinacy.zeros().shared().stream()
                .map(set ->
                        Arrays.stream(set).filter(column -> !spared.get(column)).toArray())
                .toList();
    }

    /** A least hitting set is NP-hard: small groups are exact, and large ones greedy, which may count too many. */
    private int fewestZeros(List<int[]> sets) {
        if (sets.isEmpty()) {
            return 0;
        }
        int[] degrees =
                new int[sets.stream().mapToInt(set -> set[set.length - 1]).max().orElseThrow() + 1];
        UnionFind linked = new UnionFind(degrees.length);
        for (int[] set : sets) {
            for (int column : set) {
                linked.union(set[0], column);
                degrees[column]++;
            }
        }
        Map<Integer, List<int[]>> groups = new LinkedHashMap<>();
        for (int[] set : sets) {
            groups.computeIfAbsent(linked.find(set[0]), root -> new ArrayList<>())
                    .add(set);
        }
        int zeros = 0;
        BitSet chosen = new BitSet();
        for (List<int[]> group : groups.values()) {
            int size = linked.size(group.get(0)[0]);
            boolean exact = size <= EXHAUSTIVE && (long) group.size() << size <= budget;
            budget -= exact ? (long) group.size() << size : 0;
            zeros += exact ? exhaustive(group) : greedy(group, degrees, chosen);
        }
        return zeros;
    }

    private static int exhaustive(List<int[]> sets) {
        int[] members = Columns.sortedDistinct(
                sets.stream().flatMapToInt(Arrays::stream).toArray());
        int[] masks = sets.stream()
                .mapToInt(set -> Arrays.stream(set)
                        .map(column -> 1 << Arrays.binarySearch(members, column))
                        .sum())
                .toArray();
        int fewest = members.length;
        for (int choice = 1; choice < 1 << members.length; choice++) {
            boolean better = Integer.bitCount(choice) < fewest;
            for (int i = 0; better && i < masks.length; i++) {
                better = (masks[i] & choice) != 0;
            }
            fewest = better ? Integer.bitCount(choice) : fewest;
        }
        return fewest;
    }

    /** Each set that is not yet hit gives up its busiest column. */
    private static int greedy(List<int[]> sets, int[] degrees, BitSet chosen) {
        int zeros = 0;
        for (int[] set : sets) {
            int busiest = set[0];
            boolean hit = false;
            for (int column : set) {
                hit |= chosen.get(column);
                busiest = degrees[column] > degrees[busiest] ? column : busiest;
            }
            if (!hit) {
                chosen.set(busiest);
                zeros++;
            }
        }
        return zeros;
    }
}
