package io.github.rankone.io.internal.table;

import io.github.rankone.Structure;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Names;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Layout;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file. What is null, empty or marked as not given is inferred from the file. Immutable.
 *
 * @param covariates each a column, or log(COLUMN)
 * @param cluster up to two ways of clustering, each a column or several as A:B
 * @param by the columns that tell groups of rows apart
 * @param indexBase 0 or 1; −1 if not given
 * @param bare whether the table is wide and has no labels down its side
 * @param missing markers of a missing value, beside the usual ones
 * @param ignored labels whose entries are left out, each bare or as MODE=LABEL
 * @param where conditions on the rows, each as COLUMN=VALUE
 * @param sum whether the rows of one cell add up
 * @param keepAll whether labels that look like totals are data all the same
 * @param order the last mode's labels from first to last, or the word "file"
 * @param cumulative whether the values are running totals along the last mode
 * @param complex whether values may have an imaginary part
 * @param delimiter a space stands for any run of blanks; 0 if not given
 * @param decimalMark a point or a comma; 0 if not given
 * @param headerLine {@link #NO_HEADER}, or −1 if not given
 * @param written the options that were given, by their names on the command line, as a result file keeps them
 */
public record ReadSettings(
        int @Nullable [] shape,
        int indexBase,
        List<String> modes,
        @Nullable String value,
        @Nullable String weight,
        @Nullable String exposure,
        List<String> covariates,
        List<String> cluster,
        List<String> by,
        @Nullable Layout layout,
        boolean bare,
        @Nullable Format format,
        @Nullable String variable,
        @Nullable String sheet,
        List<String> missing,
        List<String> ignored,
        List<String> where,
        boolean sum,
        boolean keepAll,
        List<String> order,
        boolean cumulative,
        Structure structure,
        boolean complex,
        @Nullable Charset encoding,
        char delimiter,
        char decimalMark,
        int headerLine,
        Map<String, List<String>> written) {
    public static final ReadSettings DEFAULTS = parse(Map.of());

    public static final int NO_HEADER = 0;

    /** Among the modes, it stands for every further column with few labels. A label there may be blank. */
    public static final String OTHER_MODES = "...";

    /** Throws {@link InputException} for an unknown option or a bad value. */
    private static ReadSettings parse(Map<String, List<String>> written) {
        Parser given = new Parser(new TreeMap<>(written));
        List<Structure> structures = Stream.of(Structure.SYMMETRIC, Structure.RECIPROCAL, Structure.HERMITIAN)
                .filter(each -> given.flag(Names.of(each)))
                .toList();
        if (structures.size() > 1) {
            throw new InputException("give one of --symmetric, --reciprocal and --hermitian");
        }
        Structure structure = structures.isEmpty() ? Structure.GENERAL : structures.get(0);
        String layout = given.choice("layout", "long", "wide", "bare");
        ReadSettings settings = new ReadSettings(
                given.parsed(
                        "shape", ReadSettings::shape, "1 to " + Entries.MAX_ORDER + " positive sizes, as in 3x4x5"),
                natural(given.choice("index-base", "0", "1")),
                given.all("modes").stream()
                        .filter(mode -> !mode.equals(OTHER_MODES))
                        .toList(),
                given.text("value"),
                given.text("weight"),
                given.text("exposure"),
                given.all("covariates"),
                given.all("cluster"),
                given.all("by"),
                layout.isEmpty() ? null : layout.equals("long") ? Layout.LONG : Layout.WIDE,
                layout.equals("bare"),
                given.parsed("format", Format::named, "csv, tsv, xlsx, tns, toolbox, npy, npz, mat, mtx or parquet"),
                given.text("variable"),
                given.text("sheet"),
                given.all("missing"),
                given.all("ignore"),
                given.all("where"),
                given.flag("sum"),
                given.flag("keep-all"),
                given.all("order"),
                given.flag("cumulative"),
                structure,
                given.choice("field", "real", "complex").equals("complex") || structure == Structure.HERMITIAN,
                given.parsed("encoding", ReadSettings::charset, "a name such as utf-8, windows-1251 or shift_jis"),
                Objects.requireNonNullElse(
                        given.parsed("delimiter", ReadSettings::delimiter, "one punctuation mark, tab or space"), '\0'),
                Objects.requireNonNullElse(given.parsed("decimal", ReadSettings::decimalMark, "point or comma"), '\0'),
                Objects.requireNonNullElse(
                        given.parsed("header", ReadSettings::headerLine, "the header's line number, or none"), -1),
                Collections.unmodifiableMap(new TreeMap<>(written)));
        given.flag("drop-incomplete");
        if (given.all("reference").stream().anyMatch(choice -> choice.indexOf('=') < 1)) {
            throw new InputException("the reference label of a covariate is given as COLUMN=LABEL");
        }
        if (!given.left.isEmpty()) {
            throw new InputException("unknown reading option " + Messages.list(given.left.keySet()));
        }
        if (settings.cluster.size() > 2) {
            throw new InputException("--cluster takes one way of clustering or two; A:B combines columns into one");
        }
        if (new HashSet<>(settings.covariates).size() < settings.covariates.size()) {
            throw new InputException("--covariates names one twice");
        }
        for (String condition : settings.where) {
            if (condition.indexOf('=') < 1) {
                throw new InputException("--where takes COLUMN=VALUE, not " + Messages.quote(condition));
            }
        }
        return settings;
    }

    /** The first option that only a long table can follow, since it gives a column a role; null if there is none. */
    public @Nullable String columnOption() {
        for (String option : List.of("value", "weight", "exposure", "covariates", "cluster", "by")) {
            if (written.containsKey(option)) {
                return option;
            }
        }
        return null;
    }

    /** These settings with one option set, or cleared by an empty list. */
    public ReadSettings with(String option, List<String> values) {
        Map<String, List<String>> changed = new TreeMap<>(written);
        changed.put(option, List.copyOf(values));
        changed.values().removeIf(List::isEmpty);
        return changed.equals(written) ? this : parse(changed);
    }

    /** These settings with one option set, or cleared by null. */
    public ReadSettings with(String option, @Nullable String text) {
        return with(option, text == null ? List.of() : List.of(text));
    }

    public ReadSettings withStructure(Structure other) {
        ReadSettings cleared = with(Names.of(structure), List.of());
        return other == Structure.GENERAL ? cleared : cleared.with(Names.of(other), "true");
    }

    /** Whether rows that lack a label, a covariate, a weight or an exposure are left out, and not refused. */
    public boolean dropsIncomplete() {
        return written.getOrDefault("drop-incomplete", List.of()).stream().anyMatch("true"::equalsIgnoreCase);
    }

    /** By the column of a categorical covariate, the label that gets no indicator. */
    public Map<String, String> references() {
        Map<String, String> labels = new LinkedHashMap<>();
        written.getOrDefault("reference", List.of())
                .forEach(choice -> labels.put(
                        choice.substring(0, choice.indexOf('=')), choice.substring(choice.indexOf('=') + 1)));
        return labels;
    }

    /** Whether a label of a categorical covariate is its reference, or has an indicator among the covariates. */
    public boolean knowsCategory(String column, String label) {
        return Stream.concat(
                        Stream.ofNullable(references().get(column)),
                        covariates.stream()
                                .filter(name -> name.startsWith(column + "="))
                                .map(name -> name.substring(column.length() + 1)))
                .anyMatch(known -> Covariate.isSameLabel(known, label));
    }

    public boolean otherModes() {
        return written.getOrDefault("modes", List.of()).contains(OTHER_MODES);
    }

    /** Whether a mode is one that {@link #OTHER_MODES} added. */
    public boolean isOtherMode(int mode) {
        return mode >= modes.size() && otherModes();
    }

    public boolean symmetric() {
        return structure == Structure.SYMMETRIC;
    }

    /** Whether some modes have one set of labels. */
    public boolean sharesLabels() {
        return structure != Structure.GENERAL;
    }

    /** How many of the first modes have one set of labels. */
    public int sharing(int order) {
        return Columns.sharing(structure, order);
    }

    public ReadSettings withComplex(boolean on) {
        return with("field", on ? "complex" : null);
    }

    /** Takes the options one by one, so that those which are left at the end are unknown. */
    private record Parser(Map<String, List<String>> left) {
        List<String> all(String option) {
            return Objects.requireNonNullElse(left.remove(option), List.of());
        }

        @Nullable
        String text(String option) {
            List<String> values = all(option);
            return values.isEmpty() ? null : values.get(0);
        }

        <T> @Nullable T parsed(String option, Function<String, @Nullable T> parser, String expected) {
            String text = text(option);
            T value = text == null ? null : parser.apply(text.toLowerCase(Locale.ROOT));
            if (text != null && value == null) {
                throw new InputException("--" + option + " takes " + expected + ", not " + Messages.quote(text));
            }
            return value;
        }

        boolean flag(String option) {
            return choice(option, "true", "false").equals("true");
        }

        /** Empty if it is not given. */
        String choice(String option, String... choices) {
            List<String> words = List.of(choices);
            String expected =
                    String.join(", ", words.subList(0, words.size() - 1)) + " or " + words.get(words.size() - 1);
            return Objects.requireNonNullElse(parsed(option, word -> words.contains(word) ? word : null, expected), "");
        }
    }

    private static int @Nullable [] shape(String text) {
        int[] sizes = Arrays.stream(text.split("[x×,]", -1))
                .mapToInt(ReadSettings::natural)
                .toArray();
        return sizes.length <= Entries.MAX_ORDER && Arrays.stream(sizes).allMatch(size -> size > 0) ? sizes : null;
    }

    private static @Nullable Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }

    private static @Nullable Character delimiter(String name) {
        String mark = Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";")
                .getOrDefault(name, name);
        return mark.length() == 1 && ",;|:~^!&* \t".contains(mark) ? mark.charAt(0) : null;
    }

    private static @Nullable Character decimalMark(String name) {
        return Map.of("point", '.', ".", '.', "comma", ',', ",", ',').get(name);
    }

    private static @Nullable Integer headerLine(String text) {
        int line = text.equals("none") ? NO_HEADER : natural(text);
        return line < 0 ? null : line;
    }

    private static int natural(String text) {
        long number = Mode.wholeNumber(text.strip());
        return number > Integer.MAX_VALUE ? -1 : (int) number;
    }
}
