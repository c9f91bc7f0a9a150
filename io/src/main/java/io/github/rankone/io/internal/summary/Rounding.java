package io.github.rankone.io.internal.summary;

import io.github.rankone.Bounds;
import io.github.rankone.CellStatus;
import io.github.rankone.Completed;
import io.github.rankone.Inconclusive;
import io.github.rankone.LimitException;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.internal.algebraic.Algebraic;
import io.github.rankone.internal.bounds.CellBounds;
import io.github.rankone.internal.bounds.WrittenDigits;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.suggest.OpenCauses;
import io.github.rankone.io.internal.result.ResultCells;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.write.CellValue;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the rounding of the values means for a result of {@code complete}.
 *
 * @param bounds bounds any cell; null unless the user gave a rounding or a tolerance
 * @param widest some cells that are not given, the widest first; without {@code bounds}, one that is wide open
 * @param written the rounding that the digits suggest, if it explains a contradiction or leaves that cell open
 */
public record Rounding(
        @Nullable CellBounds bounds,
        List<BoundedCell> widest,
        @Nullable Precision written) {
    public static final Rounding NONE = new Rounding(null, List.of(), null);

    /** The cells that are bounded for the summary: all of a small table, and otherwise a sample of this many. */
    private static final int SMALL_TABLE = 256;

    private static final int SAMPLED = 24;

    /** The entries that those cells' solves may visit, times the cells. */
    private static final double SAMPLED_ROWS = 5e6;

    /** A cell is wide open if one of its bounds is this many times the other. */
    private static final double WIDE_OPEN = 2;

    /** The same for whole numbers, which are more often exact. */
    private static final double WHOLE_WIDE_OPEN = 4;

    /** Short values that meet this many more equations than they have unknowns, exactly, were not rounded. */
    private static final int CONFIRMING_ENTRIES = 3;

    /** A miss is far less than a rounding's half-width if it is smaller by this factor. */
    private static final double FAR_LESS = 1000;

    /** A cell with its bounds. */
    public record BoundedCell(int[] index, Bounds bounds) {
        /** The ratio of its bounds, the larger to the smaller; infinite if they hold 0. */
        double spread() {
            return bounds.lower() * Math.signum(bounds.upper()) > 0
                    ? Math.max(bounds.upper() / bounds.lower(), bounds.lower() / bounds.upper())
                    : Double.POSITIVE_INFINITY;
        }
    }

    /** For a completion within a rounding or a tolerance that the user gave. */
    public static Rounding given(CellBounds bounds, TableResult result, Entries entries) {
        List<int[]> cells = missingCells(result, entries, true);
        return new Rounding(bounds, widestFirst(cells, bounds.of(cells)), null);
    }

    /** For values that were taken as exact: whether their digits explain a contradiction, or leave a cell wide open. */
    public static Rounding suspected(TableResult result, LabelledTensor table, Settings settings) {
        Entries entries = table.entries();
        if (result.input().complex() || result.input().cumulative()) {
            return NONE;
        }
        Job job = new Job(settings);
        try {
            return result.outcome() instanceof Completion completion
                    ? wideOpen(completion, result, table, job)
                    : WrittenDigits.candidates(entries, table.decimals()).stream()
                            .filter(written -> suitsMiss(written, result, entries))
                            .filter(written ->
                                    Algebraic.complete(entries, written.applyTo(settings), job) instanceof Completed)
                            .findFirst()
                            .map(written -> new Rounding(null, List.of(), written))
                            .orElse(NONE);
        } catch (LimitException limit) {
            return NONE;
        }
    }

    /** Values that miss a completion by far less than a rounding would move them were not rounded to it. */
    private static boolean suitsMiss(Precision written, TableResult result, Entries entries) {
        double miss = result.outcome() instanceof Inconclusive open
                ? open.passingTolerance().orElse(1)
                : 1;
        return Arrays.stream(entries.values(), 0, entries.count())
                .anyMatch(value -> written.halfWidth(value) <= FAR_LESS * miss * Math.abs(value));
    }

    private static Rounding wideOpen(Completion completion, TableResult result, LabelledTensor table, Job job) {
        Entries entries = table.entries();
        Determinacy determinacy = completion.determinacy();
        if (entries.count() > 3L * determinacy.live().cardinality()) {
            return NONE;
        }
        List<Precision> candidates = WrittenDigits.candidates(entries, table.decimals());
        if (candidates.isEmpty()
                || OpenCauses.spareEntries(entries, determinacy, completion.uniqueness()) >= CONFIRMING_ENTRIES) {
            return NONE;
        }
        CellBounds bounds = new CellBounds(entries, completion, candidates.get(0), job);
        List<int[]> cells = missingCells(result, entries, false);
        double wide = candidates.get(0).halfWidth(1) >= 0.5 ? WHOLE_WIDE_OPEN : WIDE_OPEN;
        // With so few entries to spare, least squares finds nearly the only y, so only the widest cell gets the best.
        List<int[]> widest = widestFirst(
                        cells,
                        cells.stream().map(cell -> bounds.outer(cell, true)).toList())
                .stream()
                .filter(cell -> cell.spread() >= wide)
                .limit(1)
                .map(BoundedCell::index)
                .toList();
        List<BoundedCell> open = widest.isEmpty() ? List.of() : widestFirst(widest, bounds.of(widest));
        return !open.isEmpty() && open.get(0).spread() >= wide ? new Rounding(null, open, candidates.get(0)) : NONE;
    }

    /** Determined cells that are neither given nor 0, and at will undetermined ones, which a zero may cap. */
    private static List<int[]> missingCells(TableResult result, Entries entries, boolean undetermined) {
        int[] shape = result.shape();
        ResultCells cells = new ResultCells(result, entries);
        boolean small = Cells.count(shape) <= SMALL_TABLE;
        SplittableRandom random = new SplittableRandom(1);
        Stream<int[]> candidates = small
                ? Cells.all(shape).stream()
                : Stream.generate(
                                () -> Arrays.stream(shape).map(random::nextInt).toArray())
                        .limit(1000L * SAMPLED);
        Set<int[]> seen = new TreeSet<>(Arrays::compare);
        return candidates
                .filter(index -> {
                    CellValue cell = cells.cell(index);
                    boolean wanted = cell.status() == CellStatus.DETERMINED
                            ? !cell.value().isZero()
                            : undetermined && small;
                    return wanted
                            && !(index.length == 2
                                    && result.input().structure() == Structure.RECIPROCAL
                                    && index[0] == index[1])
                            && !cell.observed()
                            && seen.add(
                                    result.input().symmetric()
                                            ? Arrays.stream(index).sorted().toArray()
                                            : index);
                })
                .limit(small ? SMALL_TABLE : (long) Math.max(2, Math.min(SAMPLED, SAMPLED_ROWS / entries.count())))
                .toList();
    }

    private static List<BoundedCell> widestFirst(List<int[]> cells, List<Bounds> bounds) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> new BoundedCell(cells.get(i), bounds.get(i)))
                .filter(cell -> cell.bounds().lower() != -cell.bounds().upper()
                        || Double.isFinite(cell.bounds().upper()))
                .sorted(Comparator.comparingDouble(BoundedCell::spread).reversed())
                .toList();
    }

    /** Whether the digits of the values explain why there is no completion. */
    public boolean explainsContradiction() {
        return written != null && widest.isEmpty();
    }

    /** Whether {@link #widest} was chosen from all cells of a table of this shape. */
    static boolean coversAll(int[] shape) {
        return Cells.count(shape) <= SMALL_TABLE;
    }
}
