package io.github.rankone.spark;

import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.internal.model.Observations;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Some entries as primitive arrays. Not a record, which Kryo could not write. */
final class Block implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Of the modes, and then of the ways of clustering. */
    final int[][] indices;

    final double[] values;
    final double @Nullable [] weights;
    final double @Nullable [] exposure;
    final double[][] covariates;

    /** The place of the first entry among all. */
    final long start;

    /** Each entry's place among all; null if they follow each other. */
    private final long @Nullable [] positions;

    /** A sum over the rows that were read, which shows whether they are the same when they are read again. */
    final long checksum;

    Block(
            int[][] indices,
            double[] values,
            double @Nullable [] weights,
            double @Nullable [] exposure,
            double[][] covariates,
            long start,
            long @Nullable [] positions,
            long checksum) {
        this.indices = indices;
        this.values = values;
        this.weights = weights;
        this.exposure = exposure;
        this.covariates = covariates;
        this.start = start;
        this.positions = positions;
        this.checksum = checksum;
    }

    int count() {
        return values.length;
    }

    long position(int row) {
        return positions == null ? start + row : positions[row];
    }

    Entries entries(Columns columns) {
        return new Entries(columns.shape(), false, count(), Arrays.copyOf(indices, columns.order()), values, null);
    }

    Observations observations(Columns columns) {
        return new Observations(
                new Batch(entries(columns), null),
                weights,
                exposure,
                covariates,
                Arrays.copyOfRange(indices, columns.order(), indices.length));
    }

    Design design(Columns columns) {
        return Design.of(entries(columns), columns);
    }

    int[] rows(IntPredicate wanted) {
        IntList rows = new IntList();
        for (int row = 0; row < count(); row++) {
            if (wanted.test(row)) {
                rows.add(row);
            }
        }
        return rows.toArray();
    }

    Block select(int[] rows) {
        return new Block(
                Arrays.stream(indices).map(mode -> Gather.of(mode, rows)).toArray(int[][]::new),
                Gather.of(values, rows),
                weights == null ? null : Gather.of(weights, rows),
                exposure == null ? null : Gather.of(exposure, rows),
                Arrays.stream(covariates).map(column -> Gather.of(column, rows)).toArray(double[][]::new),
                start,
                Arrays.stream(rows).mapToLong(this::position).toArray(),
                0);
    }

    Block join(Block other) {
        return join(List.of(this, other));
    }

    /** Takes one or more blocks that follow each other, or else selections. */
    static Block join(List<Block> parts) {
        Block first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        int count = parts.stream().mapToInt(Block::count).reduce(0, Math::addExact);
        Block joined = new Block(
                new int[first.indices.length][count],
                new double[count],
                first.weights == null ? null : new double[count],
                first.exposure == null ? null : new double[count],
                new double[first.covariates.length][count],
                first.start,
                first.positions == null ? null : new long[count],
                parts.stream().mapToLong(part -> part.checksum).sum());
        int at = 0;
        for (Block part : parts) {
            for (int mode = 0; mode < joined.indices.length; mode++) {
                copy(part.indices[mode], joined.indices[mode], at, part.count());
            }
            for (int j = 0; j < joined.covariates.length; j++) {
                copy(part.covariates[j], joined.covariates[j], at, part.count());
            }
            copy(part.values, joined.values, at, part.count());
            copy(part.weights, joined.weights, at, part.count());
            copy(part.exposure, joined.exposure, at, part.count());
            copy(part.positions, joined.positions, at, part.count());
            at += part.count();
        }
        return joined;
    }

    private static void copy(@Nullable Object from, @Nullable Object to, int at, int count) {
        if (to != null) {
            System.arraycopy(Objects.requireNonNull(from), 0, to, at, count);
        }
    }
}
