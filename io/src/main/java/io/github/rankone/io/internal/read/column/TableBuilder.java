package io.github.rankone.io.internal.read.column;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds the table from the columns of any format, with the checks and the changes that all formats share. */
public final class TableBuilder {
    private TableBuilder() {}

    public static LabelledTensor build(Frame frame, ReadContext reading) {
        if (frame.rows() == 0) {
            throw Messages.noEntries();
        }
        ReadSettings options = reading.options();
        Frame.NumberColumn values = frame.numbers().get(0);
        List<Mode> modes = frame.labels().stream().map(Frame.LabelColumn::mode).toList();
        modes = values.name() == null ? named(modes, frame.kind(), options) : modes;
        int[] shape = modes.stream().mapToInt(Mode::size).toArray();
        List<String> sizes = new ArrayList<>();
        for (int mode = 0; mode < shape.length; mode++) {
            String name = modes.get(mode).name();
            sizes.add(name.equals(Mode.defaultName(mode)) ? "" + shape[mode] : name + " (" + shape[mode] + ")");
            if (options.symmetric() && shape[mode] != shape[0]) {
                throw new InputException(
                        "--symmetric needs modes of one size, not " + shape[0] + " and " + shape[mode]);
            }
        }
        List<String> description = new ArrayList<>(List.of(
                frame.kind(), Messages.count(frame.rows(), "entry", "entries") + " in " + String.join(" × ", sizes)));
        description.addAll(reading.traits());
        int[][] indices =
                frame.labels().stream().map(Frame.LabelColumn::indices).toArray(int[][]::new);
        return Adjustments.apply(
                new LabelledTensor(
                        new Entries(
                                shape, options.symmetric(), frame.rows(), indices, values.real(), values.imaginary()),
                        modes,
                        frame.lines(),
                        Objects.requireNonNullElse(values.name(), "value"),
                        amounts(frame, "weight", options),
                        amounts(frame, "exposure", options),
                        reading.decimals(),
                        String.join(", ", description),
                        reading.notes(),
                        reading.warnings()),
                options);
    }

    /** The column with this role, which must hold numbers from 0 up; null if there is none. */
    private static double @Nullable [] amounts(Frame frame, String role, ReadSettings options) {
        int place = Roles.numberRoles(options).indexOf(role);
        double[] amounts = place < 0 ? null : frame.numbers().get(place).real();
        for (int row = 0; amounts != null && row < frame.rows(); row++) {
            if (!(amounts[row] >= 0 && amounts[row] < Double.POSITIVE_INFINITY)) {
                throw new InputException(
                        frame.lines().line(row),
                        "the " + role + " must be a number from 0 up, "
                                + (Double.isNaN(amounts[row]) ? "and there is none" : "not " + amounts[row]));
            }
        }
        return amounts;
    }

    /** Where there are no columns to pick, --modes gives the modes their names. */
    private static List<Mode> named(List<Mode> modes, String kind, ReadSettings options) {
        for (String role : Roles.numberRoles(options)) {
            if (options.written().containsKey(role)) {
                throw new InputException("--" + role + " names a column of a long table, and this is read as " + kind);
            }
        }
        List<String> names = options.modes();
        if (!names.isEmpty() && names.size() != modes.size()) {
            throw new InputException("--modes names " + names.size() + " modes, and the file has " + modes.size());
        }
        return names.isEmpty()
                ? modes
                : IntStream.range(0, names.size())
                        .mapToObj(mode -> modes.get(mode).renamed(names.get(mode)))
                        .toList();
    }
}
