package io.github.rankone.internal.pattern;

import io.github.rankone.internal.covariate.CovariateSpace;
import io.github.rankone.internal.exact.FiniteField;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LeastSquares;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Gauge;
import io.github.rankone.internal.model.Observations;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/**
 * The cells that go to 0 along with the separated entries. By Farkas' lemma these are the cells whose row is a
 * non-negative sum of separated rows, up to fitted rows. Any other cell outside the fitted rows' span has no one limit.
 */
public final class ZeroLimits implements Serializable {
    /** With more free parameters, only cells that equal one separated row up to fitted rows are recognised. */
    private static final int MAX_DIRECTIONS = 64;

    /** The most numbers that the remembered {@link #escapes} may hold. */
    private static final int ESCAPE_ITEMS = 1 << 20;

    /** Along an escape, a cell rises beyond doubt if it does by this much while no separated row does by 10⁻⁴ of it. */
    private static final double CLEAR_RISE = 1e-3;

    /** The moves of any row where the covariates have no dependence. */
    public static final double[] UNMOVED = new double[0];

    private static final long serialVersionUID = 1L;

    private final Determinacy determinacy;
    private final List<int[]> rows = new ArrayList<>();
    private final double[][] directions;

    /** For each of the rows, how far each dependence of the covariates moves it. */
    private final List<double[]> moves = new ArrayList<>();

    private final Map<Long, Boolean> decided = new ConcurrentHashMap<>();

    /**
     * Moves of the log-factors that change no fitted row and raise no separated one. A cell that rises along one of them
     * does not go to 0. Each comes from the linear program of an earlier cell, and spares those of most later cells.
     */
    private final List<double[]> escapes = new CopyOnWriteArrayList<>();

    /** The places of the rows by their least dead column, or −1. */
    private final Map<Integer, List<Integer>> byDeadColumn = new HashMap<>();

    /** Takes the separated rows of M with their moves, and real vectors that span the fitted rows' kernel without rescaling. */
    public ZeroLimits(
            Determinacy determinacy, List<int[]> separated, List<double[]> separatedMoves, double[][] directions) {
        this.determinacy = determinacy;
        this.directions = directions;
        for (int at = 0; at < separated.size(); at++) {
            int[] row = separated.get(at);
            if (decided.put(fingerprint(row, separatedMoves.get(at)), true) == null) {
                int[] dead = dead(row);
                byDeadColumn
                        .computeIfAbsent(dead.length == 0 ? -1 : dead[0], key -> new ArrayList<>())
                        .add(rows.size());
                rows.add(row);
                moves.add(separatedMoves.get(at));
            }
        }
    }

    public static ZeroLimits of(
            Determinacy determinacy,
            Observations zeros,
            CovariateSpace covariates,
            Design fitted,
            int nullity,
            Job job) {
        Design design = Design.of(zeros.entries(), determinacy.columns());
        List<int[]> separated =
                IntStream.range(0, design.rows()).mapToObj(design::row).toList();
        List<double[]> moves = IntStream.range(0, design.rows())
                .mapToObj(row -> covariates.dependences().isEmpty()
                        ? UNMOVED
                        : covariates.moves(covariates.cell(separated.get(row), zeros.covariates(row))))
                .toList();
        boolean needed = !separated.isEmpty() && nullity > 0 && nullity <= MAX_DIRECTIONS;
        double[][] directions = new double[needed ? nullity + 2 : 0][];
        SplittableRandom random = new SplittableRandom(1);
        LeastSquares solver = needed ? new LeastSquares(fitted, null, job) : null;
        for (int i = 0; solver != null && i < directions.length; i++) {
            double[] vector = random.doubles(fitted.columns(), -1, 1).toArray();
            double[] image = IntStream.range(0, fitted.rows())
                    .mapToDouble(row -> fitted.dot(row, vector))
                    .toArray();
            double[] explained = solver.solve(image);
            Arrays.setAll(vector, column -> vector[column] - explained[column]);
            directions[i] = new Gauge(determinacy.columns(), determinacy.live(), fitted.row(0)).anchored(vector);
        }
        return new ZeroLimits(determinacy, separated, moves, directions);
    }

    /** One separated row of each kind. */
    public List<int[]> rows() {
        return rows;
    }

    public List<double[]> moves() {
        return moves;
    }

    public double[][] directions() {
        return directions;
    }

    /** Whether a row of M with these moves, which the fitted rows leave free, goes to 0. */
    public boolean vanishes(int[] row, double[] rowMoves) {
        if (rows.isEmpty()) {
            return false;
        }
        long fingerprint = fingerprint(row, rowMoves);
        if (fingerprint == 0) {
            return false; // Only its phase is free.
        }
        Boolean known = decided.get(fingerprint);
        if (known == null && rises(row)) {
            return false;
        }
        boolean vanishes = known == null ? inCone(row, rowMoves) : known;
        if (known == null && decided.size() < 1_000_000) {
            decided.put(fingerprint, vanishes);
        }
        return vanishes;
    }

    private boolean inCone(int[] row, double[] rowMoves) {
        if (determinacy.kernel() != null && directions.length == 0) {
            return false;
        }
        int[] dead = dead(row);
        // A sum of non-negative terms can use only rows whose dead columns are the cell's own.
        double[][] generators = IntStream.concat(IntStream.of(-1), Arrays.stream(dead))
                .boxed()
                .flatMap(column -> byDeadColumn.getOrDefault(column, List.of()).stream())
                .filter(other ->
                        Arrays.stream(dead(rows.get(other))).allMatch(column -> Arrays.binarySearch(dead, column) >= 0))
                .map(other -> coordinates(rows.get(other), moves.get(other), dead))
                .toArray(double[][]::new);
        double[] separator =
                Cone.separator(generators, coordinates(row, rowMoves, dead), directions.length + dead.length);
        if (separator != null
                && rowMoves.length == 0
                && (escapes.size() + 1L) * determinacy.columns().count() <= ESCAPE_ITEMS) {
            rememberEscape(separator, dead);
        }
        return separator == null;
    }

    private boolean rises(int[] row) {
        for (double[] escape : escapes) {
            if (sum(escape, row) > CLEAR_RISE) {
                return true;
            }
        }
        return false;
    }

    /** Spells a separator out by column. The dead columns that it does not know fall as far as their rows need. */
    private void rememberEscape(double[] separator, int[] dead) {
        double[] escape = new double[determinacy.columns().count()];
        for (int i = 0; i < directions.length; i++) {
            Vectors.addMultiple(escape, separator[i], directions[i]);
        }
        for (int column = 0; column < escape.length; column++) {
            int place = Arrays.binarySearch(dead, column);
            escape[column] = determinacy.live().get(column)
                    ? escape[column]
                    : place < 0 ? 0 : separator[directions.length + place];
        }
        for (int[] row : rows) {
            double rise = sum(escape, row);
            if (rise > 0) {
                Arrays.stream(dead(row))
                        .filter(column -> Arrays.binarySearch(dead, column) < 0)
                        .findFirst()
                        .ifPresent(column -> escape[column] -= rise);
            }
        }
        if (rows.stream().allMatch(row -> sum(escape, row) <= 1e-4 * CLEAR_RISE)) {
            escapes.add(escape);
        }
    }

    private static double sum(double[] byColumn, int[] row) {
        double sum = 0;
        for (int column : row) {
            sum += byColumn[column];
        }
        return sum;
    }

    private double[] coordinates(int[] row, double[] rowMoves, int[] dead) {
        double[] coordinates = new double[directions.length + dead.length + rowMoves.length];
        System.arraycopy(rowMoves, 0, coordinates, directions.length + dead.length, rowMoves.length);
        for (int column : row) {
            if (!determinacy.live().get(column)) {
                coordinates[directions.length + Arrays.binarySearch(dead, column)]++;
            }
            for (int i = 0; i < directions.length && determinacy.live().get(column); i++) {
                coordinates[i] += directions[i][column];
            }
        }
        return coordinates;
    }

    private int[] dead(int[] row) {
        return Columns.sortedDistinct(Arrays.stream(row)
                .filter(column -> !determinacy.live().get(column))
                .toArray());
    }

    /** Equal for rows that differ by fitted rows. */
    private long fingerprint(int[] row, double[] rowMoves) {
        long sum = 0;
        long[] kernel = determinacy.kernel();
        for (int column : row) {
            long live = kernel == null ? 0 : kernel[column];
            sum = FiniteField.PRIME.add(sum, determinacy.live().get(column) ? live : CellSet.mix(column) >>> 4);
        }
        return sum ^ CovariateSpace.fingerprint(rowMoves);
    }
}
