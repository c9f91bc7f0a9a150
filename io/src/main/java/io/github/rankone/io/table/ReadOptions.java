package io.github.rankone.io.table;

import io.github.rankone.internal.model.Entries;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file, as the flags of the command line say it. Immutable. What is left out is inferred from the file.
 *
 * <p>The keys are the flags without their dashes: shape, index-base, modes, value, layout, format, variable, sheet,
 * missing, ignore, weight, exposure, symmetric and cumulative ("true"), field ("real" or "complex"), encoding, delimiter, decimal and header.
 */
public final class ReadOptions {
    public static final ReadOptions DEFAULTS = new ReadOptions(Map.of());

    /** The {@link #headerLine()} of a table that has no header. */
    public static final int NO_HEADER = 0;

    private final Map<String, List<String>> flags;

    private ReadOptions(Map<String, List<String>> flags) {
        this.flags = flags;
    }

    /** The inverse of {@link #toMap()}. Throws {@link InputException} for an unknown flag or a bad value. */
    public static ReadOptions fromMap(Map<String, List<String>> flags) {
        ReadOptions options = DEFAULTS;
        for (Map.Entry<String, List<String>> flag : flags.entrySet()) {
            options = options.with(flag.getKey(), flag.getValue());
        }
        return options;
    }

    /** The flags that are set, sorted by name. */
    public Map<String, List<String>> toMap() {
        return Collections.unmodifiableMap(flags);
    }

    /** These options with one flag set, or cleared by null. */
    public ReadOptions with(String flag, @Nullable String value) {
        return with(flag, value == null ? List.of() : List.of(value));
    }

    /** These options with one flag set, or cleared by an empty list. */
    public ReadOptions with(String flag, List<String> values) {
        if (values.isEmpty() && !flags.containsKey(flag)) {
            return this;
        }
        Map<String, List<String>> changed = new TreeMap<>(flags);
        if (values.isEmpty()) {
            changed.remove(flag);
            return new ReadOptions(changed);
        }
        changed.put(flag, List.copyOf(values));
        ReadOptions options = new ReadOptions(changed);
        options.check(flag, values.get(0));
        return options;
    }

    public ReadOptions withSymmetric(boolean symmetric) {
        return with("symmetric", symmetric ? "true" : null);
    }

    public ReadOptions withComplex(boolean allowed) {
        return with("field", allowed ? "complex" : null);
    }

    private void check(String flag, String value) {
        String expected = switch (flag) {
            case "modes", "value", "variable", "sheet", "missing", "ignore", "weight", "exposure" -> null;
            case "shape" -> shape() == null ? "1 to " + Entries.MAX_ORDER + " positive sizes, as in 3x4x5" : null;
            case "index-base" -> unlessOneOf(value, "0", "1");
            case "layout" -> layout() == null ? "long, wide or bare" : null;
            case "symmetric", "cumulative" -> unlessOneOf(value, "true", "false");
            case "field" -> unlessOneOf(value, "real", "complex");
            case "format" -> format() == null ? "csv, tsv, xlsx, tns, toolbox, npy, npz, mat or mtx" : null;
            case "encoding" -> encoding() == null ? "a name such as utf-8, windows-1251 or shift_jis" : null;
            case "delimiter" -> delimiter() == 0 ? "one punctuation mark, tab or space" : null;
            case "decimal" -> decimalMark() == 0 ? "point or comma" : null;
            case "header" -> headerLine() < 0 ? "the header's line number, or none" : null;
            default -> throw new InputException("unknown reading option " + InputException.quote(flag));
        };
        if (expected != null) {
            throw new InputException("--" + flag + " takes " + expected + ", not " + InputException.quote(value));
        }
    }

    private static @Nullable String unlessOneOf(String value, String first, String second) {
        return value.equalsIgnoreCase(first) || value.equalsIgnoreCase(second) ? null : first + " or " + second;
    }

    public int @Nullable [] shape() {
        String[] sizes = keyword("shape").replace('×', 'x').replace(',', 'x').split("x", -1);
        int[] shape = new int[sizes.length];
        for (int mode = 0; mode < shape.length; mode++) {
            shape[mode] = natural(sizes[mode]);
            if (shape[mode] < 1) {
                return null;
            }
        }
        return shape.length <= Entries.MAX_ORDER ? shape : null;
    }

    /** 0 or 1, or −1 if not given. */
    public int indexBase() {
        return natural(keyword("index-base"));
    }

    public List<String> modes() {
        return flags.getOrDefault("modes", List.of());
    }

    public @Nullable String value() {
        return single("value");
    }

    public @Nullable Layout layout() {
        return switch (keyword("layout")) {
            case "long" -> Layout.LONG;
            case "wide", "bare" -> Layout.WIDE;
            default -> null;
        };
    }

    /** Whether the table is wide and has no labels down its side. */
    public boolean isBare() {
        return keyword("layout").equals("bare");
    }

    public @Nullable Format format() {
        return Format.named(keyword("format"));
    }

    public @Nullable String variable() {
        return single("variable");
    }

    public @Nullable String sheet() {
        return single("sheet");
    }

    /** Markers of a missing value, beside the usual ones. */
    public List<String> missing() {
        return flags.getOrDefault("missing", List.of());
    }

    /** Labels whose entries are left out. */
    public List<String> ignored() {
        return flags.getOrDefault("ignore", List.of());
    }

    /** Whether the values are running totals along the last mode. */
    public boolean cumulative() {
        return keyword("cumulative").equals("true");
    }

    public @Nullable String weight() {
        return single("weight");
    }

    public @Nullable String exposure() {
        return single("exposure");
    }

    public boolean symmetric() {
        return keyword("symmetric").equals("true");
    }

    /** Whether values may have an imaginary part. */
    public boolean complex() {
        return keyword("field").equals("complex");
    }

    public @Nullable Charset encoding() {
        String name = single("encoding");
        try {
            return name == null ? null : Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }

    /** The character between fields, where a space stands for any run of blanks; 0 if not given. */
    public char delimiter() {
        String name = keyword("delimiter");
        return switch (name) {
            case "tab", "\\t" -> '\t';
            case "space" -> ' ';
            case "comma" -> ',';
            case "semicolon" -> ';';
            default -> name.length() == 1 && ",;|:~^!&* \t".contains(name) ? name.charAt(0) : 0;
        };
    }

    /** A point or a comma; 0 if not given. */
    public char decimalMark() {
        return switch (keyword("decimal")) {
            case "point", "." -> '.';
            case "comma", "," -> ',';
            default -> 0;
        };
    }

    /** The line of the header, {@link #NO_HEADER}, or −1 if not given. */
    public int headerLine() {
        return keyword("header").equals("none") ? NO_HEADER : natural(keyword("header"));
    }

    private @Nullable String single(String flag) {
        List<String> values = flags.get(flag);
        return values == null ? null : values.get(0);
    }

    private String keyword(String flag) {
        String value = single(flag);
        return value == null ? "" : value.toLowerCase(Locale.ROOT);
    }

    private static int natural(String text) {
        long number = Mode.wholeNumber(text.strip());
        return number > Integer.MAX_VALUE ? -1 : (int) number;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ReadOptions options && flags.equals(options.flags);
    }

    @Override
    public int hashCode() {
        return flags.hashCode();
    }

    @Override
    public String toString() {
        return flags.toString();
    }
}
