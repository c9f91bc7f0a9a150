package io.github.rankone.io.internal.read.column;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.table.Covariate;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a long table are its modes and which its numbers, by position. The roles are given before the rows
 * are read, so that a format reads only the columns in use, each as its type.
 *
 * @param modes all columns of labels, of which the terms say more
 * @param numbers one for each of {@link #numberRoles}, and then for each covariate; a column may have several
 * @param names the heading of every column; empty where there is none
 */
public record Roles(int[] modes, int[] numbers, List<String> names, Terms terms) {
    private static final int NONE = -1;

    /** The most columns that {@link ReadSettings#OTHER_MODES} adds. */
    private static final int MOST_OTHERS = 8;

    /**
     * What is known of a column before it is read.
     *
     * @param notANumber for a column of text, the fault that it would have as numbers; otherwise null
     * @param hasFewLabels whether its first rows repeat a few labels, as a line of business does
     */
    public record Candidate(int position, @Nullable InputException notANumber, boolean hasFewLabels) {
        public Candidate(int position, @Nullable InputException notANumber) {
            this(position, notANumber, false);
        }
    }

    /** The value, and then the other columns of numbers that the options name. */
    public static List<String> numberRoles(ReadSettings options) {
        return Stream.of("value", "weight", "exposure")
                .filter(role -> role.equals("value") || options.written().containsKey(role))
                .toList();
    }

    /** By the options; by default the value is the last column and the modes are the others. */
    public static Roles assign(List<String> names, List<Candidate> columns, int headerLine, ReadContext reading) {
        ReadSettings options = reading.options();
        List<Integer> taken = new ArrayList<>();
        int weight = find("--weight", options.weight(), names, taken);
        int exposure = find("--exposure", options.exposure(), names, new ArrayList<>());
        taken.add(exposure);
        int value = find("--value", options.value(), names, taken);
        List<int[]> modes = new ArrayList<>();
        for (String mode : options.modes()) {
            int[] parts = findParts("--modes", mode, names, taken);
            if (modes.stream().anyMatch(other -> Arrays.equals(other, parts))) {
                throw new InputException("--modes names " + Messages.quote(mode) + " twice");
            }
            modes.add(parts);
        }
        int[] by = options.by().stream()
                .mapToInt(column -> find("--by", column, names, new ArrayList<>(taken)))
                .distinct()
                .toArray();
        List<int[]> clusters = options.cluster().stream()
                .map(way -> findParts("--cluster", way, names, taken))
                .toList();
        List<Covariate> covariates = options.covariates().stream()
                .map(name -> Covariate.of(name, column -> ColumnNames.indexOf(names, column) >= 0, options))
                .toList();
        List<Integer> onlyValue = List.of(value);
        int[] covariateColumns = covariates.stream()
                .mapToInt(covariate -> find("--covariates", covariate.column(), names, new ArrayList<>(onlyValue)))
                .toArray();
        Stream.concat(modes.stream(), Stream.of(by, covariateColumns))
                .flatMapToInt(Arrays::stream)
                .forEach(taken::add);
        // In a cell table of ours, all that follows the value describes it.
        int own = cellTableValue(names);
        List<Candidate> free = new ArrayList<>(columns);
        RowFilter filter = new RowFilter(names, options);
        free.removeIf(column -> (own > 0 && column.position() > own)
                || taken.contains(column.position())
                || filter.settles(column.position()));
        // The value's column may be headed like a label that is ignored, such as Total.
        for (Candidate column : List.copyOf(free)) {
            String name = names.get(column.position());
            boolean isValue = value == NONE
                    && column.position() == free.get(free.size() - 1).position()
                    && column.notANumber() == null;
            if (options.ignored().contains(name) && !isValue) {
                free.removeIf(other -> other.position() == column.position());
                reading.dropColumn(name);
            }
        }
        // A column of clusters stays a mode, but is not the value.
        List<Candidate> measures = free.stream()
                .filter(column ->
                        clusters.stream().flatMapToInt(Arrays::stream).noneMatch(part -> part == column.position()))
                .toList();
        if (value == NONE && !measures.isEmpty()) {
            Candidate last = measures.get(measures.size() - 1);
            free.removeIf(other -> other.position() == last.position());
            value = last.position();
            InputException fault = last.notANumber();
            if (fault != null && headerLine > 0 && free.stream().anyMatch(column -> column.notANumber() == null)) {
                throw new InputException(
                        fault.getMessage() + "; the value is the last column, " + describe(names, value)
                                + ", unless --value names another or --layout wide makes the table a matrix",
                        fault);
            }
        }
        int named = modes.size();
        for (Candidate column : free) {
            if ((options.modes().isEmpty()
                            || (options.otherModes() && column.hasFewLabels() && modes.size() < named + MOST_OTHERS))
                    && column.position() != own) {
                modes.add(new int[] {column.position()});
            }
        }
        if (value == NONE || modes.isEmpty()) {
            throw new InputException(headerLine, "no column is left for the " + (value == NONE ? "value" : "modes"));
        }
        List<Integer> labels = Stream.of(modes, List.of(by), clusters)
                .flatMap(List::stream)
                .flatMapToInt(Arrays::stream)
                .distinct()
                .boxed()
                .toList();
        UnaryOperator<int[]> placed =
                some -> Arrays.stream(some).map(labels::indexOf).toArray();
        return new Roles(
                labels.stream().mapToInt(column -> column).toArray(),
                IntStream.concat(
                                IntStream.of(value, weight, exposure).filter(column -> column != NONE),
                                Arrays.stream(covariateColumns))
                        .toArray(),
                names,
                new Terms(
                        (int) modes.stream()
                                .flatMapToInt(Arrays::stream)
                                .distinct()
                                .count(),
                        modes.stream().map(placed).toList(),
                        placed.apply(by),
                        clusters.stream().map(placed).toList(),
                        covariates,
                        Map.of()));
    }

    /** The same roles, in which indicators, and covariates whose columns hold texts, are read as labels. */
    public Roles withCategories(IntPredicate holdsTexts, ReadSettings options) {
        List<Integer> labels = new ArrayList<>(Arrays.stream(modes).boxed().toList());
        int first = numbers.length - terms.covariates().size();
        Map<Integer, Integer> categories = new HashMap<>();
        for (int j = 0; j < terms.covariates().size(); j++) {
            Covariate covariate = terms.covariates().get(j);
            int column = numbers[first + j];
            if (!covariate.logarithm()
                    && (options.references().containsKey(covariate.column()) || holdsTexts.test(column))) {
                if (!labels.contains(column)) {
                    labels.add(column);
                }
                categories.put(j, labels.indexOf(column));
            }
        }
        return new Roles(
                labels.stream().mapToInt(column -> column).toArray(),
                IntStream.range(0, numbers.length)
                        .filter(role -> !categories.containsKey(role - first))
                        .map(role -> numbers[role])
                        .toArray(),
                names,
                new Terms(
                        terms.columns(),
                        terms.modes(),
                        terms.by(),
                        terms.clusters(),
                        terms.covariates(),
                        Map.copyOf(categories)));
    }

    /** The columns that A:B combines, unless one has that very name. */
    public static List<String> parts(String name, List<String> names) {
        return ColumnNames.indexOf(names, name) >= 0
                ? List.of(name)
                : Arrays.stream(name.split(":", -1)).map(String::strip).toList();
    }

    /** None of them may be taken, or come twice. */
    static int[] findParts(String flag, String name, List<String> names, List<Integer> taken) {
        List<Integer> excluded = new ArrayList<>(taken);
        return parts(name, names).stream()
                .mapToInt(part -> find(flag, part, names, excluded))
                .toArray();
    }

    /** Whether some column is read both as labels and as numbers. */
    public boolean overlap() {
        return Arrays.stream(numbers).anyMatch(number -> Arrays.stream(modes).anyMatch(label -> label == number));
    }

    public int value() {
        return numbers[0];
    }

    /** The number of columns, beyond which a row must be empty. */
    public int width() {
        return names.size();
    }

    public List<String> modeNames() {
        return Arrays.stream(modes).mapToObj(names::get).toList();
    }

    /** A column without a heading in words is called "value". */
    public String[] numberNames() {
        return Arrays.stream(numbers)
                .mapToObj(names::get)
                .map(name -> name.isEmpty() || NumberSyntax.isNumber(name) ? "value" : name)
                .toArray(String[]::new);
    }

    /** The position of "value" if "status" follows it; otherwise −1. */
    public static int cellTableValue(List<String> names) {
        return Collections.indexOfSubList(names, List.of("value", "status"));
    }

    static String describe(List<String> names, int position) {
        return names.get(position).isEmpty() ? "" + (position + 1) : Messages.quote(names.get(position));
    }

    /** A column by its heading, or else by its number. */
    static int find(String flag, @Nullable String name, List<String> names, List<Integer> taken) {
        if (name == null) {
            return NONE;
        }
        int column = ColumnNames.indexOf(names, name);
        long number = Mode.wholeNumber(name);
        if (column >= 0 && names.lastIndexOf(names.get(column)) != column) {
            throw new InputException(
                    "two columns are headed " + Messages.quote(name) + "; give " + flag + " the number of one");
        }
        if (column < 0 && (number < 1 || number > names.size())) {
            throw new InputException(flag + " names " + Messages.quote(name) + ", and the columns are "
                    + (String.join("", names).isEmpty() ? "numbered from 1 to " + names.size() : Messages.list(names)));
        }
        column = column >= 0 ? column : (int) number - 1;
        if (taken.contains(column)) {
            throw new InputException(
                    "column " + describe(names, column) + " is named twice, the second time by " + flag);
        }
        taken.add(column);
        return column;
    }
}
