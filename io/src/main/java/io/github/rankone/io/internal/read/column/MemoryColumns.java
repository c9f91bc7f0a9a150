package io.github.rankone.io.internal.read.column;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.Covariate;
import io.github.rankone.io.internal.table.FormulaGuard;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.NumberText;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Columns that a program holds in arrays. They take the same way into a table as those of a long file. */
public final class MemoryColumns {
    /** A column of numbers, or of labels with each row's place among them. */
    private record Column(double @Nullable [] numbers, int[] codes, List<String> labels) {}

    private final List<String> names = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private int rows;

    public void addLabels(String name, int[] codes, List<String> labels) {
        add(name, codes.length, new Column(null, codes, labels));
    }

    /** Each row has its label's text, or null for none. */
    public void addLabels(String name, int count, IntFunction<@Nullable String> label) {
        add(name, count, encoded(count, label));
    }

    public void addNumbers(String name, double[] numbers) {
        add(name, numbers.length, new Column(numbers, new int[0], List.of()));
    }

    private void add(String name, int length, Column column) {
        if (!columns.isEmpty() && length != rows) {
            throw new InputException(
                    "the column " + Messages.quote(name) + " has " + length + " rows, and the others have " + rows);
        }
        rows = length;
        names.add(name);
        columns.add(column);
    }

    private static Column encoded(int count, IntFunction<@Nullable String> label) {
        Map<String, Integer> places = new LinkedHashMap<>();
        int[] codes = new int[count];
        for (int row = 0; row < count; row++) {
            String text = label.apply(row);
            codes[row] = text == null ? -1 : places.computeIfAbsent(text, unseen -> places.size());
        }
        return new Column(null, codes, List.copyOf(places.keySet()));
    }

    /** Rows count from 1, as lines do. One whose value is NaN is missing, and still names its labels. */
    public Frame toFrame(ReadContext reading) {
        names.stream().filter(reading.options().ignored()::contains).forEach(reading::dropColumn);
        Roles roles = Roles.assign(names, candidates(reading.options()), 0, reading);
        List<Column> labels =
                Arrays.stream(roles.modes()).mapToObj(this::asLabels).toList();
        double[][] numbers =
                Arrays.stream(roles.numbers()).mapToObj(this::asNumbers).toArray(double[][]::new);
        LabelledModes modes = new LabelledModes(roles.modeNames(), roles.terms().columns(), reading);
        ValueParser values = new ValueParser(reading);
        ColumnBuffer entries = new ColumnBuffer(labels.size(), reading.job());
        ColumnBuffer unvalued = new ColumnBuffer(labels.size(), reading.job());
        entries.keepFurther(numbers.length - 1);
        // An id plus 1 for each code, so that a label's text is looked up once.
        int[][] ids =
                labels.stream().map(column -> new int[column.labels().size()]).toArray(int[][]::new);
        int[] index = new int[labels.size()];
        RowFilter filter = new RowFilter(names, reading.options());
        for (int row : IntStream.range(0, rows)
                .filter(row -> filter.keeps(column -> text(column, row)))
                .toArray()) {
            for (int mode = 0; mode < index.length; mode++) {
                int code = labels.get(mode).codes()[row];
                if (code < 0 || code >= ids[mode].length) {
                    throw new InputException(
                            row + 1,
                            "the column " + Messages.quote(roles.modeNames().get(mode)) + " has no label here");
                }
                if (ids[mode][code] == 0) {
                    ids[mode][code] =
                            1 + modes.id(mode, field(labels.get(mode).labels().get(code), row + 1), row + 1);
                }
                index[mode] = ids[mode][code] - 1;
            }
            double value = numbers[0][row];
            if (Double.isInfinite(value)) {
                throw new InputException(row + 1, "the value is infinite; make it NaN if it is missing");
            }
            boolean missing = Double.isNaN(value) || values.isMarker(value);
            int position = (missing ? unvalued : entries).add(index, missing ? 0 : value, 0, row + 1);
            for (int further = 1; !missing && further < numbers.length; further++) {
                entries.further(further - 1)[position] = numbers[further][row];
            }
        }
        filter.finish(reading);
        if (entries.count() == 0) {
            throw new InputException("the columns hold no entries");
        }
        return entries.toFrame("columns", modes.resolve(entries, unvalued), roles.numberNames())
                .with(roles.terms());
    }

    /** The types are known, so the labels come first, and of the numbers only the last that has no other role. */
    private List<Roles.Candidate> candidates(ReadSettings options) {
        List<Integer> named = new ArrayList<>();
        Roles.find("--weight", options.weight(), names, named);
        named.add(Roles.find("--exposure", options.exposure(), names, new ArrayList<>()));
        Stream.of(options.modes(), options.by(), options.cluster())
                .flatMap(List::stream)
                .flatMap(name -> Roles.parts(name, names).stream())
                .forEach(part -> named.add(ColumnNames.indexOf(names, part)));
        options.covariates()
                .forEach(name -> named.add(ColumnNames.indexOf(
                        names, Covariate.of(name, names::contains).column())));
        List<Roles.Candidate> labels = new ArrayList<>();
        List<Roles.Candidate> numbers = new ArrayList<>();
        for (int position = 0; position < columns.size(); position++) {
            String name = names.get(position);
            if (columns.get(position).numbers() == null) {
                labels.add(new Roles.Candidate(position, null));
            } else if (options.value() == null
                    && !named.contains(position)
                    && !options.ignored().contains(name)
                    && !new RowFilter(names, options).settles(position)) {
                numbers.add(new Roles.Candidate(position, null));
            }
        }
        if (numbers.size() > 1) {
            throw new InputException("several columns hold numbers; name the one with the values");
        }
        labels.addAll(numbers);
        return labels;
    }

    /** A label as a file would hold it, so that the table reads back from one. */
    private static String field(String label, int row) {
        if (!StandardCharsets.UTF_8.newEncoder().canEncode(label)) {
            throw new InputException(row, "a label holds half of a surrogate pair, which no file can");
        }
        return FormulaGuard.add(Fields.trim(label));
    }

    private String text(int position, int row) {
        Column column = columns.get(position);
        double[] numbers = column.numbers();
        if (numbers != null) {
            return Double.isFinite(numbers[row]) ? NumberText.exact(numbers[row]) : "";
        }
        return column.codes()[row] < 0 || column.codes()[row] >= column.labels().size()
                ? ""
                : column.labels().get(column.codes()[row]);
    }

    private Column asLabels(int position) {
        double[] numbers = columns.get(position).numbers();
        return numbers == null
                ? columns.get(position)
                : encoded(rows, row -> Double.isFinite(numbers[row]) ? NumberText.exact(numbers[row]) : null);
    }

    private double[] asNumbers(int position) {
        double[] numbers = columns.get(position).numbers();
        if (numbers == null) {
            throw new InputException(
                    "the column " + Messages.quote(names.get(position)) + " holds labels, and numbers are needed");
        }
        return numbers;
    }
}
