package io.github.rankone.impute.internal.choice;

import io.github.rankone.impute.internal.model.SortedEntries;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Stretches of missing cells along one mode that are too long for chance, such as a sensor's outage or a station's whole day.
 * Their cells are far harder to predict than single ones, so they need held-out stretches of their own.
 *
 * @param places each label's place along the mode
 * @param fibres by the hash of each fibre that has an entry, where its gaps begin and end; any other fibre is one whole gap
 */
public record Gaps(int mode, int[] places, Map<Long, int[]> fibres) {

    /** A stretch is a gap if cells that go missing independently would leave it empty with less than this chance. */
    private static final double CHANCE = 1e-3;

    private static final int SHORTEST = 4;

    /** So many pairs of neighbouring entries are needed to tell how dense the fibres are between their gaps. */
    private static final int NEIGHBOURS = 30;

    /** Gaps are heeded if they hold this share of the missing cells. */
    private static final double NOTABLE = 0.04;

    /**
     * The gaps of a table.
     *
     * @param share of the missing cells that lie in them
     * @param length of the gap in which the median such cell lies
     */
    record Found(Gaps gaps, double share, int length) {}

    /** Those of the mode in which they hold the most cells; null if there are hardly any. The labels are in their natural order. */
    static @Nullable Found of(Entries entries) {
        return IntStream.range(0, entries.order())
                .mapToObj(mode -> along(entries, mode))
                .flatMap(Optional::stream)
                .filter(found -> found.share > NOTABLE)
                .max(Comparator.comparingDouble(Found::share))
                .orElse(null);
    }

    private static Optional<Found> along(Entries entries, int mode) {
        int[] order = SortedEntries.sorted(
                entries,
                IntStream.concat(IntStream.range(0, entries.order()).filter(other -> other != mode), IntStream.of(mode))
                        .toArray());
        // Labels without any entry are left out, since their cells are free anyway.
        int[] places = new int[entries.size(mode)];
        BitSet used = used(entries, mode);
        for (int label = 1; label < places.length; label++) {
            places[label] = places[label - 1] + (used.get(label - 1) ? 1 : 0);
        }
        int size = used.cardinality();
        int[] sortedPlaces = Gather.of(places, Gather.of(entries.indices(mode), order));
        long[] keys = Arrays.stream(order)
                .mapToLong(position -> fibre(entries.index(position), mode))
                .toArray();
        long cells = 0;
        long neighbours = 0;
        long inner = 0;
        for (int at = 0; at < keys.length; at++) {
            int step = at + 1 < keys.length && keys[at + 1] == keys[at] ? sortedPlaces[at + 1] - sortedPlaces[at] : -1;
            cells += step == 0 ? 0 : 1;
            neighbours += step == 1 ? 1 : 0;
            inner += step != 0 && sortedPlaces[at] < size - 1 ? 1 : 0;
        }
        double shortest = Math.max(SHORTEST, Math.log(CHANCE) / Math.log1p(-(double) neighbours / (double) inner));
        if (neighbours < NEIGHBOURS || shortest > size) {
            return Optional.empty();
        }
        Map<Long, int[]> fibres = new LinkedHashMap<>();
        double[] cellsByLength = new double[size + 1];
        IntList ends = new IntList();
        for (int at = 0, from = 0; at < keys.length; at++) {
            addIfLong(from, sortedPlaces[at], shortest, ends, cellsByLength);
            from = sortedPlaces[at] + 1;
            if (at + 1 == keys.length || keys[at + 1] != keys[at]) {
                addIfLong(from, size, shortest, ends, cellsByLength);
                fibres.put(keys[at], ends.toArray());
                ends.clear();
                from = 0;
            }
        }
        double all = IntStream.range(0, entries.order())
                .mapToDouble(each -> used(entries, each).cardinality())
                .reduce(1, (a, b) -> a * b);
        cellsByLength[size] += all - (double) fibres.size() * size;
        Arrays.parallelPrefix(cellsByLength, Double::sum);
        int median = IntStream.rangeClosed(1, size)
                .filter(length -> 2 * cellsByLength[length] >= cellsByLength[size])
                .findFirst()
                .orElseThrow();
        return Optional.of(new Found(
                new Gaps(mode, places, fibres), cellsByLength[size] / Math.max(1, all - (double) cells), median));
    }

    private static void addIfLong(int from, int to, double shortest, IntList ends, double[] cellsByLength) {
        if (to - from >= shortest) {
            ends.add(from);
            ends.add(to);
            cellsByLength[to - from] += to - from;
        }
    }

    private static BitSet used(Entries entries, int mode) {
        BitSet used = new BitSet();
        Arrays.stream(entries.indices(mode), 0, entries.count()).forEach(used::set);
        return used;
    }

    /** A hash of a cell's labels in the other modes. */
    static long fibre(int[] index, int mode) {
        int[] others = index.clone();
        others[mode] = 0;
        return CellSet.hash(others);
    }

    /** Whether a cell lies in a gap. Its labels are numbered as they were when the gaps were found. */
    boolean hold(int[] index) {
        int[] ends = fibres.get(fibre(index, mode));
        int place = places[index[mode]];
        return ends == null
                || IntStream.range(0, ends.length / 2)
                        .anyMatch(gap -> ends[2 * gap] <= place && place < ends[2 * gap + 1]);
    }
}
