package io.github.rankone.internal.bounds;

import io.github.rankone.Bounds;
import io.github.rankone.CellStatus;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.program.Simplex;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Bounds cells over all real completions within the entries' intervals, as tightly as the sizes allow. Not thread-safe. */
public final class CellBounds {
    /** The most labels and the most cells for which the bounds are exact. */
    public static final int EXACT_LABELS = Simplex.MAX_COLUMNS;

    public static final int EXACT_CELLS = 62_500;

    /** Beyond that, up to this many cells get a least-squares solve each. */
    private static final int SOLVED_CELLS = 1000;

    /** Bounds are rounded outward to this many digits, so that printing them cannot move them inward. */
    private static final int DIGITS = 12;

    private static final Bounds UNBOUNDED = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true);

    private final Completion completion;
    private final Columns columns;
    private final Polytope polytope;
    private final boolean hasCaps;
    private final Job job;
    private @Nullable OuterRanges outer;

    /** The rows sorted by a hash of their cell, which fills the upper half of each number. */
    private long @Nullable [] rowsByCell;

    /** The completion must meet the intervals. */
    public CellBounds(Entries entries, Completion completion, Precision precision, Job job) {
        this.completion = completion;
        this.job = job;
        columns = completion.determinacy().columns();
        polytope = Polytope.of(entries, completion.factors().on(columns), precision);
        hasCaps = Arrays.stream(polytope.lower()).anyMatch(Double::isInfinite);
    }

    /** Whether the bounds of this many cells come from linear programs. */
    public boolean areExact(double cells) {
        return cells <= EXACT_CELLS && ExactRanges.suits(polytope);
    }

    /** Gives the bounds of the listed cells, which are computed together. */
    public Function<int[], Bounds> among(List<int[]> cells) {
        List<Bounds> bounds = of(cells);
        Map<int[], Bounds> byCell = new TreeMap<>(Arrays::compare);
        IntStream.range(0, cells.size()).forEach(i -> byCell.put(cells.get(i), bounds.get(i)));
        return cell -> Objects.requireNonNull(byCell.get(cell));
    }

    /** The bounds of the listed cells, in their order. */
    public List<Bounds> of(List<int[]> cells) {
        if (!areExact(cells.size())) {
            return cells.stream()
                    .map(cell -> outer(cell, cells.size() <= SOLVED_CELLS))
                    .toList();
        }
        int[] solved = IntStream.range(0, cells.size())
                .filter(i -> settled(cells.get(i)) == null)
                .boxed()
                .sorted(Comparator.comparing(cells::get, Arrays::compare))
                .mapToInt(Integer::intValue)
                .toArray();
        Polytope.Range[] ranges = ExactRanges.of(
                polytope,
                Arrays.stream(solved).mapToObj(i -> columns.row(cells.get(i))).toList(),
                job);
        Bounds[] bounds = cells.stream().map(this::settled).toArray(Bounds[]::new);
        for (int i = 0; i < solved.length; i++) {
            int[] cell = cells.get(solved[i]);
            boolean failed = !ranges[i].exact() && completion.determinacy().status(cell) != CellStatus.FREE;
            bounds[solved[i]] = bounds(cell, failed ? ranges[i].within(outerRange(cell, true)) : ranges[i]);
        }
        return List.of(bounds);
    }

    /** Gives the bounds of any cell, for a caller who will ask for all of them. */
    public Function<int[], Bounds> ofAllCells() {
        int[] shape = columns.shape();
        return areExact(Cells.count(shape))
                ? among(Cells.all(shape))
                : cell -> outer(cell, Cells.count(shape) <= SOLVED_CELLS);
    }

    /** Bounds that may be wider than the exact ones: by a solve for this cell, or from those of its labels. */
    public Bounds outer(int[] cell, boolean solved) {
        Bounds settled = settled(cell);
        return settled != null ? settled : bounds(cell, outerRange(cell, solved));
    }

    /** The bounds of a cell that need no solving, since it is exactly 0 or nothing bounds it; otherwise null. */
    private @Nullable Bounds settled(int[] cell) {
        if (cell.length == 2 && columns.cancels(cell)) {
            return new Bounds(1, 1, true);
        }
        CellStatus status = completion.determinacy().status(cell);
        if (status == CellStatus.FREE) {
            boolean known = Arrays.stream(columns.row(cell)).noneMatch(column -> column == Columns.NONE);
            return hasCaps && known ? null : UNBOUNDED;
        }
        return completion.factors().product(cell).isZero() ? new Bounds(0, 0, true) : null;
    }

    private Polytope.Range outerRange(int[] cell, boolean solved) {
        int[] row = columns.row(cell);
        Polytope.Range range = Polytope.Range.UNBOUNDED;
        if (completion.determinacy().status(cell) != CellStatus.FREE) {
            outer = outer == null ? new OuterRanges(polytope, completion.determinacy(), job) : outer;
            range = solved ? outer.ofCell(row) : outer.byLabels(cell, row);
        }
        return withinOwnEntries(row, range);
    }

    private Polytope.Range withinOwnEntries(int[] row, Polytope.Range range) {
        Design design = polytope.design();
        if (rowsByCell == null) {
            rowsByCell = IntStream.range(0, design.rows())
                    .mapToLong(entry -> hash(design.row(entry)) | entry)
                    .sorted()
                    .toArray();
        }
        long hash = hash(row);
        int found = Arrays.binarySearch(rowsByCell, hash);
        for (int at = found < 0 ? ~found : found; at < rowsByCell.length && rowsByCell[at] >> 32 == hash >> 32; at++) {
            int entry = (int) rowsByCell[at];
            if (Arrays.equals(sorted(design.row(entry)), sorted(row))) {
                range = range.within(new Polytope.Range(polytope.lower()[entry], polytope.upper()[entry], false));
            }
        }
        return range;
    }

    /** The same for every order of the columns. */
    private static long hash(int[] row) {
        long sum = 0;
        for (int column : row) {
            sum += CellSet.mix(column);
        }
        return sum << 32;
    }

    private int[] sorted(int[] row) {
        return columns.symmetric() ? Arrays.stream(row).sorted().toArray() : row;
    }

    /** A cell that is not determined may have either sign. */
    private Bounds bounds(int[] cell, Polytope.Range range) {
        int[] row = columns.row(cell);
        double log = IntStream.range(0, row.length)
                .mapToDouble(slot -> columns.sign(slot) * polytope.logs()[row[slot]])
                .sum();
        double greatest = outward(log + range.greatest(), 1);
        if (completion.determinacy().status(cell) != CellStatus.DETERMINED) {
            return new Bounds(-greatest, greatest, range.exact());
        }
        double least = outward(log + range.least(), -1);
        return completion.factors().product(cell).re() > 0
                ? new Bounds(least, greatest, range.exact())
                : new Bounds(-greatest, -least + 0.0, range.exact());
    }

    /** e^log, rounded up or with direction −1 down. */
    private static double outward(double log, int direction) {
        double value = Math.exp(log) * (1 + direction * 16 * Math.ulp(1 + Math.min(Math.abs(log), 1e3)));
        if (!(value > 1e-290 && value < 1e290)) {
            return direction > 0 ? Math.max(value, 1e-290) : value < 1 ? 0 : Math.min(value, 1e290);
        }
        double scale = Math.pow(10, DIGITS - 1 - Math.floor(Math.log10(value)));
        return (direction > 0 ? Math.ceil(value * scale) : Math.floor(value * scale)) / scale;
    }
}
