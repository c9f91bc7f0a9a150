package io.github.rankone;

import io.github.rankone.internal.model.Cells;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides small instances in exact integer arithmetic, with no code of the product. A value is 0, or 2^exponent turned
 * by a number of twelfths.
 */
final class Oracle {
    record Given(int[] index, boolean zero, int exponent, int twelfths) {}

    final int[] shape;
    final boolean symmetric;
    final List<Given> given;

    Oracle(int[] shape, boolean symmetric, List<Given> given) {
        this.shape = shape;
        this.symmetric = symmetric;
        this.given = given;
    }

    /** A planted instance, at times with zeros and at times spoiled. */
    static Oracle random(long seed, boolean complex) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean symmetric = random.nextInt(4) == 0;
        int[] shape = random.ints(random.nextInt(1, 6), 1, 5).toArray();
        if (symmetric) {
            Arrays.fill(shape, shape[0]);
        }
        int step = complex ? 1 : 6;
        boolean zeros = random.nextInt(4) == 0;
        Given[][] factors = new Given[shape.length][4];
        for (Given[] factor : factors) {
            Arrays.setAll(
                    factor,
                    i -> new Given(
                            null, zeros && random.nextInt(4) == 0, random.nextInt(-3, 4), step * random.nextInt(12)));
        }
        int scaleTurn = step * random.nextInt(12);
        List<Given> given = new ArrayList<>();
        int count =
                random.nextInt(1, (symmetric ? shape[0] : Arrays.stream(shape).sum()) + 5);
        for (int entry = 0; entry < count; entry++) {
            int[] index = Arrays.stream(shape).map(random::nextInt).toArray();
            int spoil = random.nextInt(6 * count);
            boolean zero = spoil == 0;
            int exponent = spoil == 1 ? 1 : 0;
            int twelfths = scaleTurn + (spoil == 2 ? step : 0);
            for (int mode = 0; mode < index.length; mode++) {
                Given number = factors[symmetric ? 0 : mode][index[mode]];
                zero |= number.zero;
                exponent += number.exponent;
                twelfths += number.twelfths;
            }
            given.add(new Given(index, zero, exponent, twelfths % 12));
        }
        return new Oracle(shape, symmetric, given);
    }

    PartialTensor tensor() {
        PartialTensor.Builder builder =
                symmetric ? PartialTensor.symmetricBuilder(shape[0], shape.length) : PartialTensor.builder(shape);
        for (Given entry : given) {
            double size = entry.zero ? 0 : Math.scalb(1.0, entry.exponent);
            double angle = entry.twelfths * Math.PI / 6;
            builder.addComplex(
                    size * Math.cos(angle), entry.twelfths % 6 == 0 ? 0 : size * Math.sin(angle), entry.index);
        }
        return builder.build();
    }

    /** The same pattern with only these entries. */
    Oracle only(List<Integer> positions) {
        return new Oracle(shape, symmetric, positions.stream().map(given::get).toList());
    }

    boolean feasible(Field field) {
        if (given.stream().anyMatch(entry -> entry.zero && dead(entry.index).isEmpty())) {
            return false;
        }
        List<long[]> magnitudes =
                nonZero().map(entry -> row(entry.index, entry.exponent)).toList();
        if (echelon(magnitudes).size() > echelon(rows()).size()) {
            return false;
        }
        if (field == Field.REAL) {
            return binaryRank(nonZero()
                            .map(entry -> row(entry.index, entry.twelfths / 6))
                            .toList())
                    == binaryRank(rows());
        }
        List<BigInteger[]> phases =
                echelon(nonZero().map(entry -> row(entry.index, entry.twelfths)).toList());
        return phases.size() == echelon(rows()).size()
                || phases.get(phases.size() - 1)[width()].longValueExact() % 12 == 0;
    }

    CellStatus status(int[] index, Field field) {
        Set<Integer> dead = dead(index);
        if (!dead.isEmpty()) {
            return given.stream().anyMatch(entry -> entry.zero && dead.containsAll(dead(entry.index)))
                    ? CellStatus.DETERMINED
                    : CellStatus.FREE;
        }
        List<long[]> more = new ArrayList<>(rows());
        more.add(row(index, 0));
        if (echelon(more).size() > echelon(rows()).size()) {
            return CellStatus.FREE;
        }
        boolean same = field == Field.REAL
                ? binaryRank(more) == binaryRank(rows())
                : volume(more).equals(volume(rows()));
        return same ? CellStatus.DETERMINED : CellStatus.FINITE;
    }

    /** For an instance without zeros: the free parameters, and the number of completions if there are none. */
    Uniqueness uniqueness(Field field) {
        List<long[]> everyCell = cells().stream().map(cell -> row(cell, 0)).toList();
        int free = echelon(everyCell).size() - echelon(rows()).size();
        if (free > 0) {
            return new Uniqueness(free, Optional.empty());
        }
        return new Uniqueness(
                0,
                Optional.of(
                        field == Field.REAL
                                ? BigInteger.ONE.shiftLeft(binaryRank(everyCell) - binaryRank(rows()))
                                : volume(rows()).divide(volume(everyCell))));
    }

    List<int[]> cells() {
        List<int[]> cells = new ArrayList<>();
        int[] cell = new int[shape.length];
        do {
            cells.add(cell.clone());
        } while (Cells.advance(cell, shape));
        return cells;
    }

    private Stream<Given> nonZero() {
        return given.stream().filter(entry -> !entry.zero);
    }

    private List<long[]> rows() {
        return nonZero().map(entry -> row(entry.index, 0)).toList();
    }

    private int width() {
        return 4 * shape.length + 1;
    }

    private IntStream coordinates(int[] index) {
        return IntStream.range(0, index.length).map(mode -> (symmetric ? 0 : 4 * mode) + index[mode]);
    }

    private long[] row(int[] index, long rightSide) {
        long[] row = new long[width() + 1];
        coordinates(index).forEach(coordinate -> row[coordinate]++);
        row[width() - 1] = 1;
        row[width()] = rightSide;
        return row;
    }

    private Set<Integer> dead(int[] index) {
        Set<Integer> dead = coordinates(index).boxed().collect(Collectors.toCollection(HashSet::new));
        nonZero().forEach(entry -> coordinates(entry.index).forEach(dead::remove));
        return dead;
    }

    /** The product of the pivots, which tells nested lattices of one rank apart. */
    private static BigInteger volume(List<long[]> rows) {
        return echelon(rows).stream()
                .map(row -> Arrays.stream(row)
                        .filter(item -> item.signum() != 0)
                        .findFirst()
                        .orElseThrow()
                        .abs())
                .reduce(BigInteger.ONE, BigInteger::multiply);
    }

    /** Row echelon form over the integers, by Euclid's algorithm. */
    private static List<BigInteger[]> echelon(List<long[]> rows) {
        TreeMap<Integer, BigInteger[]> byPivot = new TreeMap<>();
        for (long[] plain : rows) {
            BigInteger[] row =
                    Arrays.stream(plain).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
            for (int column = 0; row != null && column < plain.length; column++) {
                while (row != null && row[column].signum() != 0) {
                    BigInteger[] pivot = row;
                    row = byPivot.put(column, pivot);
                    if (row != null) {
                        BigInteger quotient = row[column].divide(pivot[column]);
                        for (int i = 0; i < row.length; i++) {
                            row[i] = row[i].subtract(quotient.multiply(pivot[i]));
                        }
                    }
                }
            }
        }
        return new ArrayList<>(byPivot.values());
    }

    private static int binaryRank(List<long[]> rows) {
        List<Long> basis = new ArrayList<>();
        for (long[] row : rows) {
            long bits = 0;
            for (int i = 0; i < row.length; i++) {
                bits |= (row[i] & 1) << i;
            }
            for (long earlier : basis) {
                bits = Math.min(bits, bits ^ earlier);
            }
            if (bits != 0) {
                basis.add(bits);
            }
        }
        return basis.size();
    }
}
