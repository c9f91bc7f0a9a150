package io.github.rankone.cli;

import io.github.rankone.io.ReadOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a file. {@link ReadOptions} checks their values. */
final class InputOptions {
    @Option(
            names = "--shape",
            paramLabel = "3x3x3",
            description = "The size of each mode; by default as the file has it.")
    private @Nullable String shape;

    @Option(
            names = "--index-base",
            paramLabel = "0|1",
            description = "The first index; by default 0 in a mode that holds a 0, else 1.")
    private @Nullable String indexBase;

    @Option(
            names = "--modes",
            paramLabel = "A,B,C",
            description =
                    "The columns that hold labels, by heading or number; by default all but the value. A:B combines columns into one mode. For a matrix, names for its modes.")
    private @Nullable String modes;

    @Option(names = "--value", paramLabel = "COLUMN", description = "The column of values; by default the last.")
    private @Nullable String value;

    @Option(
            names = "--layout",
            paramLabel = "long|wide|bare",
            description = "One entry to a row; a matrix; or a matrix whose rows have no labels.")
    private @Nullable String layout;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "csv, tsv, xlsx, tns, toolbox, npy, npz, mat, mtx or parquet; by default recognised.")
    private @Nullable String format;

    @Option(names = "--variable", paramLabel = "NAME", description = "The array to read from a .npz or .mat file.")
    private @Nullable String variable;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook, by name or number.")
    private @Nullable String sheet;

    @Option(
            names = "--missing",
            paramLabel = "TOKEN",
            description = "A marker of a missing value, beside blank, NA and the like; repeatable.")
    private List<String> missing = new ArrayList<>();

    @Option(names = "--header", paramLabel = "LINE|none", description = "The line of the table's header.")
    private @Nullable String header;

    @Option(
            names = "--delimiter",
            paramLabel = "CHAR",
            description = "What sets fields apart: a character, tab or space.")
    private @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
    private @Nullable String decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of text without a byte-order mark, such as windows-1251.")
    private @Nullable String encoding;

    @Option(
            names = "--ignore",
            paramLabel = "[MODE=]LABEL",
            description = "Leave a label out of one mode or of all, or leave out a column; repeatable.")
    private List<String> ignored = new ArrayList<>();

    @Option(names = "--keep-all", description = "Read every label as data, even one that looks like a total.")
    private boolean keepAll;

    @Option(
            names = "--drop-incomplete",
            description = "Leave out the rows of a long table that lack a label, a covariate or a weight.")
    private boolean dropIncomplete;

    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            description = "Read only the rows with this value; repeatable.")
    private List<String> where = new ArrayList<>();

    @Option(names = "--sum", description = "Add up the rows of each cell, as in a ledger, and their exposures.")
    private boolean sum;

    @Option(
            names = "--order",
            paramLabel = "A,B,C|file",
            description = "For --cumulative, the last mode's labels from first to last; by default by their meaning.")
    private @Nullable String order;

    @Option(
            names = "--cumulative",
            description = "The values are running totals along the last mode; use their increments.")
    boolean cumulative;

    /** These options, with those that were given here in place of their own. */
    ReadOptions applyTo(ReadOptions options) {
        options = with(options, "shape", shape);
        options = with(options, "index-base", indexBase);
        options = with(options, "value", value);
        options = with(options, "layout", layout);
        options = with(options, "format", format);
        options = with(options, "variable", variable);
        options = with(options, "sheet", sheet);
        options = with(options, "header", header);
        options = with(options, "delimiter", delimiter);
        options = with(options, "decimal", decimal);
        options = with(options, "encoding", encoding);
        options = modes == null ? options : options.withModes(modes.split(",", -1));
        options = missing.isEmpty() ? options : options.withMissing(missing.toArray(String[]::new));
        options = ignored.isEmpty() ? options : options.withOption("ignore", ignored.toArray(String[]::new));
        options = where.isEmpty() ? options : options.withOption("where", where.toArray(String[]::new));
        options = order == null ? options : options.withOption("order", order.split(",", -1));
        options = keepAll ? options.withOption("keep-all", "true") : options;
        options = dropIncomplete ? options.withOption("drop-incomplete", "true") : options;
        options = sum ? options.withOption("sum", "true") : options;
        return cumulative ? options.withCumulative(true) : options;
    }

    static ReadOptions with(ReadOptions options, String name, @Nullable String given) {
        return given == null ? options : options.withOption(name, given);
    }

    /** For a list with commas. */
    static ReadOptions withList(ReadOptions options, String name, @Nullable String given) {
        return given == null
                ? options
                : options.withOption(
                        name,
                        Arrays.stream(given.split(",", -1)).map(String::strip).toArray(String[]::new));
    }
}
