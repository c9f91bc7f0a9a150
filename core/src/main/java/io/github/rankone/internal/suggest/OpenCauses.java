package io.github.rankone.internal.suggest;

import io.github.rankone.Structure;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.model.UnionFind;
import io.github.rankone.internal.pattern.CompletionCount;
import io.github.rankone.internal.pattern.RowSpace;
import io.github.rankone.internal.pattern.Support;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Why some cells are not determined.
 *
 * @param unseen labels in no entry
 * @param onlyZeros labels whose entries are all 0, each together with another such label
 * @param groups one label from each group that no entry links to another; empty if all are linked
 * @param linkedByZeros whether zeros that say nothing of sizes do join some of those groups
 * @param thin the free parameters that remain within the groups
 * @param finite whether some cells have finitely many values
 * @param thinPhases in a Hermitian tensor, how many of {@code thin} move phases; the others move sizes
 */
public record OpenCauses(
        Labels unseen,
        Labels onlyZeros,
        Labels groups,
        boolean linkedByZeros,
        long thin,
        boolean finite,
        long thinPhases) {
    private static final int EXAMPLES = 4;

    /** One index of one mode. */
    public record Label(int mode, int index) {}

    /** A number of labels, and the first few. */
    public record Labels(long count, List<Label> examples) {}

    public static OpenCauses of(Entries entries, Job job) {
        Columns columns = Columns.of(entries);
        Support support = Support.of(new Batch(entries, null), columns);
        Kernel kernel = Kernel.of(support.design(), columns.rescalings(), job);
        boolean hermitian = columns.structure() == Structure.HERMITIAN;
        return of(
                entries,
                support,
                columns,
                kernel.nullity() + (hermitian ? phaseNullity(support, columns, job) : 0),
                !hermitian && kernel.signNullity() > kernel.nullity(),
                job);
    }

    private static long phaseNullity(Support support, Columns columns, Job job) {
        return RowSpace.of(Design.ofPhases(support.nonZero().entries(), columns), columns.phaseRescalings(), job)
                .kernel()
                .nullity();
    }

    /** From a solution, without a second elimination. */
    public static OpenCauses of(Entries entries, Precision precision, Determinacy determinacy, Uniqueness uniqueness) {
        Columns columns = determinacy.columns();
        Support support = Support.of(Support.firm(new Batch(entries, null), precision), columns);
        Determinacy asGiven =
                CompletionCount.overReals(columns, support.live(), support.zeros(), new Kernel(0, null, 0, null));
        long nullity = nullity(asGiven, uniqueness);
        return of(entries, support, columns, nullity, nullity == 0 && !determinacy.fixesLiveCells(), Job.unlimited(1));
    }

    /** The free parameters among the live columns. */
    private static long nullity(Determinacy determinacy, Uniqueness uniqueness) {
        return uniqueness.freeParameters()
                - CompletionCount.uniqueness(determinacy, 0, BigInteger.ONE).freeParameters();
    }

    /** How many of the distinct non-zero entries follow from the others. */
    public static long spareEntries(Entries entries, Determinacy determinacy, Uniqueness uniqueness) {
        CellSet cells = new CellSet(entries.count(), entries.symmetric());
        for (int row = 0; row < entries.count(); row++) {
            if (!entries.isZero(row)) {
                cells.add(entries.index(row));
            }
        }
        long rank = determinacy.live().cardinality()
                - determinacy.columns().rescalings()
                - nullity(determinacy, uniqueness);
        return cells.size() - rank;
    }

    private static OpenCauses of(
            Entries entries, Support support, Columns columns, long nullity, boolean finite, Job job) {
        Design all = Design.of(entries, columns);
        BitSet seen = all.usedColumns();
        BitSet onlyZeros = (BitSet) seen.clone();
        onlyZeros.andNot(support.live());
        onlyZeros.andNot(support.zeros().forced());
        BitSet leaders =
                columns.symmetric() || columns.order() == 1 ? new BitSet() : leaders(support.design(), support.live());
        boolean hermitian = columns.structure() == Structure.HERMITIAN;
        long joins = Math.max(0, leaders.cardinality() - 1L);
        long betweenGroups = joins * (columns.rescalings() + (hermitian ? columns.phaseRescalings() : 0));
        return new OpenCauses(
                unseen(columns, seen),
                labels(columns, onlyZeros),
                labels(columns, betweenGroups == 0 ? new BitSet() : leaders),
                betweenGroups > 0 && leaders(all, support.live()).cardinality() < leaders.cardinality(),
                Math.max(0, nullity - betweenGroups),
                finite,
                hermitian ? phaseNullity(support, columns, job) - joins * columns.phaseRescalings() : 0);
    }

    /** The first column of each linked group. */
    private static BitSet leaders(Design design, BitSet live) {
        UnionFind groups = new UnionFind(design.columns());
        for (int slot = 1; slot < design.width(); slot++) {
            for (int row = 0; row < design.rows(); row++) {
                groups.union(design.column(row, 0), design.column(row, slot));
            }
        }
        BitSet roots = new BitSet();
        BitSet leaders = new BitSet();
        for (int column = live.nextSetBit(0); column >= 0; column = live.nextSetBit(column + 1)) {
            leaders.set(column, !roots.get(groups.find(column)));
            roots.set(groups.find(column));
        }
        return leaders;
    }

    private static Labels unseen(Columns columns, BitSet seen) {
        long count = 0;
        List<Label> examples = new ArrayList<>();
        for (int mode : columns.vectors()) {
            count += columns.size(mode)
                    - seen.get(columns.offset(mode), columns.offset(mode) + columns.length(mode))
                            .cardinality();
            for (int index = 0; index < columns.size(mode) && examples.size() < EXAMPLES; index++) {
                int column = columns.column(mode, index);
                if (column == Columns.NONE || !seen.get(column)) {
                    examples.add(new Label(mode, index));
                }
            }
        }
        return new Labels(count, examples);
    }

    private static Labels labels(Columns columns, BitSet chosen) {
        long count = 0;
        List<Label> examples = new ArrayList<>();
        for (int mode : columns.vectors()) {
            int end = columns.offset(mode) + columns.length(mode);
            for (int column = chosen.nextSetBit(columns.offset(mode));
                    column >= 0 && column < end;
                    column = chosen.nextSetBit(column + 1)) {
                if (++count <= EXAMPLES) {
                    examples.add(new Label(mode, columns.index(mode, column)));
                }
            }
        }
        return new Labels(count, examples);
    }
}
