package io.github.rankone.internal.model;

import io.github.rankone.Certificate;
import io.github.rankone.Entry;
import io.github.rankone.Structure;
import io.github.rankone.internal.job.Job;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * Some of a tensor's entries.
 *
 * @param positions where each stands in the whole; null if this is the whole
 */
public record Batch(Entries entries, int @Nullable [] positions) {
    public int count() {
        return entries.count();
    }

    public int position(int row) {
        return positions == null ? row : positions[row];
    }

    public Entry entry(int row) {
        Entry entry = entries.entry(row);
        return new Entry(position(row), entry.index(), entry.value(), entry.imaginary());
    }

    public Batch select(int[] rows) {
        return select(rows, Job.unlimited(1));
    }

    public Batch select(int[] rows, Job job) {
        return new Batch(entries.select(rows, job), positions == null ? rows : Gather.of(positions, rows));
    }

    /** These entries, then the others. */
    public Batch join(Batch other) {
        EntriesBuilder joined = new EntriesBuilder(entries.shape(), entries.structure());
        IntList places = new IntList();
        for (Batch part : List.of(this, other)) {
            for (int row = 0; row < part.count(); row++) {
                joined.addComplex(part.entries.values()[row], part.entries.imaginary(row), part.entries.index(row));
                places.add(part.position(row));
            }
        }
        return new Batch(joined.build(), places.toArray());
    }

    /** A certificate of these rows in the order of the data, or with the zero first. Its terms are made on demand. */
    public Certificate certificate(Certificate.Kind kind, int[] rows, double @Nullable [] powers) {
        long[] sorted = new long[rows.length];
        for (int i = 0; i < rows.length; i++) {
            sorted[i] = (long) position(rows[i]) << 32 | i;
        }
        Arrays.sort(sorted, kind == Certificate.Kind.ZERO ? 1 : 0, sorted.length);
        int[] order = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            order[i] = (int) sorted[i];
        }
        return new Certificate(
                kind == Certificate.Kind.RATIO && entries.structure() == Structure.HERMITIAN
                        ? Certificate.Kind.MODULUS
                        : kind,
                new Terms(select(Gather.of(rows, order)), powers == null ? null : Gather.of(powers, order)));
    }

    private static final class Terms extends AbstractList<Certificate.Term> implements RandomAccess {
        private final Batch cited;
        private final double @Nullable [] powers;

        Terms(Batch cited, double @Nullable [] powers) {
            this.cited = cited;
            this.powers = powers;
        }

        @Override
        public Certificate.Term get(int i) {
            // A product and its inverse say the same, so the first power is made positive.
            return new Certificate.Term(cited.entry(i), powers == null ? 1 : powers[i] * Math.signum(powers[0]));
        }

        @Override
        public int size() {
            return cited.count();
        }
    }
}
