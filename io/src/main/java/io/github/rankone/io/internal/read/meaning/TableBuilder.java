package io.github.rankone.io.internal.read.meaning;

import io.github.rankone.Structure;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.LongIds;
import io.github.rankone.internal.model.Names;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.column.Roles;
import io.github.rankone.io.internal.read.column.Terms;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.FurtherColumns;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.NumberText;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds the table from the columns of any format, with the checks and the changes that all formats share. */
public final class TableBuilder {
    private TableBuilder() {}

    public static LabelledTensor build(Frame read, ReadContext reading) {
        if (read.rows() == 0) {
            throw Messages.noEntries();
        }
        ReadSettings options = reading.options();
        Frame frame = read.numbers().get(0).name() == null ? named(read, options) : read;
        reading.tellOfIncomplete();
        checkAmounts(frame, options);
        checkSharing(frame, options);
        checkParts(frame, options);
        reading.unmetMarkers().stream()
                .filter(marker -> !ValueParser.isUsualMarker(marker))
                .forEach(marker -> reading.tell(ReadingCode.UNUSED_OPTION
                        .of("--missing " + Messages.quote(marker))
                        .settledBy("--missing")));
        frame = Ignored.apply(frame, reading);
        frame = Twins.apply(frame, reading);
        frame = Repeats.apply(frame, reading);
        frame = Margins.apply(frame, reading);
        checkRatios(frame, options);
        return table(Increments.apply(frame, reading), reading);
    }

    private static void checkSharing(Frame frame, ReadSettings options) {
        String option = "--" + Names.of(options.structure());
        int sharing = options.sharing(frame.order());
        if (options.structure().isLinked() && sharing < 2) {
            throw new InputException(option + " needs two modes, and the table has one");
        }
        List<String> sizes = IntStream.range(0, sharing)
                .mapToObj(mode -> "" + frame.mode(mode).size())
                .distinct()
                .toList();
        if (sizes.size() > 1) {
            throw new InputException(option + " needs modes of one size, not " + String.join(" and ", sizes));
        }
        if (options.structure().isLinked()
                && options.modes().isEmpty()
                && frame.order() > 2
                && !frame.mode(2).isNumbered()
                && Collections.disjoint(used(frame, 0), used(frame, 1))
                && !Collections.disjoint(used(frame, 1), used(frame, 2))) {
            throw new InputException(option + " links the first two modes, and "
                    + Messages.quote(frame.mode(0).name()) + " has no label of "
                    + Messages.quote(frame.mode(1).name()) + "; name the linked ones first in --modes");
        }
        if (options.sharesLabels() && frame.terms().modes().stream().anyMatch(mode -> mode.length > 1)) {
            throw new InputException(option + " cannot go with combined modes");
        }
    }

    private static Set<String> used(Frame frame, int mode) {
        return Arrays.stream(frame.indices(mode), 0, frame.rows())
                .distinct()
                .mapToObj(frame.mode(mode)::label)
                .collect(Collectors.toSet());
    }

    /** With the two parts of a complex number in two columns, the first would pass for a mode. */
    private static void checkParts(Frame frame, ReadSettings options) {
        Frame.NumberColumn values = frame.numbers().get(0);
        String name = values.name();
        if (options.complex()
                && options.value() == null
                && values.imaginary() == null
                && name != null
                && name.matches("(?i)(.*[ _.])?(im|imag|imaginary|phase|phi|arg|angle)([ _.(].*)?")) {
            throw Fault.BAD_VALUE.refusal(
                    "the last column, " + Messages.quote(name)
                            + ", seems to be one part of a complex number; write each value in one column, as in 1.5-2i, or name the column of values with --value");
        }
    }

    private static void checkRatios(Frame frame, ReadSettings options) {
        Frame.NumberColumn values = frame.numbers().get(0);
        for (int row = 0; options.structure() == Structure.RECIPROCAL && row < frame.rows(); row++) {
            if (values.real()[row] == 0 && (values.imaginary() == null || values.imaginary()[row] == 0)) {
                throw Fault.BAD_VALUE.refusal(
                        frame.lines().line(row), "no ratio is 0; if that stands for a missing value, pass --missing 0");
            }
        }
    }

    private static LabelledTensor table(Frame frame, ReadContext reading) {
        ReadSettings options = reading.options();
        Frame.NumberColumn values = frame.numbers().get(0);
        List<Frame.LabelColumn> labels = frame.terms().modes().stream()
                .map(columns -> Combinations.of(frame, columns))
                .toList();
        List<Mode> modes = labels.stream().map(Frame.LabelColumn::mode).toList();
        int[] shape = modes.stream().mapToInt(Mode::size).toArray();
        int[][] indices = labels.stream().map(Frame.LabelColumn::indices).toArray(int[][]::new);
        return new LabelledTensor(
                new Entries(shape, options.structure(), frame.rows(), indices, values.real(), values.imaginary()),
                modes,
                frame.lines(),
                Objects.requireNonNullElse(values.name(), "value"),
                amounts(frame, "weight", options),
                amounts(frame, "exposure", options),
                further(frame, reading),
                reading.decimals(),
                tolerance(frame, reading),
                describe(frame, modes, reading),
                reading.diagnostics());
    }

    /** A column of labels or weights may be the one in single precision, so the values must show it themselves. */
    private static double tolerance(Frame frame, ReadContext reading) {
        double tolerance = reading.storedTolerance();
        if (tolerance == 0
                || Arrays.stream(frame.values(), 0, frame.rows()).anyMatch(value -> (float) value != value)) {
            return 0;
        }
        reading.tell(ReadingCode.LOW_PRECISION.of(tolerance > 1e-3 ? "half" : "single", NumberText.exact(tolerance)));
        return tolerance;
    }

    private static FurtherColumns further(Frame frame, ReadContext reading) {
        Terms terms = frame.terms();
        return new FurtherColumns(
                Covariates.of(frame, reading),
                terms.clusters().stream()
                        .map(way -> way.length == 1 && !frame.mode(way[0]).isNumbered()
                                ? frame.indices(way[0])
                                : LongIds.ofRows(
                                        Arrays.stream(way)
                                                .mapToObj(frame::indices)
                                                .toList(),
                                        frame.rows()))
                        .toArray(int[][]::new),
                Arrays.stream(terms.by()).mapToObj(frame::mode).toList(),
                Arrays.stream(terms.by()).mapToObj(frame::indices).toArray(int[][]::new));
    }

    private static String describe(Frame frame, List<Mode> modes, ReadContext reading) {
        List<String> sizes = new ArrayList<>();
        for (int position = 0; position < modes.size(); position++) {
            Mode mode = modes.get(position);
            sizes.add(
                    mode.name().equals(Mode.defaultName(position))
                            ? "" + mode.size()
                            : mode.name() + " (" + mode.size() + ")");
        }
        List<String> description = new ArrayList<>(List.of(
                frame.kind(), Messages.count(frame.rows(), "entry", "entries") + " in " + String.join(" × ", sizes)));
        description.addAll(reading.traits());
        return String.join(", ", description);
    }

    /** The column with this role; null if there is none. */
    private static double @Nullable [] amounts(Frame frame, String role, ReadSettings options) {
        int place = Roles.numberRoles(options).indexOf(role);
        return place < 0 ? null : frame.numbers().get(place).real();
    }

    private static void checkAmounts(Frame frame, ReadSettings options) {
        for (String role : List.of("weight", "exposure")) {
            double[] amounts = amounts(frame, role, options);
            for (int row = 0; amounts != null && row < frame.rows(); row++) {
                if (!(amounts[row] >= 0 && amounts[row] < Double.POSITIVE_INFINITY)) {
                    throw Fault.BAD_VALUE.refusal(
                            frame.lines().line(row),
                            "the " + role + " must be a number from 0 up, "
                                    + (Double.isNaN(amounts[row])
                                            ? "and there is none; --drop-incomplete leaves such rows out"
                                            : "not " + amounts[row]));
                }
            }
        }
    }

    /** Where there are no columns to pick, --modes gives the modes their names. */
    private static Frame named(Frame frame, ReadSettings options) {
        String option = options.where().isEmpty() ? options.columnOption() : "where";
        if (option != null) {
            throw new InputException(
                    "--" + option + " names a column of a long table, and this is read as " + frame.kind());
        }
        List<String> names = options.modes();
        if (names.isEmpty()) {
            return frame;
        }
        if (names.size() != frame.order()) {
            throw new InputException("--modes names " + names.size() + " modes, and the file has " + frame.order());
        }
        List<Frame.LabelColumn> labels = IntStream.range(0, names.size())
                .mapToObj(mode -> new Frame.LabelColumn(frame.mode(mode).renamed(names.get(mode)), frame.indices(mode)))
                .toList();
        return new Frame(frame.kind(), frame.rows(), labels, frame.numbers(), frame.lines(), frame.terms());
    }
}
