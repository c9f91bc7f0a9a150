package io.github.rankone.internal.linear;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The matrix M: a row for each entry, with ±1 in the column that each term gives it. A column may repeat in a row. */
public final class Design {
    private final Term[] terms;
    private final int rows;
    private final int columns;
    private final boolean signed;

    // Found on first use, and shared by every solve with these rows.
    private boolean soughtRuns;
    private @Nullable Runs runs;
    private @Nullable List<LabelGraph> graphs;

    public Design(List<Term> terms, int rows, int columns) {
        this.terms = terms.toArray(new Term[0]);
        this.rows = rows;
        this.columns = columns;
        signed = terms.stream().anyMatch(term -> term.sign() < 0);
    }

    /** The matrix of the sizes. */
    public static Design of(Entries entries, Columns columns) {
        return new Design(Term.of(entries, columns, columns::sign), entries.count(), columns.count());
    }

    /** The matrix of the phases, which differs from that only in a Hermitian tensor. */
    public static Design ofPhases(Entries entries, Columns columns) {
        return new Design(Term.of(entries, columns, columns::phaseSign), entries.count(), columns.count());
    }

    /** Whether some term has the sign −1. */
    public boolean isSigned() {
        return signed;
    }

    public int sign(int slot) {
        return terms[slot].sign();
    }

    /** The same rows with every sign 1. */
    Design unsigned() {
        return signed
                ? new Design(
                        Arrays.stream(terms)
                                .map(term -> new Term(term.levels(), term.offset()))
                                .toList(),
                        rows,
                        columns)
                : this;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** The number of terms. A term's place among them is its <i>slot</i>. */
    public int width() {
        return terms.length;
    }

    public Term term(int slot) {
        return terms[slot];
    }

    /** The number of columns in a term's block, if each term has its own. */
    int blockWidth(int slot) {
        return (slot + 1 < terms.length ? terms[slot + 1].offset() : columns) - terms[slot].offset();
    }

    /** Null unless the rows come in runs of a term that can be absorbed. */
    public synchronized @Nullable Runs runs() {
        runs = soughtRuns ? runs : Runs.of(this);
        soughtRuns = true;
        return runs;
    }

    /** The same rows, of which no term is absorbed. */
    public Design unabsorbed() {
        Design plain = new Design(List.of(terms), rows, columns);
        plain.soughtRuns = true;
        return plain;
    }

    synchronized boolean hasGraphs() {
        return graphs != null && !graphs.isEmpty();
    }

    /** The graphs that those runs make of the other terms. */
    synchronized List<LabelGraph> graphs(Job job) {
        if (graphs == null) {
            Runs own = Objects.requireNonNull(runs());
            graphs = IntStream.range(0, terms.length)
                    .filter(slot -> terms[slot].offset() != own.first())
                    .mapToObj(slot -> Optional.ofNullable(LabelGraph.of(own, terms[slot], blockWidth(slot), job)))
                    .flatMap(Optional::stream)
                    .toList();
        }
        return graphs;
    }

    public int column(int row, int slot) {
        return terms[slot].column(row);
    }

    /** One row's columns, as a new array. */
    public int[] row(int row) {
        int[] found = new int[terms.length];
        for (int slot = 0; slot < found.length; slot++) {
            found[slot] = column(row, slot);
        }
        return found;
    }

    /** These rows, in this order, with the same columns. */
    public Design select(int[] chosen) {
        List<Term> kept = new ArrayList<>();
        for (Term term : terms) {
            kept.add(new Term(Gather.of(term.levels(), chosen), term.offset(), term.sign()));
        }
        return new Design(kept, chosen.length, columns);
    }

    /** The same rows with these columns first, in this order, and all others merged into one last column. */
    public Design over(int[] kept) {
        int[] renumbered = new int[columns];
        Arrays.fill(renumbered, kept.length);
        for (int column = 0; column < kept.length; column++) {
            renumbered[kept[column]] = column;
        }
        List<Term> moved = Arrays.stream(terms)
                .map(term -> new Term(
                        IntStream.range(0, rows)
                                .map(row -> renumbered[term.column(row)])
                                .toArray(),
                        0,
                        term.sign()))
                .toList();
        return new Design(moved, rows, kept.length + 1);
    }

    /** The same rows without the columns that none of them has. The terms keep their blocks. */
    public Design compact() {
        int[] degrees = degrees();
        int[] before = new int[columns + 1];
        for (int column = 0; column < columns; column++) {
            before[column + 1] = before[column] + (degrees[column] > 0 ? 1 : 0);
        }
        List<Term> moved = new ArrayList<>();
        for (Term term : terms) {
            int[] levels = new int[rows];
            Arrays.setAll(levels, row -> before[term.column(row)] - before[term.offset()]);
            moved.add(new Term(levels, before[term.offset()], term.sign()));
        }
        return new Design(moved, rows, before[columns]);
    }

    /** How often each column occurs. */
    public int[] degrees() {
        int[] degrees = new int[columns];
        for (Term term : terms) {
            for (int row = 0; row < rows; row++) {
                degrees[term.column(row)]++;
            }
        }
        return degrees;
    }

    /** The columns that occur. */
    public BitSet usedColumns() {
        int[] degrees = degrees();
        BitSet used = new BitSet(columns);
        for (int column = 0; column < columns; column++) {
            if (degrees[column] > 0) {
                used.set(column);
            }
        }
        return used;
    }

    /** (M x)[row]. */
    public double dot(int row, double[] x) {
        double sum = 0;
        for (Term term : terms) {
            sum += term.sign() * x[term.column(row)];
        }
        return sum;
    }

    /** sums += a multiple of one row. */
    public void addRow(int row, double multiple, double[] sums) {
        for (Term term : terms) {
            sums[term.column(row)] += term.sign() * multiple;
        }
    }

    /** block[i] = (M x)[from + i]. Two or three terms share one loop, so that their loads overlap. */
    public void multiply(double[] x, int from, int count, double[] block) {
        if (terms.length == 3 && !signed) {
            Term first = terms[0];
            Term second = terms[1];
            Term third = terms[2];
            for (int i = 0; i < count; i++) {
                block[i] = x[first.column(from + i)] + x[second.column(from + i)] + x[third.column(from + i)];
            }
            return;
        }
        if (terms.length == 2 && !signed) {
            Term first = terms[0];
            Term second = terms[1];
            for (int i = 0; i < count; i++) {
                block[i] = x[first.column(from + i)] + x[second.column(from + i)];
            }
            return;
        }
        Arrays.fill(block, 0, count, 0);
        for (Term term : terms) {
            term.addTo(block, from, count, x);
        }
    }

    /** e^x, if {@link #multiplyOut} then beats an exponential for each row and no partial product can leave the doubles; otherwise null. */
    public double @Nullable [] exponentials(double[] x) {
        return !signed && rows >= 4L * columns && Arrays.stream(x).allMatch(item -> Math.abs(item) * terms.length < 700)
                ? Arrays.stream(x).map(Math::exp).toArray()
                : null;
    }

    /** products[row] = the product of the row's factors, for some rows. */
    public void multiplyOut(double[] factors, int from, int count, double[] products) {
        Arrays.fill(products, from, from + count, 1);
        for (Term term : terms) {
            for (int row = from; row < from + count; row++) {
                products[row] *= factors[term.column(row)];
            }
        }
    }

    /** sums += MᵀW M x over some rows of three terms without a sign, fused into one loop since solvers spend most of their time here. */
    void addCubicNormalProduct(double[] x, double @Nullable [] weights, int from, int to, double[] sums) {
        Term first = terms[0];
        Term second = terms[1];
        Term third = terms[2];
        for (int row = from; row < to; row++) {
            int i = first.column(row);
            int j = second.column(row);
            int k = third.column(row);
            double product = weights == null ? x[i] + x[j] + x[k] : (x[i] + x[j] + x[k]) * weights[row];
            sums[i] += product;
            sums[j] += product;
            sums[k] += product;
        }
    }

    /** The same for rows of width 2. */
    void addPairNormalProduct(double[] x, double @Nullable [] weights, int from, int to, double[] sums) {
        Term first = terms[0];
        Term second = terms[1];
        double sign = first.sign() * second.sign();
        for (int row = from; row < to; row++) {
            int i = first.column(row);
            int j = second.column(row);
            double product = weights == null ? x[i] + sign * x[j] : (x[i] + sign * x[j]) * weights[row];
            sums[i] += product;
            sums[j] += sign * product;
        }
    }

    /** sums += Mᵀ block, where the block holds the rows from {@code from} on. */
    public void scatter(double[] block, int from, int count, double[] sums) {
        for (Term term : terms) {
            term.scatter(block, from, count, sums);
        }
    }

    /** A row's sum of coefficients. Adding 1/level to every column adds 1 to every row. */
    public int level() {
        return Arrays.stream(terms).mapToInt(Term::sign).sum();
    }

    /** The rows with only these terms. */
    public Design ofSlots(int... slots) {
        return new Design(Arrays.stream(slots).mapToObj(this::term).toList(), rows, columns);
    }

    /** An x at which every row is higher by this amount, unless the level is 0. */
    public double[] raised(double[] x, double amount) {
        int level = level();
        return amount == 0 || level == 0
                ? x
                : Arrays.stream(x).map(item -> item + amount / level).toArray();
    }

    /** Each slot's coefficient, as a new array. */
    public double[] coefficients() {
        return Arrays.stream(terms).mapToDouble(Term::sign).toArray();
    }

    /** The dimension of the moves between the terms' blocks that change no row. */
    public int rescalings() {
        return Math.max(
                signed ? 1 : 0,
                (int) Arrays.stream(terms).mapToInt(Term::offset).distinct().count() - 1);
    }
}
