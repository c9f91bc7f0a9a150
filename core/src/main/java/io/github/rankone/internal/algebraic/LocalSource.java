package io.github.rankone.internal.algebraic;

import io.github.rankone.CellStatus;
import io.github.rankone.internal.check.FactorCheck;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Anchor;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.internal.pattern.Support;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Entries in memory, scanned in parallel. */
final class LocalSource implements EntrySource {
    private static final int SLICE = 1 << 16;

    /** A column that the sample holds fewer times gets more of its entries. */
    private static final int LEAST_DEGREE = 3;

    private final Entries entries;
    private final Job job;
    private final int slices;
    private @Nullable Columns columns;

    LocalSource(Entries entries, Job job) {
        this.entries = entries;
        this.job = job;
        slices = entries.count() / SLICE + 1;
    }

    @Override
    public Columns columns() {
        if (columns == null) {
            columns = Columns.of(entries);
        }
        return columns;
    }

    @Override
    public Batch whole() {
        return new Batch(entries, null);
    }

    @Override
    public Batch sample(int size) {
        int[] chosen = Arrays.copyOf(Gather.spread(entries.count(), size), size + 1);
        chosen[size] = Anchor.find(entries, job);
        Batch sample = whole().select(chosen, job);
        int[] more = entriesOfRareColumns(sample);
        return more.length == 0 ? sample : sample.join(whole().select(more));
    }

    private int[] entriesOfRareColumns(Batch sample) {
        int[] degrees = Design.of(Support.nonZero(sample).entries(), columns()).degrees();
        if (Arrays.stream(degrees).min().orElseThrow() >= LEAST_DEGREE) {
            return new int[0];
        }
        Design design = Design.of(entries, columns());
        IntList[] candidates = new IntList[slices];
        job.parallel(slices, slice -> {
            candidates[slice] = new IntList();
            for (int entry = start(slice), end = start(slice + 1); entry < end; entry++) {
                if (hasRareColumn(design, entry, degrees) && !entries.isZero(entry)) {
                    candidates[slice].add(entry);
                }
            }
        });
        IntList chosen = new IntList();
        for (IntList list : candidates) {
            for (int entry : list.toArray()) {
                if (hasRareColumn(design, entry, degrees)) {
                    chosen.add(entry);
                    for (int column : design.row(entry)) {
                        degrees[column] += degrees[column] < LEAST_DEGREE ? 1 : 0;
                    }
                }
            }
        }
        return chosen.toArray();
    }

    private static boolean hasRareColumn(Design design, int entry, int[] degrees) {
        for (int slot = 0; slot < design.width(); slot++) {
            if (degrees[design.column(entry, slot)] < LEAST_DEGREE) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Audit audit(Completion completion, double tolerance, int limit) {
        FactorCheck check = new FactorCheck(entries, completion.factors());
        Determinacy determinacy = completion.determinacy();
        boolean allDetermined = determinacy.fixesLiveCells()
                && determinacy.live().cardinality() == columns().count();
        int[] worst = new int[slices];
        int[][] offenders = new int[slices][0];
        job.parallel(slices, slice -> {
            worst[slice] = check.worstEntry(start(slice), start(slice + 1));
            if (!allDetermined || (worst[slice] >= 0 && check.error(worst[slice]) > tolerance)) {
                offenders[slice] = offenders(slice, check, determinacy, tolerance);
            }
        });
        IntList kept = new IntList();
        long stride = Arrays.stream(offenders).mapToLong(found -> found.length).sum() / limit + 1;
        double residual = 0;
        for (int slice = 0, seen = 0; slice < slices; slice++) {
            residual = worst[slice] < 0 ? residual : Math.max(residual, check.error(worst[slice]));
            for (int entry : offenders[slice]) {
                if (seen++ % stride == 0 || entry == worst[slice]) {
                    kept.add(entry);
                }
            }
        }
        return new Audit(residual, whole().select(kept.toArray()));
    }

    private int[] offenders(int slice, FactorCheck check, Determinacy determinacy, double tolerance) {
        IntList found = new IntList();
        double[] errors = new double[FactorCheck.BLOCK];
        for (int from = start(slice), end = start(slice + 1); from < end; from += errors.length) {
            int count = Math.min(errors.length, end - from);
            check.errors(from, count, errors);
            for (int i = 0; i < count; i++) {
                boolean mayBeOpen = !determinacy.fixesLiveCells() || entries.isZero(from + i);
                if (errors[i] > tolerance
                        || (mayBeOpen && determinacy.status(entries.index(from + i)) != CellStatus.DETERMINED)) {
                    found.add(from + i);
                }
            }
        }
        return found.toArray();
    }

    private int start(int slice) {
        return Job.cut(entries.count(), slice, slices);
    }
}
