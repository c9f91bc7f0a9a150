package io.github.rankone.io.read;

import io.github.rankone.io.table.InputException;
import io.github.rankone.io.table.Mode;
import io.github.rankone.io.table.ReadOptions;
import io.github.rankone.io.table.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a format's reader found, before the checks that all formats share.
 *
 * @param kind the format and layout, in a few words
 * @param valueName null if the format has no columns to name
 */
record Draft(
        String kind,
        EntryBuffer entries,
        List<Mode> modes,
        @Nullable String valueName) {
    Table toTable(Reading reading) {
        if (entries.count() == 0) {
            throw noEntries();
        }
        ReadOptions options = reading.options();
        List<Mode> named = valueName == null ? namedByOptions(options) : modes;
        int[] shape = new int[named.size()];
        List<String> sizes = new ArrayList<>();
        for (int mode = 0; mode < shape.length; mode++) {
            shape[mode] = named.get(mode).size();
            String name = named.get(mode).name();
            sizes.add(name.equals(Mode.defaultName(mode)) ? "" + shape[mode] : name + " (" + shape[mode] + ")");
            if (options.symmetric() && shape[mode] != shape[0]) {
                throw new InputException(
                        "--symmetric needs modes of one size, not " + shape[0] + " and " + shape[mode]);
            }
        }
        List<String> description = new ArrayList<>();
        description.add(kind);
        description.add(Reading.count(entries.count(), "entry", "entries") + " in " + String.join(" × ", sizes));
        description.addAll(reading.traits());
        entries.trim();
        return new Table(
                entries.toEntries(shape, options.symmetric()),
                List.copyOf(named),
                entries.lines(),
                valueName == null ? "value" : valueName,
                entries.weights(),
                entries.exposure(),
                String.join(", ", description),
                reading.notes(),
                reading.warnings());
    }

    static InputException noEntries() {
        return new InputException("the file holds no entries");
    }

    /** Where there are no columns to pick, --modes gives the modes their names. */
    private List<Mode> namedByOptions(ReadOptions options) {
        for (String flag : List.of("value", "weight", "exposure")) {
            if (options.toMap().containsKey(flag)) {
                throw new InputException("--" + flag + " names a column of a long table, and this is read as " + kind);
            }
        }
        List<String> names = options.modes();
        if (names.isEmpty()) {
            return modes;
        }
        if (names.size() != modes.size()) {
            throw new InputException("--modes names " + names.size() + " modes, and the file has " + modes.size());
        }
        List<Mode> named = new ArrayList<>();
        for (int mode = 0; mode < names.size(); mode++) {
            named.add(modes.get(mode).renamed(names.get(mode)));
        }
        return named;
    }
}
