package io.github.rankone.internal.pattern;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Term;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.internal.model.LongIds;
import io.github.rankone.internal.model.UnionFind;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Columns whose phases are known against each other. Two rows that differ in one column give the difference of those two columns, which then
 * count as one. That makes further rows differ in one column, and rows that have become equal average their noise. The strongest evidence
 * goes first. Each step is exact over the integers, so the rows that are left have the kernel and the torsion of all.
 */
final class PhaseClasses {
    /** A round costs a pass, and a pattern that needs more gains little in each. */
    private static final int MOST_ROUNDS = 200;

    /** Evidence with this share of the mean row's is taken at once. Weaker evidence waits, but for its better half. */
    private static final double STRONG = 0.2;

    private final Design design;
    private final int[][] columns;

    /** Each row's phase, as a complex number whose size is the inverse of its variance. */
    private final double[] real;

    private final double[] imaginary;
    private int rows;
    private final int[] root;

    /** Each column's phase less its root's, as a share of a turn. */
    private final double[] offset;

    // The strongest evidence on each root in this round: the row that has it, and the row of its partner.
    private final double[] strength;
    private final int[] partner;
    private final int[] ownRow;
    private final int[] partnerRow;
    private final int[] sign;

    /** Takes over the two arrays. */
    PhaseClasses(Design design, double[] real, double[] imaginary, Job job) {
        this.design = design;
        this.real = real;
        this.imaginary = imaginary;
        rows = design.rows();
        columns = new int[design.width()][rows];
        for (int slot = 0; slot < columns.length; slot++) {
            Term term = design.term(slot);
            Arrays.setAll(columns[slot], term::column);
        }
        root = IntStream.range(0, design.columns()).toArray();
        offset = new double[root.length];
        strength = new double[root.length];
        partner = new int[root.length];
        ownRow = new int[root.length];
        partnerRow = new int[root.length];
        sign = new int[root.length];
        double strong = STRONG * Arrays.stream(sizes()).average().orElse(0);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            job.checkpoint();
            gatherEvidence();
            double[] found =
                    Arrays.stream(strength).filter(each -> each > 0).sorted().toArray();
            if (found.length == 0) {
                break;
            }
            merge(Math.min(strong, found[found.length / 2]));
        }
    }

    private double[] sizes() {
        double[] sizes = new double[rows];
        Arrays.setAll(
                sizes, row -> Math.sqrt(real[row] * real[row] + imaginary[row] * imaginary[row]) + Double.MIN_NORMAL);
        return sizes;
    }

    /** A hash that is linear in the row, so that taking a column out of the row takes its part out of the hash. */
    private long hash(int row) {
        long hash = 0;
        for (int slot = 0; slot < columns.length; slot++) {
            hash += design.sign(slot) * CellSet.mix(columns[slot][row]);
        }
        return hash;
    }

    private void gatherEvidence() {
        Arrays.fill(strength, 0);
        double[] sizes = sizes();
        if (design.level() == 0) {
            // The row is a difference itself.
            for (int row = 0; row < rows; row++) {
                offer(columns[0][row], columns[1][row], row, -1, 1, sizes[row]);
                offer(columns[1][row], columns[0][row], row, -1, -1, sizes[row]);
            }
            return;
        }
        LongIds ids = new LongIds();
        int width = columns.length;
        int[] groups = new int[Math.multiplyExact(rows, width)];
        int[] strongest = new int[groups.length];
        for (int row = 0, at = 0; row < rows; row++) {
            long hash = hash(row);
            for (int slot = 0; slot < width; slot++, at++) {
                int known = ids.size();
                groups[at] = ids.id(hash - design.sign(slot) * (CellSet.mix(columns[slot][row]) + 1));
                strongest[groups[at]] = groups[at] == known || sizes[row] > sizes[strongest[groups[at]] / width]
                        ? at
                        : strongest[groups[at]];
            }
        }
        for (int row = 0, at = 0; row < rows; row++) {
            for (int slot = 0; slot < width; slot++, at++) {
                int best = strongest[groups[at]];
                if (best != at) {
                    offer(
                            columns[slot][row],
                            columns[best % width][best / width],
                            row,
                            best / width,
                            design.sign(slot),
                            1 / (1 / sizes[row] + 1 / sizes[best / width]));
                }
            }
        }
    }

    private void offer(int column, int other, int row, int otherRow, int slotSign, double evidence) {
        if (column != other && evidence > strength[column]) {
            strength[column] = evidence;
            partner[column] = other;
            ownRow[column] = row;
            partnerRow[column] = otherRow;
            sign[column] = slotSign;
        }
    }

    private double turn(int row) {
        return row < 0 ? 0 : Math.atan2(imaginary[row], real[row]) / (2 * Math.PI);
    }

    /** Hangs each root that has enough evidence on its partner, unless that would close a cycle. */
    private void merge(double least) {
        UnionFind joined = new UnionFind(root.length);
        int[] parent = IntStream.range(0, root.length).toArray();
        double[] shift = new double[root.length];
        for (int column = 0; column < root.length; column++) {
            if (strength[column] >= least && joined.find(column) != joined.find(partner[column])) {
                joined.union(column, partner[column]);
                parent[column] = partner[column];
                shift[column] = sign[column] * (turn(ownRow[column]) - turn(partnerRow[column]));
            }
        }
        IntList path = new IntList();
        for (int column = 0; column < root.length; column++) {
            for (int at = column; parent[at] != parent[parent[at]]; at = parent[at]) {
                path.add(at);
            }
            while (!path.isEmpty()) {
                int at = path.removeLast();
                shift[at] += shift[parent[at]];
                parent[at] = parent[parent[at]];
            }
        }
        for (int column = 0; column < root.length; column++) {
            offset[column] += shift[root[column]];
            root[column] = parent[root[column]];
        }
        contract(parent, shift);
    }

    /** Writes the rows in the new roots, and adds up those that have become equal. */
    private void contract(int[] parent, double[] shift) {
        double[] cosines =
                Arrays.stream(shift).map(each -> Math.cos(2 * Math.PI * each)).toArray();
        double[] sines =
                Arrays.stream(shift).map(each -> Math.sin(2 * Math.PI * each)).toArray();
        LongIds ids = new LongIds();
        for (int row = 0; row < rows; row++) {
            double re = real[row];
            double im = imaginary[row];
            for (int slot = 0; slot < columns.length; slot++) {
                int column = columns[slot][row];
                double sine = design.sign(slot) * sines[column];
                double turned = re * cosines[column] + im * sine;
                im = im * cosines[column] - re * sine;
                re = turned;
                columns[slot][row] = parent[column];
            }
            int known = ids.size(); // A column that cancels in its row must stay in use.
            int id = ids.id(hash(row)
                    + (design.isSigned() && columns[0][row] == columns[1][row] ? CellSet.mix(~columns[0][row]) : 0));
            real[id] = re + (id == known ? 0 : real[id]);
            imaginary[id] = im + (id == known ? 0 : imaginary[id]);
            for (int[] slot : columns) {
                slot[id] = slot[row];
            }
        }
        rows = ids.size();
    }

    /** The rows that are left, which use only roots. */
    Design remaining() {
        return new Design(
                IntStream.range(0, columns.length)
                        .mapToObj(slot -> {
                            int first = design.term(slot).offset();
                            return new Term(
                                    Arrays.stream(columns[slot], 0, rows)
                                            .map(column -> column - first)
                                            .toArray(),
                                    first,
                                    design.sign(slot));
                        })
                        .toList(),
                rows,
                design.columns());
    }

    /** Their phases, as shares of a turn. */
    double[] turns() {
        return IntStream.range(0, rows).mapToDouble(this::turn).toArray();
    }

    /** Every column's phase, from those of the roots. */
    double[] lift(double[] ofRoots) {
        return IntStream.range(0, root.length)
                .mapToDouble(column -> ofRoots[root[column]] + offset[column])
                .toArray();
    }

    /** The same for a kernel vector. */
    long[] lift(long[] ofRoots) {
        return Arrays.stream(root).mapToLong(each -> ofRoots[each]).toArray();
    }
}
