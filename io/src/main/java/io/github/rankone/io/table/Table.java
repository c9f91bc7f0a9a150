package io.github.rankone.io.table;

import io.github.rankone.internal.model.Entries;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds. The arrays run parallel to the entries and may be longer than their count.
 *
 * @param valueName the heading of the value column, or "value"
 * @param weights finite and not negative; null unless a weight column was asked for
 * @param exposure finite and not negative; null unless an exposure column was asked for
 * @param description how the file was read, in one line, such as "long CSV, 3 entries, site (2) × crop (2), ..."
 * @param notes what the reader inferred, for standard error
 * @param warnings what is probably not meant, for standard error
 */
public record Table(
        Entries entries,
        List<Mode> modes,
        LineMap lines,
        String valueName,
        double @Nullable [] weights,
        double @Nullable [] exposure,
        String description,
        List<String> notes,
        List<String> warnings) {
    /** A table of entries that came from no file, with modes numbered from 1. */
    public static Table of(Entries entries) {
        List<Mode> modes = new ArrayList<>();
        for (int mode = 0; mode < entries.order(); mode++) {
            modes.add(Mode.numbered(Mode.defaultName(mode), entries.size(mode)));
        }
        return new Table(entries, List.copyOf(modes), new LineMap(), "value", null, null, "", List.of(), List.of());
    }

    /** The line, or the row of a sheet, on which an entry stands; 0 where the format has none. */
    public int line(int position) {
        return lines.line(position);
    }
}
