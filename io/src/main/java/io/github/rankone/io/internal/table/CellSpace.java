package io.github.rankone.io.internal.table;

import io.github.rankone.CellStatus;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.model.Cells;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cells of a table as its file has them: by a label of each column, whether that is a mode or part of combined ones. */
public final class CellSpace {
    /** So many random cells confirm that a fit with combined modes is unique. */
    private static final int PROBED_CELLS = 20_000;

    private final List<Mode> modes;
    private final List<Mode> columns = new ArrayList<>();

    /** Each mode's columns. */
    private final int[][] parts;

    private final boolean combined;

    public CellSpace(List<Mode> modes) {
        this.modes = modes;
        combined = modes.stream().anyMatch(mode -> mode.columns().size() > 1);
        parts = new int[modes.size()][];
        Arrays.setAll(
                parts,
                mode -> modes.get(mode).columns().stream().mapToInt(this::place).toArray());
    }

    private int place(Mode column) {
        for (int at = 0; combined && at < columns.size(); at++) {
            if (columns.get(at).name().equals(column.name())) {
                return at;
            }
        }
        columns.add(column);
        return columns.size() - 1;
    }

    /** The label of a combination, in which a backslash guards a colon or another backslash. */
    public static String join(List<String> labels) {
        return labels.stream()
                .map(label -> label.replace("\\", "\\\\").replace(":", "\\:"))
                .collect(Collectors.joining(":"));
    }

    public static List<String> split(String joined) {
        List<String> labels = new ArrayList<>();
        StringBuilder label = new StringBuilder();
        for (int at = 0; at <= joined.length(); at++) {
            if (at == joined.length() || joined.charAt(at) == ':') {
                labels.add(label.toString());
                label.setLength(0);
            } else {
                at += joined.charAt(at) == '\\' && at + 1 < joined.length() ? 1 : 0;
                label.append(joined.charAt(at));
            }
        }
        return labels;
    }

    public List<Mode> columns() {
        return columns;
    }

    public boolean isCombined() {
        return combined;
    }

    public int[] shape() {
        return columns.stream().mapToInt(Mode::size).toArray();
    }

    /** A cell's index in each mode; null if it has a combination that no row had. */
    public int @Nullable [] index(int[] cell) {
        if (!combined) {
            return cell;
        }
        int[] index = new int[parts.length];
        for (int mode = 0; mode < index.length; mode++) {
            index[mode] = parts[mode].length == 1
                    ? cell[parts[mode][0]]
                    : modes.get(mode)
                            .indexOf(join(Arrays.stream(parts[mode])
                                    .mapToObj(column -> columns.get(column).label(cell[column]))
                                    .toList()));
        }
        return CellList.isKnown(index) ? index : null;
    }

    /** The cell of an entry. */
    public int[] cell(int[] index) {
        int[] cell = Arrays.copyOf(index, columns.size());
        for (int mode = 0; combined && mode < parts.length; mode++) {
            List<String> labels = parts[mode].length == 1
                    ? List.of(modes.get(mode).label(index[mode]))
                    : split(modes.get(mode).label(index[mode]));
            for (int at = 0; at < labels.size(); at++) {
                cell[parts[mode][at]] = columns.get(parts[mode][at]).indexOf(labels.get(at));
            }
        }
        return cell;
    }

    /**
     * The solutions as these cells tell them apart. A combination that no row had is one more free parameter, whereas moving
     * a column's effect between two modes that share it changes no cell.
     */
    public Uniqueness uniqueness(Uniqueness ofModes, Function<int[], CellStatus> status) {
        if (!combined) {
            return ofModes;
        }
        Set<Long> subsets = new HashSet<>(Set.of(0L));
        for (int[] part : parts) {
            long all = Arrays.stream(part).mapToLong(column -> 1L << column).sum();
            for (long subset = all; subset != 0; subset = (subset - 1) & all) {
                subsets.add(subset);
            }
        }
        // The rank of all cells is that of a hierarchical log-linear model.
        double rank = subsets.stream()
                .mapToDouble(subset -> IntStream.range(0, columns.size())
                        .mapToDouble(column -> (subset >> column & 1) == 0
                                ? 1
                                : columns.get(column).size() - 1)
                        .reduce(1, (a, b) -> a * b))
                .sum();
        long free = Math.round(ofModes.freeParameters()
                + rank
                - (modes.stream().mapToLong(Mode::size).sum() - modes.size() + 1));
        if (free > 0) {
            return new Uniqueness(free, Optional.empty());
        }
        SplittableRandom random = new SplittableRandom(1);
        int[] shape = shape();
        boolean unique = Stream.generate(() -> Optional.ofNullable(
                        index(Arrays.stream(shape).map(random::nextInt).toArray())))
                .limit((long) Math.min(PROBED_CELLS, 20 * Cells.count(shape)))
                .allMatch(index -> index.map(status).orElse(CellStatus.FREE) == CellStatus.DETERMINED);
        return unique
                ? new Uniqueness(0, Optional.of(BigInteger.ONE))
                : ofModes.unique() ? new Uniqueness(1, Optional.empty()) : ofModes;
    }
}
