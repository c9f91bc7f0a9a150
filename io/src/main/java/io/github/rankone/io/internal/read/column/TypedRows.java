package io.github.rankone.io.internal.read.column;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.FormulaGuard;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.TypedColumn;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;

/** Makes entries of the rows of a long, typed table. Rows count from 1, as lines do. One without a value still names its labels. */
public final class TypedRows {
    private final TypedTable table;
    private final Roles roles;
    private final ReadContext reading;
    private final ValueParser values;
    private final LabelledModes modes;
    private final ColumnBuffer entries;
    private final ColumnBuffer unvalued;

    /** The rows that --where keeps. */
    private final BitSet kept = new BitSet();

    public TypedRows(TypedTable table, Roles assigned, ReadContext reading) {
        this.table = table;
        roles = assigned.withCategories(
                column -> table.column(column) instanceof TypedColumn.Texts texts
                        && (texts.ordered() || !table.isNumeric(column)),
                reading.options());
        this.reading = reading;
        reading.takeLabelsAsTheyAre();
        values = new ValueParser(reading);
        modes = new LabelledModes(roles.modeNames(), roles.terms().columns(), reading);
        entries = new ColumnBuffer(roles.modes().length, reading.job());
        unvalued = new ColumnBuffer(roles.modes().length, reading.job());
        entries.keepFurther(roles.numbers().length - 1);
    }

    /** The kind names the format in a few words. */
    public Frame read(String kind) {
        filter();
        if (reading.options().dropsIncomplete()) {
            dropIncomplete();
        }
        int[][] indices = indices();
        List<TypedColumn.Numbers> numbers = IntStream.range(0, roles.numbers().length)
                .mapToObj(this::numbers)
                .toList();
        int[] index = new int[indices.length];
        int from = 0;
        for (int row = 0, rows = table.rows(); row < rows; row++) {
            if (kept.get(row) && hasValue(numbers.get(0), row)) {
                continue;
            }
            addRun(indices, numbers, from, row);
            from = row + 1;
            if (kept.get(row)) {
                for (int mode = 0; mode < index.length; mode++) {
                    index[mode] = indices[mode][row];
                }
                unvalued.add(index, 0, 0, row + 1);
            }
        }
        addRun(indices, numbers, from, table.rows());
        if (entries.count() == 0) {
            throw Messages.noEntries();
        }
        return entries.toFrame(kind, modes.resolve(entries, unvalued), roles.numberNames())
                .with(roles.terms());
    }

    /** How many of the rows that were read have no value. */
    public int unvalued() {
        return unvalued.count();
    }

    private void filter() {
        kept.set(0, table.rows());
        RowFilter filter = new RowFilter(table.names(), reading.options());
        if (!reading.options().where().isEmpty()) {
            IntStream.range(0, table.rows())
                    .filter(row ->
                            !filter.keeps(position -> table.column(position).text(row)))
                    .forEach(kept::clear);
        }
        filter.finish(reading);
    }

    private void dropIncomplete() {
        BitSet incomplete = new BitSet();
        for (int mode = 0; mode < roles.modes().length; mode++) {
            TypedColumn.Texts labels = table.column(roles.modes()[mode]).asTexts();
            BitSet blank = new BitSet();
            IntStream.range(0, labels.labels().size())
                    .filter(code -> labels.labels().get(code).isEmpty())
                    .forEach(blank::set);
            if (!reading.options().isOtherMode(mode)) {
                kept.stream()
                        .filter(row -> labels.codes()[row] < 0 || blank.get(labels.codes()[row]))
                        .forEach(incomplete::set);
            }
        }
        for (int role = 1; role < roles.numbers().length; role++) {
            double[] numbers = numbers(role).real();
            kept.stream()
                    .filter(row -> Double.isNaN(numbers[row]) || values.isMarker(numbers[row]))
                    .forEach(incomplete::set);
        }
        kept.andNot(incomplete);
        incomplete.stream().forEach(row -> reading.dropIncomplete(row + 1));
    }

    /** Each row's provisional index in each column of labels. A label's text is looked up once. */
    private int[][] indices() {
        TypedColumn.Texts[] columns = new TypedColumn.Texts[roles.modes().length];
        int[][] ids = new int[columns.length][];
        int[][] indices = new int[columns.length][table.rows()];
        for (int mode = 0; mode < columns.length; mode++) {
            reading.job().checkpoint();
            columns[mode] = table.column(roles.modes()[mode]).asTexts();
            ids[mode] = new int[columns[mode].labels().size()];
            Arrays.fill(ids[mode], -1);
            if (!table.isNumeric(roles.modes()[mode])) {
                modes.holdsTexts(mode);
            }
            if (columns[mode].ordered()) {
                nameInOrder(mode, columns[mode], ids[mode]);
            }
        }
        // Modes that share their labels must meet them row by row. Any other one is looked up beside the rest.
        int sharing = reading.options().sharing(roles.terms().columns());
        InputException[] faults = new InputException[columns.length];
        reading.job().parallel(columns.length, mode -> {
            try {
                if (mode == 0 || mode >= sharing) {
                    lookUp(mode, mode == 0 ? Math.max(1, sharing) : mode + 1, columns, ids, indices);
                }
            } catch (InputException bad) {
                faults[mode] = bad;
            }
        });
        for (InputException fault : faults) {
            if (fault != null) {
                throw fault;
            }
        }
        return indices;
    }

    private void lookUp(int firstMode, int endMode, TypedColumn.Texts[] columns, int[][] ids, int[][] indices) {
        boolean all = kept.cardinality() == table.rows();
        for (int row = 0, rows = table.rows(); row < rows; row++) {
            for (int mode = firstMode; mode < endMode && (all || kept.get(row)); mode++) {
                int code = columns[mode].codes()[row];
                int id = code >= 0 && code < ids[mode].length ? ids[mode][code] : -1;
                if (id < 0) {
                    id = id(mode, columns[mode], row);
                    if (code >= 0 && code < ids[mode].length) {
                        ids[mode][code] = id;
                    }
                }
                indices[mode][row] = id;
            }
        }
    }

    /** A category's labels keep their order, less those that no row has. */
    private void nameInOrder(int mode, TypedColumn.Texts column, int[] ids) {
        int[] firstRows = new int[ids.length];
        Arrays.fill(firstRows, -1);
        for (int row = kept.length() - 1; row >= 0; row = kept.previousSetBit(row - 1)) {
            if (column.codes()[row] >= 0) {
                firstRows[column.codes()[row]] = row;
            }
        }
        Arrays.setAll(ids, code -> firstRows[code] < 0 ? -1 : id(mode, column, firstRows[code]));
    }

    private int id(int mode, TypedColumn.Texts column, int row) {
        String label = column.text(row);
        if (label.isEmpty() && !reading.options().isOtherMode(mode)) {
            throw Fault.BAD_LABEL.refusal(
                    row + 1,
                    "the column " + Messages.quote(roles.modeNames().get(mode))
                            + " has no label here; fill it in, or pass --drop-incomplete");
        }
        for (int at = 0; at < label.length(); at += Character.charCount(label.codePointAt(at))) {
            if (Character.isSurrogate(label.charAt(at)) && Character.isBmpCodePoint(label.codePointAt(at))) {
                throw Fault.BAD_LABEL.refusal(row + 1, "a label holds half of a surrogate pair, which no file can");
            }
        }
        return modes.id(mode, FormulaGuard.add(label), row + 1);
    }

    /** A category is never numbers, nor has a text a logarithm, and true and false are values only if they are named so. */
    private TypedColumn.Numbers numbers(int role) {
        reading.job().checkpoint();
        int position = roles.numbers()[role];
        TypedColumn column = table.column(position);
        boolean covariate = role >= roles.numbers().length - roles.terms().numericCovariates();
        if (column instanceof TypedColumn.Texts texts
                ? texts.ordered() || (covariate && !table.isNumeric(position))
                : role == 0 && !table.isNumeric(position) && reading.options().value() == null) {
            throw Fault.BAD_VALUE.refusal("the column "
                    + Messages.quote(table.names().get(position)) + " holds labels, and numbers are needed"
                    + (covariate
                            ? "; make it a mode, or give it a type of numbers"
                            : role == 0 ? "; name the values with --value" : ""));
        }
        if (column instanceof TypedColumn.Numbers numbers) {
            return numbers;
        }
        if (column instanceof TypedColumn.Words words && words.meaning().number() != null) {
            LongToDoubleFunction number = words.meaning().number();
            double[] real = new double[table.rows()];
            for (int row = 0; row < real.length; row++) {
                real[row] = number.applyAsDouble(words.words()[row]);
            }
            words.missing().stream().forEach(row -> real[row] = Double.NaN);
            return new TypedColumn.Numbers(real, null);
        }
        TypedColumn.Texts texts = column.asTexts();
        if (table.isNumeric(position)
                && texts.labels().stream()
                        .allMatch(text -> text.isEmpty() || !Double.isNaN(Fields.plainNumber(text)))) {
            // Numbers that are too wide for a word come as digits, to which no decimal mark of the user's applies.
            double[] numbers =
                    texts.labels().stream().mapToDouble(Fields::plainNumber).toArray();
            return new TypedColumn.Numbers(
                    Arrays.stream(texts.codes())
                            .mapToDouble(code -> code < 0 ? Double.NaN : numbers[code])
                            .toArray(),
                    null);
        }
        return parsed(texts, table.names().get(position));
    }

    /** Texts are read as the values of any other file are, which gives complex numbers a way in. */
    private TypedColumn.Numbers parsed(TypedColumn.Texts texts, String name) {
        values.chooseMark(texts.labels().subList(0, Math.min(texts.labels().size(), 1000)), '\0');
        TypedColumn.Numbers numbers = new TypedColumn.Numbers(new double[table.rows()], new double[table.rows()]);
        double[] imaginary = Objects.requireNonNull(numbers.imaginary());
        for (int row = kept.nextSetBit(0); row >= 0; row = kept.nextSetBit(row + 1)) {
            try {
                boolean given = values.read(Fields.trim(texts.text(row)), row + 1);
                numbers.real()[row] = given ? values.real() : Double.NaN;
                imaginary[row] = given ? values.imaginary() : 0;
            } catch (InputException bad) {
                throw new InputException(
                        bad.getMessage() + "; the column " + Messages.quote(name) + " is read as numbers", bad);
            }
        }
        return numbers;
    }

    private boolean hasValue(TypedColumn.Numbers numbers, int row) {
        double real = numbers.real()[row];
        double imaginary = numbers.imaginary() == null ? 0 : numbers.imaginary()[row];
        if (Double.isInfinite(real) || Double.isInfinite(imaginary)) {
            throw Fault.BAD_VALUE.refusal(row + 1, "the value is infinite; make it NaN if it is missing");
        }
        if (Double.isNaN(real) || Double.isNaN(imaginary) || (imaginary == 0 && values.isMarker(real))) {
            return false;
        }
        if (imaginary != 0 && !reading.options().complex()) {
            throw Fault.BAD_VALUE.refusal(row + 1, numbers.text(row) + ValueParser.needsComplexField());
        }
        return true;
    }

    /** Adds consecutive rows that all have values. A further number that is complex or marked as missing becomes NaN. */
    private void addRun(int[][] indices, List<TypedColumn.Numbers> numbers, int from, int to) {
        if (from == to) {
            return;
        }
        int first = entries.addAll(indices, numbers.get(0).real(), from, to, from + 1, (double) to / table.rows());
        double[] imaginary = numbers.get(0).imaginary();
        if (imaginary != null) {
            entries.setImaginary(first, imaginary, from, to);
        }
        for (int further = 1; further < numbers.size(); further++) {
            TypedColumn.Numbers column = numbers.get(further);
            for (int row = from; row < to; row++) {
                boolean real = (column.imaginary() == null || column.imaginary()[row] == 0)
                        && !values.isMarker(column.real()[row]);
                entries.further(further - 1)[first + row - from] = real ? column.real()[row] : Double.NaN;
            }
        }
    }
}
