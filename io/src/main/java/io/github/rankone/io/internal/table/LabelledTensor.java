package io.github.rankone.io.internal.table;

import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.io.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds. The arrays run parallel to the entries and may be longer than their count.
 *
 * @param valueName the heading of the value column, or "value"
 * @param weights finite and not negative; null unless a weight column was asked for
 * @param exposure finite and not negative; null unless an exposure column was asked for
 * @param decimals the values are written with at least this many, as their trailing zeros show
 * @param tolerance the relative error that suits values in single or half precision; 0 for any others
 * @param description how the file was read, in one line, such as "long CSV, 3 entries, site (2) × crop (2), ..."
 * @param diagnostics what the reader inferred, and what is probably not meant
 */
public record LabelledTensor(
        Entries entries,
        List<Mode> modes,
        LineMap lines,
        String valueName,
        double @Nullable [] weights,
        double @Nullable [] exposure,
        FurtherColumns further,
        int decimals,
        double tolerance,
        String description,
        List<Diagnostic> diagnostics) {
    /** A table of entries that came from no file, with modes numbered from 1. */
    public static LabelledTensor of(Entries entries) {
        List<Mode> modes = new ArrayList<>();
        for (int mode = 0; mode < entries.order(); mode++) {
            modes.add(Mode.numbered(Mode.defaultName(mode), entries.size(mode)));
        }
        return new LabelledTensor(
                entries,
                List.copyOf(modes),
                new LineMap(),
                "value",
                null,
                null,
                FurtherColumns.NONE,
                0,
                0,
                "",
                List.of());
    }

    /** The entries with their weights, exposures, covariates and clusters. */
    public Observations observations() {
        return new Observations(new Batch(entries, null), weights, exposure, further.covariates(), further.clusters());
    }

    /** The same table with the weights and exposures of these rows, which are its own. */
    public LabelledTensor with(Observations rows) {
        return new LabelledTensor(
                entries,
                modes,
                lines,
                valueName,
                rows.weights(),
                rows.exposure(),
                further,
                decimals,
                tolerance,
                description,
                diagnostics);
    }

    /** The line, or the row of a sheet, on which an entry stands; 0 where the format has none. */
    public int line(int position) {
        return lines.line(position);
    }
}
