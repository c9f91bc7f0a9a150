package io.github.rankone.internal.algebraic;

import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Completion;
import org.jspecify.annotations.Nullable;

/** Entries that can be sampled and scanned, in memory or on a cluster. */
public interface EntrySource {
    /**
     * What a pass over all entries finds.
     *
     * @param residual the largest relative error
     * @param offenders entries that are violated or not determined: the worst one, and an even share of the others
     */
    record Audit(double residual, Batch offenders) {}

    Columns columns();

    /** All entries, or null if they are not in memory. */
    @Nullable
    Batch whole();

    /** About this many entries, spread evenly, with the largest entry among them. */
    Batch sample(int size);

    /** Holds a completion against every entry, and returns about {@code limit} offenders at most. */
    Audit audit(Completion completion, double tolerance, int limit);
}
