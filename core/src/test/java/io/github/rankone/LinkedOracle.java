package io.github.rankone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small random tensor with linked modes or complex values, and its statuses by integer row reduction alone. */
final class LinkedOracle {
    final SplittableRandom random;
    final Structure structure;
    final boolean complex;
    final int[] shape;
    final List<int[]> cells = new ArrayList<>();
    private final int[] offsets;
    private final int width;
    private final double[] logs;
    private final double[] angles;

    LinkedOracle(int seed, Structure structure, boolean complex) {
        random = new SplittableRandom(seed);
        this.structure = structure;
        this.complex = complex;
        shape = random.ints(2 + seed % 3, 1, 4).toArray();
        shape[0] = shape[1] = 2 + random.nextInt(5);
        offsets = new int[shape.length];
        int total = shape[0];
        for (int mode = 1; mode < shape.length; mode++) {
            boolean shared = mode == 1 && structure.isLinked();
            offsets[mode] = shared ? 0 : total;
            total += shared ? 0 : shape[mode];
        }
        width = total;
        logs = random.doubles(width, -1, 1).toArray();
        angles = random.doubles(width)
                .map(share -> complex ? 2 * Math.PI * share : Math.PI * Math.rint(share))
                .toArray();
        for (int count = 1 + random.nextInt(2 * width); count > 0; count--) {
            cells.add(Arrays.stream(shape).map(random::nextInt).toArray());
        }
    }

    /** A cell's row for the phases, or for the sizes. */
    long[] row(int[] cell, boolean phases) {
        long[] row = new long[width];
        for (int mode = 0; mode < cell.length; mode++) {
            row[offsets[mode] + cell[mode]] +=
                    mode == 1 && (phases ? structure.isLinked() : structure == Structure.RECIPROCAL) ? -1 : 1;
        }
        return row;
    }

    List<long[]> rows(boolean phases) {
        return cells.stream().map(cell -> row(cell, phases)).collect(Collectors.toCollection(ArrayList::new));
    }

    private double sum(int[] cell, boolean phases) {
        long[] row = row(cell, phases);
        return IntStream.range(0, width)
                .mapToDouble(at -> row[at] * (phases ? angles : logs)[at])
                .sum();
    }

    /** The true value, with these amounts added to the logarithm of its size and to its phase. */
    double[] value(int[] cell, double log, double angle) {
        double size = Math.exp(sum(cell, false) + log);
        double phase = sum(cell, true) + angle;
        return new double[] {size * Math.cos(phase), complex ? size * Math.sin(phase) : 0};
    }

    /** With the first entry changed. */
    PartialTensor tensor(double log, double angle) {
        PartialTensor.Builder builder = PartialTensor.builder(structure, shape);
        for (int at = 0; at < cells.size(); at++) {
            double[] value = value(cells.get(at), at == 0 ? log : 0, at == 0 ? angle : 0);
            builder.addComplex(value[0], value[1], cells.get(at));
        }
        return builder.build();
    }

    CellStatus status(int[] cell) {
        if (!spans(rows(false), row(cell, false)) || !spans(rows(true), row(cell, true))) {
            return CellStatus.FREE;
        }
        return generates(rows(true), row(cell, true), complex ? 0 : 2) ? CellStatus.DETERMINED : CellStatus.FINITE;
    }

    static boolean spans(List<long[]> rows, long[] row) {
        return echelon(Stream.concat(rows.stream(), Stream.of(row)).toList()).size()
                == echelon(rows).size();
    }

    /** Whether whole multiples of the rows give this one, modulo a number unless that is 0. */
    static boolean generates(List<long[]> rows, long[] row, int modulus) {
        List<long[]> all = new ArrayList<>(rows);
        for (int at = 0; at < row.length; at++) {
            all.add(new long[row.length]);
            all.get(all.size() - 1)[at] = modulus;
        }
        long[] rest = row.clone();
        for (long[] basis : echelon(all)) {
            int pivot = IntStream.range(0, row.length)
                    .filter(at -> basis[at] != 0)
                    .findFirst()
                    .orElseThrow();
            subtract(rest, basis, pivot);
        }
        return Arrays.stream(rest).allMatch(item -> item == 0);
    }

    /** A basis of the rows' lattice, by Euclid's algorithm down each column. */
    static List<long[]> echelon(List<long[]> rows) {
        List<long[]> left = rows.stream().map(long[]::clone).collect(Collectors.toCollection(ArrayList::new));
        List<long[]> basis = new ArrayList<>();
        for (int column = 0; !left.isEmpty() && column < left.get(0).length; ) {
            int at = column;
            left.sort(Comparator.comparingLong(row -> row[at] == 0 ? Long.MAX_VALUE : Math.abs(row[at])));
            if (left.size() > 1 && left.get(1)[at] != 0) {
                subtract(left.get(1), left.get(0), at);
            } else {
                column++;
                if (left.get(0)[at] != 0) {
                    basis.add(left.remove(0));
                }
            }
        }
        return basis;
    }

    private static void subtract(long[] row, long[] other, int pivot) {
        long times = row[pivot] / other[pivot];
        Arrays.setAll(row, at -> Math.subtractExact(row[at], Math.multiplyExact(times, other[at])));
    }
}
