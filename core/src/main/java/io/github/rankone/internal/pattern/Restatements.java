package io.github.rankone.internal.pattern;

import io.github.rankone.Structure;
import io.github.rankone.internal.covariate.LocalSums;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.LongIds;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Product;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The entries that are no observations of their own: the mirror of another entry where modes share a vector, or a 1 on
 * the diagonal of ratios. Each entry is mirrored at most once in each order of its indices, whatever the order of the rows.
 *
 * @param rows the rows that restate something
 * @param originals for each row the one that it mirrors, or else itself; null if no row mirrors another
 */
public record Restatements(BitSet rows, int @Nullable [] originals) {
    public static final Restatements NONE = new Restatements(new BitSet(), null);

    private static final int FEW_COUNTS = 8;
    private static final int SMALL_COUNT = 100;

    public int count() {
        return rows.cardinality();
    }

    public static Restatements of(Observations data, Job job) {
        Entries entries = data.entries();
        if (entries.structure() == Structure.GENERAL) {
            return NONE;
        }
        Comparator<Integer> byContents = byContents(data);
        BitSet rows = new BitSet();
        int[] originals = IntStream.range(0, entries.count()).toArray();
        for (List<Integer> cell : cellsInSeveralOrders(entries)) {
            job.checkpoint();
            cell.sort(byContents);
            List<List<Integer>> orders = List.copyOf(cell.stream()
                    .collect(Collectors.groupingBy(
                            row -> entries.entry(row).index(), LinkedHashMap::new, Collectors.toList()))
                    .values());
            for (List<Integer> order : orders.subList(1, orders.size())) {
                int matched = match(data, orders.get(0), order, originals);
                // Two counts of a symmetric cell may agree by chance, so such a table is mirrored throughout or not at
                // all.
                if (entries.symmetric()
                        && matched < Math.max(order.size(), orders.get(0).size())) {
                    return NONE;
                }
            }
        }
        IntStream.range(0, originals.length)
                .filter(row -> originals[row] != row)
                .forEach(rows::set);
        if (entries.symmetric() && mayBeChance(entries, rows)) {
            return NONE;
        }
        boolean mirrored = !rows.isEmpty();
        IntStream.range(0, entries.structure() == Structure.RECIPROCAL ? originals.length : 0)
                .filter(row -> isUnitDiagonal(entries, row))
                .forEach(rows::set);
        return new Restatements(rows, mirrored ? originals : null);
    }

    /** A few small counts often agree. A full matrix mirrors a third of its entries or more. */
    private static boolean mayBeChance(Entries entries, BitSet mirrors) {
        return 3L * mirrors.cardinality() < entries.count()
                && mirrors.stream().filter(row -> !entries.isZero(row)).count() < FEW_COUNTS
                && mirrors.stream()
                        .allMatch(row -> entries.magnitude(row) % 1 == 0 && entries.magnitude(row) < SMALL_COUNT);
    }

    private static boolean isUnitDiagonal(Entries entries, int row) {
        return entries.indices(0)[row] == entries.indices(1)[row]
                && entries.values()[row] == 1
                && entries.imaginary(row) == 0;
    }

    /** The rows of each cell that is given with its indices in more than one order. */
    private static Collection<List<Integer>> cellsInSeveralOrders(Entries entries) {
        int shared = Columns.sharing(entries.structure(), entries.order());
        LongIds ids = new LongIds();
        int[] cells = new int[entries.count()];
        long[] firstOrder = new long[cells.length];
        BitSet several = new BitSet();
        for (int row = 0; row < cells.length; row++) {
            long ordered = 0;
            long unordered = 0;
            for (int mode = 0; mode < entries.order(); mode++) {
                int index = entries.indices(mode)[row];
                ordered = CellSet.mix(ordered + index);
                unordered = mode < shared ? unordered + CellSet.mix(index) : CellSet.mix(unordered + index);
            }
            int known = ids.size();
            cells[row] = ids.id(unordered);
            if (cells[row] == known) {
                firstOrder[known] = ordered;
            } else if (firstOrder[cells[row]] != ordered) {
                several.set(cells[row]);
            }
        }
        return IntStream.range(0, cells.length)
                .filter(row -> several.get(cells[row]))
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> cells[row],
                        HashMap::new,
                        Collectors.<Integer, List<Integer>>toCollection(ArrayList::new)))
                .values();
    }

    /** Among rows of equal value, the other numbers decide which are paired. */
    private static Comparator<Integer> byContents(Observations data) {
        Comparator<Integer> order =
                byValue(data.entries()).thenComparingDouble(data::weight).thenComparingDouble(data::exposure);
        for (double[] covariate : data.covariates()) {
            order = order.thenComparingDouble(row -> Math.abs(covariate[row]));
        }
        for (int[] way : data.clusters()) {
            // The number of a cluster follows the order of the rows, so its values stand for it.
            long[] contents = new long[LocalSums.sizes(way, data.count()).length];
            for (int row = 0; row < data.count(); row++) {
                contents[way[row]] += CellSet.mix(Double.doubleToLongBits(data.value(row)));
            }
            order = order.thenComparingLong(row -> contents[way[row]]);
        }
        return order;
    }

    /** Sorts by the value that a row gives the cell with its indices ascending. */
    private static Comparator<Integer> byValue(Entries entries) {
        return Comparator.<Integer>comparingDouble(
                        row -> ascending(entries, row).real() + 0.0)
                .thenComparingDouble(row -> ascending(entries, row).imaginary() + 0.0);
    }

    private static Product ascending(Entries entries, int row) {
        double real = entries.values()[row];
        double imaginary = entries.imaginary(row);
        if (entries.symmetric() || entries.indices(0)[row] < entries.indices(1)[row] || entries.isZero(row)) {
            return Product.of(real, imaginary);
        }
        return entries.structure() == Structure.RECIPROCAL
                ? Product.of(1, 0).over(real, imaginary)
                : Product.of(real, -imaginary);
    }

    /** Pairs the rows of two sorted lists, first those that share their clusters, and returns the number of pairs. */
    private static int match(Observations data, List<Integer> first, List<Integer> second, int[] originals) {
        Function<Integer, List<Integer>> clusters =
                row -> Arrays.stream(data.clusters()).map(way -> way[row]).toList();
        Map<List<Integer>, List<Integer>> others = second.stream().collect(Collectors.groupingBy(clusters));
        Set<Integer> paired = new HashSet<>();
        first.stream()
                .collect(Collectors.groupingBy(clusters))
                .forEach((key, own) ->
                        merge(data.entries(), own, others.getOrDefault(key, List.of()), originals, paired));
        merge(
                data.entries(),
                first.stream().filter(row -> !paired.contains(row)).toList(),
                second.stream().filter(row -> !paired.contains(row)).toList(),
                originals,
                paired);
        return paired.size() / 2;
    }

    private static void merge(
            Entries entries, List<Integer> first, List<Integer> second, int[] originals, Set<Integer> paired) {
        Comparator<Integer> order = byValue(entries);
        for (int i = 0, j = 0; i < first.size() && j < second.size(); ) {
            if (mirrors(entries, first.get(i), second.get(j))) {
                paired.addAll(List.of(first.get(i), second.get(j)));
                originals[second.get(j++)] = first.get(i++);
            } else if (order.compare(first.get(i), second.get(j)) < 0) {
                i++;
            } else {
                j++;
            }
        }
    }

    private static boolean mirrors(Entries entries, int row, int other) {
        return entries.structure() == Structure.RECIPROCAL
                ? isInverse(entries, row, other) || isInverse(entries, other, row)
                : entries.values()[row] == entries.values()[other]
                        && entries.imaginary(row) == (entries.symmetric() ? 1 : -1) * entries.imaginary(other);
    }

    /** Exactly, or rounded to a few decimals, as 0.333 is of 3. */
    private static boolean isInverse(Entries entries, int row, int other) {
        Product inverse = Product.of(1, 0).over(entries.values()[other], entries.imaginary(other));
        double value = entries.values()[row];
        return inverse.relativeError(value, entries.imaginary(row)) < 1e-9
                || (entries.imaginary() == null
                        && DoubleStream.of(1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8)
                                .anyMatch(unit -> Math.rint(inverse.real() * unit) / unit == value));
    }

    /** The count that release 1.1 saved in the degrees of freedom. It compared each row with the last one of its pair. */
    public static int countOfNeighbours(Entries entries) {
        if (!entries.structure().isLinked() || entries.order() > 2) {
            return 0;
        }
        int[] from = entries.indices(0);
        int[] to = entries.indices(1);
        Map<Long, Integer> latest = new HashMap<>();
        int count = 0;
        for (int row = 0; row < entries.count(); row++) {
            Integer other = latest.put((long) Math.min(from[row], to[row]) << 32 | Math.max(from[row], to[row]), row);
            boolean restates = from[row] == to[row]
                    ? entries.structure() == Structure.RECIPROCAL && isUnitDiagonal(entries, row)
                    : other != null && from[other] == to[row] && mirrors(entries, row, other);
            count += restates ? 1 : 0;
        }
        return count;
    }
}
