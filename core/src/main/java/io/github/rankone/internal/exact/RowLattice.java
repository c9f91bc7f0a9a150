package io.github.rankone.internal.exact;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Gather;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The integer lattice that a schedule's check rows span in its symbols. */
public final class RowLattice {
    /** The largest rank of the dense core over the integers. */
    public static final int RANK_LIMIT = 100;

    /** Rows beyond the rank give the reduction room to find small multipliers, which keep rounding small. */
    private static final int SPARE_ROWS = 40;

    private final Schedule schedule;
    private final Job job;
    private final int rank;
    private final Set<Integer> chosen = new LinkedHashSet<>();
    private int[] rows = new int[0];
    private int[] symbols = new int[0];
    private LatticeReduction reduction;
    private Torsion torsion;

    public RowLattice(Schedule schedule, Job job) {
        this.schedule = schedule;
        this.job = job;
        Elimination rational = Elimination.within(4 * RANK_LIMIT, schedule, FiniteField.PRIME, null, job);
        if (rational == null || rational.basis().length > RANK_LIMIT) {
            throw new LimitException("over the complex numbers the dense core may have " + RANK_LIMIT
                    + " unknowns, and this pattern leaves " + schedule.symbols().length
                    + "; give more entries per index");
        }
        rank = rational.basis().length;
        Arrays.stream(schedule.checks())
                .limit(rank == 0 ? 0 : rank + SPARE_ROWS)
                .forEach(chosen::add);
        int[] missing = rational.basis();
        do {
            reduction = reduceWith(missing);
            torsion = byColumn(SmithForm.torsion(reduction.basis(), symbols.length));
            missing = rowsOutside(torsion);
        } while (missing.length > 0);
    }

    public Torsion torsion() {
        return torsion;
    }

    private LatticeReduction reduceWith(int[] more) {
        Arrays.stream(more).forEach(chosen::add);
        rows = chosen.stream().mapToInt(Integer::intValue).toArray();
        long[][] bySymbol = new long[schedule.symbols().length][];
        DenseSystem.express(schedule, FiniteField.PRIME, rows, job, (row, symbol, coefficient) -> {
            if (coefficient != 0) {
                synchronized (bySymbol) {
                    bySymbol[symbol] = bySymbol[symbol] == null ? new long[rows.length] : bySymbol[symbol];
                    bySymbol[symbol][row] = FiniteField.signed(coefficient);
                }
            }
        });
        symbols = IntStream.range(0, bySymbol.length)
                .filter(symbol -> bySymbol[symbol] != null)
                .toArray();
        long[][] matrix = new long[rows.length][symbols.length];
        for (int row = 0; row < rows.length; row++) {
            for (int i = 0; i < symbols.length; i++) {
                matrix[row][i] = bySymbol[symbols[i]][row];
            }
        }
        return new LatticeReduction(matrix, symbols.length, rank, job);
    }

    private Torsion byColumn(Torsion inSymbols) {
        long modulus = inSymbols.modulus();
        long[][] vectors = new long[inSymbols.vectors().length][];
        for (int t = 0; t < vectors.length; t++) {
            long[] byStep = new long[schedule.steps()];
            for (int i = 0; i < symbols.length; i++) {
                byStep[schedule.symbols()[symbols[i]]] = inSymbols.vectors()[t][i];
            }
            for (int step = 1; step < byStep.length; step++) {
                for (int i = 0; i < schedule.fanIn() && schedule.rowOf()[step] != Schedule.OPEN; i++) {
                    byStep[step] = Math.floorMod(
                            byStep[step]
                                    - schedule.sourceSign(step, i)
                                            * byStep[schedule.sources()[step * schedule.fanIn() + i]],
                            modulus);
                }
            }
            vectors[t] = schedule.byColumn(byStep);
        }
        return new Torsion(vectors, modulus, inSymbols.order());
    }

    /** The earliest check rows that some turn changes: they are not yet in the lattice. */
    private int[] rowsOutside(Torsion found) {
        IntPredicate changed = row -> Arrays.stream(found.vectors())
                .anyMatch(vector -> IntStream.range(0, schedule.design().width())
                                .mapToLong(slot -> schedule.design().sign(slot)
                                        * vector[schedule.design().column(row, slot)])
                                .reduce(0, (a, b) -> (a + b) % found.modulus())
                        != 0);
        return found.vectors().length == 0
                ? new int[0]
                : Arrays.stream(schedule.checks()).filter(changed).limit(4).toArray();
    }

    /** Angles by column, as shares of a turn, that give each row its angle modulo 1, if the rows agree. */
    public double[] solve(double[] given) {
        double[] byStep = new double[schedule.steps()];
        double[] offsets = substitute(given, byStep);
        double[] found = reduction.solve(Arrays.stream(rows)
                .mapToDouble(row -> wrap(given[row] - schedule.design().dot(row, offsets)))
                .toArray());
        for (int i = 0; i < symbols.length; i++) {
            byStep[schedule.symbols()[symbols[i]]] = found[i];
        }
        return substitute(given, byStep);
    }

    /** Fills the steps that solve a row, given the open ones, and returns the angles by column. */
    private double[] substitute(double[] given, double[] byStep) {
        for (int step = 1; step < byStep.length; step++) {
            if (schedule.rowOf()[step] != Schedule.OPEN) {
                double angle = schedule.sign(step) * given[schedule.rowOf()[step]];
                for (int i = 0; i < schedule.fanIn(); i++) {
                    angle -= schedule.sourceSign(step, i) * byStep[schedule.sources()[step * schedule.fanIn() + i]];
                }
                byStep[step] = wrap(angle);
            }
        }
        return Gather.of(byStep, schedule.stepOf());
    }

    /** The same angle between −½ and ½ turn. */
    public static double wrap(double turns) {
        return turns - Math.rint(turns);
    }

    /** A short basis of the integer relations among the lattice's rows and these; weights are modulo the prime. */
    public List<Circuit> relationsWith(int[] more) {
        reduction = reduceWith(more);
        List<Circuit> relations = new ArrayList<>();
        for (long[] relation : reduction.relations()) {
            long[] multiples = Arrays.stream(relation).map(FiniteField::lift).toArray();
            relations.add(Circuit.expand(schedule, FiniteField.PRIME, rows, multiples));
        }
        return relations;
    }
}
