package io.github.rankone.internal.program;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.DenseCholesky;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.internal.model.Ranking;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Maximises e·x subject to lower ≤ M x ≤ upper, for a few hundred independent columns and a last one that is held at 0, as
 * {@link Design#over} gives them. Each problem starts where the last one ended. Not thread-safe.
 *
 * <p>The basis B holds one row for each column: a row of M, or at first a free unit row. Its rows need not lie at an end
 * of their interval, so any feasible x is a start. With y = B⁻ᵀe, a step moves one basis row in the direction of its y,
 * along an edge, until some row reaches an end and takes its place. The steepest edge is taken, measured in the widths
 * of the intervals. At the optimum Mᵀy = e, which bounds e·x whatever was rounded on the way.
 */
public final class Simplex {
    /** The most columns: B⁻¹ is dense. */
    public static final int MAX_COLUMNS = 500;

    private static final int FREE = -1;

    /** Items of B⁻¹ and their sums are ratios of whole numbers, so one below this is rounding. */
    private static final double ZERO = 1e-9;

    /** An item of an edge below this is set to 0, which keeps B⁻¹ sparse where it should be. */
    private static final double NOISE = 1e-14;

    /** A row that moves by less than this share of the edge does not block it, since it would spoil the basis. */
    private static final double LEAST_PIVOT = 1e-7;

    /** Each end moves outward by a random amount below this, so that no two rows block a step at once. */
    private static final double PERTURBATION = 1e-12;

    /** Steps look only at working rows. At first these are the tightest, this many for each column. */
    private static final int WORKING_ROWS_PER_COLUMN = 12;

    /** No logarithm of a double moves this far. */
    private static final double ENDLESS = 1e6;

    private static final int STEPS_PER_COLUMN = 100;

    /** Rows of M and a multiple of each. */
    public record Combination(int[] rows, double[] multiples) {}

    private final Design design;
    private final int size;
    private final double[] lower;
    private final double[] upper;
    private final Job job;
    private final double[] x;
    private final BasisInverse inverse;

    // The working rows: which they are, their ends, their values, and their rates along the current edge.
    private final IntList rowOf = new IntList();
    private final BitSet isWorking = new BitSet();
    private Design working;
    private double[] low = new double[0];
    private double[] high = new double[0];
    private double[] level = new double[0];
    private double[] rate = new double[0];

    // For each place of the basis: its working row or FREE, 1 or −1 if that lies at its upper or lower end, and its y.
    private final int[] basis;
    private final double[] ends;
    private final double[] y;

    private final EdgeLengths edges;
    private final double[] edge;
    private final double[] enteringRow;
    private final double[] multiples;

    /** The start is x = 0, which must be feasible. An end may be infinite. */
    public Simplex(Design design, double[] lower, double[] upper, Job job) {
        this(design, lower, upper, WORKING_ROWS_PER_COLUMN * design.columns(), job);
    }

    private Simplex(Design design, double[] lower, double[] upper, int workingRows, Job job) {
        this.design = design;
        this.lower = lower;
        this.upper = upper;
        this.job = job;
        working = design;
        size = design.columns();
        inverse = new BasisInverse(size, size - 1);
        x = new double[size];
        basis = new int[size];
        ends = new double[size];
        y = new double[size];

        edge = new double[size];
        enteringRow = new double[size];
        multiples = new double[size];
        Arrays.fill(basis, FREE);
        admit(
                design.rows() <= workingRows
                        ? IntStream.range(0, design.rows()).toArray()
                        : Ranking.top(design.rows(), workingRows, row -> 1 / Math.min(-lower[row], upper[row])));
        edges = new EdgeLengths(working, this::width);
    }

    /**
     * Moves x into all intervals, one after the other, without leaving those that it has met. Returns the rows of a
     * circuit whose intervals exclude each other, or none. If rounding stops it, x may miss some, so callers check. The
     * columns need not be independent.
     */
    public static int[] meet(Design design, double[] lower, double[] upper, double[] x, Job job) {
        double[] reached = new double[design.rows()];
        design.multiply(x, 0, reached.length, reached);
        int[] columns = DenseCholesky.independentColumns(design, job);
        Simplex simplex = new Simplex(
                design.over(columns),
                IntStream.range(0, reached.length)
                        .mapToDouble(row -> lower[row] - reached[row])
                        .toArray(),
                IntStream.range(0, reached.length)
                        .mapToDouble(row -> upper[row] - reached[row])
                        .toArray(),
                design.rows(),
                job);
        int[] conflict = simplex.meetAll();
        IntStream.range(0, columns.length).forEach(i -> x[columns[i]] += simplex.x[i]);
        return conflict;
    }

    /** All rows are working, in their own order. An end that is still missed is lifted until its turn comes. */
    private int[] meetAll() {
        double[] trueLow = low.clone();
        double[] trueHigh = high.clone();
        double[] widths =
                IntStream.range(0, low.length).mapToDouble(this::width).toArray();
        IntToDoubleFunction miss = at -> Math.max(trueLow[at] - level[at], level[at] - trueHigh[at]) - PERTURBATION;
        for (int turn = 0; turn < widths.length; turn++) {
            int[] worst = Ranking.top(widths.length, 1, at -> miss.applyAsDouble(at) / widths[at]);
            if (worst.length == 0) {
                break;
            }
            for (int at = 0; at < widths.length; at++) {
                low[at] = level[at] < trueLow[at] - PERTURBATION ? Double.NEGATIVE_INFINITY : trueLow[at];
                high[at] = level[at] > trueHigh[at] + PERTURBATION ? Double.POSITIVE_INFINITY : trueHigh[at];
            }
            // The row itself blocks the steps once it has reached its interval.
            int row = worst[0];
            boolean tooLow = level[row] < trueLow[row];
            (tooLow ? high : low)[row] = tooLow ? trueLow[row] : trueHigh[row];
            double[] objective = new double[size];
            design.addRow(row, tooLow ? 1 : -1, objective);
            Combination bound = maximise(objective);
            if (bound == null) {
                break;
            }
            if (miss.applyAsDouble(row) > 0) {
                return IntStream.concat(IntStream.of(row), Arrays.stream(bound.rows()))
                        .toArray();
            }
            Arrays.setAll(ends, place -> basis[place] == row ? -ends[place] : ends[place]);
        }
        return new int[0];
    }

    /** The optimal y, by rows of M; null if e·x is unbounded, or rounding keeps the method from an end. */
    public @Nullable Combination maximise(double[] objective) {
        inverse.rates(objective, y);
        for (int steps = 0; steps < STEPS_PER_COLUMN * (size + 10); steps++) {
            if (steps % 256 == 0) {
                job.checkpoint();
            }
            int place = steepestEdge();
            if (place < 0 && !admitViolated(x)) {
                return combination(objective);
            }
            if (place >= 0 && !stepAlong(place)) {
                double[] far = x.clone();
                Vectors.addMultiple(far, ENDLESS * Math.signum(y[place]), edge);
                if (!admitViolated(far)) {
                    return null;
                }
            }
        }
        return null;
    }

    /** The place whose edge gains most for its length; −1 at the optimum. */
    private int steepestEdge() {
        double[] lengths = edges.squares();
        int best = -1;
        double steepest = 0;
        for (int place = 0; place < size; place++) {
            // A row at an end can only move away from it.
            double slope = y[place];
            if (slope * slope > steepest * lengths[place] && slope * ends[place] <= 0 && Math.abs(slope) > ZERO) {
                best = place;
                steepest = slope * slope / lengths[place];
            }
        }
        return best;
    }

    /** False if no working row blocks the edge. */
    private boolean stepAlong(int place) {
        inverse.edge(place, edge);
        double largest = 1;
        for (int column = 0; column < size; column++) {
            double item = Math.abs(edge[column]);
            largest = item > largest ? item : largest;
            edge[column] = item < NOISE ? 0 : edge[column];
        }
        working.multiply(edge, 0, rate.length, rate);
        double direction = Math.signum(y[place]);
        int blocker = blocker(direction, LEAST_PIVOT * largest);
        if (blocker < 0) {
            return false;
        }
        ends[place] = Math.signum(direction * rate[blocker]);
        double step = direction * reach(blocker, direction);
        Vectors.addMultiple(x, step, edge);
        Vectors.addMultiple(level, step, rate);
        if (blocker != basis[place]) {
            exchange(place, blocker);
        }
        return true;
    }

    private int blocker(double direction, double leastRate) {

        double step = direction * Double.POSITIVE_INFINITY;
        int blocker = -1;
        for (int at = 0; at < rate.length; at++) {
            // Both ends are tested, since a branch on the sign of the rate would be as good as random.
            double reached = level[at] + rate[at] * step;
            if ((reached > high[at] || reached < low[at])
                    && Math.abs(rate[at]) > leastRate
                    && reach(at, direction) < Math.abs(step)) {
                step = direction * reach(at, direction);
                blocker = at;
            }
        }
        return blocker;
    }

    /** How far along the edge a row reaches its end. */
    private double reach(int at, double direction) {
        return Math.max(0, ((direction * rate[at] > 0 ? high[at] : low[at]) - level[at]) / (direction * rate[at]));
    }

    /** Puts a working row at a place of the basis. Every other edge loses as much of this one as would move that row. */
    private void exchange(int place, int entering) {
        Arrays.fill(enteringRow, 0);
        working.addRow(entering, 1 / rate[entering], enteringRow);
        inverse.rates(enteringRow, multiples);
        multiples[place] = 1 - 1 / rate[entering];

        inverse.subtract(edge, multiples);
        basis[place] = entering;
        Vectors.addMultiple(y, -y[place], multiples);
        edges.exchange(place, multiples);
    }

    /** Makes the rows that a point violates most into working ones; false if it violates none. */
    private boolean admitViolated(double[] point) {
        if (rate.length == design.rows()) {
            return false;
        }
        double[] excess = new double[design.rows()];
        design.multiply(point, 0, excess.length, excess);
        for (int row = 0; row < excess.length; row++) {
            boolean outside = excess[row] > upper[row] + PERTURBATION || excess[row] < lower[row] - PERTURBATION;
            excess[row] = outside && !isWorking.get(row) ? overshoot(row, excess[row]) : 0;
        }
        int[] violated = Ranking.top(excess.length, size, row -> excess[row]);
        // The start is feasible, so x can go back toward it until it meets the new rows too.
        double share = 1
                / Arrays.stream(violated)
                        .mapToDouble(row -> overshoot(row, design.dot(row, x)))
                        .reduce(1, Math::max);
        if (share < 1) {
            Arrays.setAll(x, column -> share * x[column]);
            Arrays.fill(ends, 0);
        }
        if (violated.length > 0) {
            admit(violated);
        }
        return violated.length > 0;
    }

    /** A row's value over the end that it lies toward. */
    private double overshoot(int row, double value) {
        return value / (value > 0 ? upper[row] + PERTURBATION : lower[row] - PERTURBATION);
    }

    private void admit(int[] added) {
        rowOf.addAll(added);
        Arrays.stream(added).forEach(isWorking::set);
        int[] rows = rowOf.toArray();
        working = design.select(rows);
        low = Arrays.stream(rows)
                .mapToDouble(row -> lower[row] - perturbation(row))
                .toArray();
        high = Arrays.stream(rows)
                .mapToDouble(row -> upper[row] + perturbation(row))
                .toArray();
        rate = new double[rows.length];
        level = new double[rows.length];
        working.multiply(x, 0, rows.length, level);
    }

    private static double perturbation(int row) {
        return PERTURBATION * (1 + (CellSet.mix(row) >>> 11) * 0x1p-53) / 2;
    }

    /** An interval without an end counts as one that spans a factor of e². */
    private double width(int at) {
        return Math.min(high[at] - low[at], 2);
    }

    /** y, after one round of refinement against the rounding that B⁻¹ has gathered. */
    private Combination combination(double[] objective) {
        double[] rest = objective.clone();
        int[] places = IntStream.range(0, size)
                .filter(place -> basis[place] != FREE && Math.abs(y[place]) > ZERO)
                .toArray();
        for (int place : places) {
            working.addRow(basis[place], -y[place], rest);
        }
        inverse.rates(rest, multiples);
        Vectors.addMultiple(y, 1, multiples);
        return new Combination(Gather.of(rowOf.toArray(), Gather.of(basis, places)), Gather.of(y, places));
    }
}
