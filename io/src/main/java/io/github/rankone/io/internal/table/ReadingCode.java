package io.github.rankone.io.internal.table;

import static io.github.rankone.io.Diagnostic.Severity.ERROR;
import static io.github.rankone.io.Diagnostic.Severity.NOTE;
import static io.github.rankone.io.Diagnostic.Severity.WARNING;

import io.github.rankone.io.Diagnostic;

/** What a reader infers about a table, doubts, or must ask. {@link Message} says how a wording is filled in. */
public enum ReadingCode implements Code {
    TITLE_SKIPPED(
            NOTE,
            "the table starts on line {line}, and the text above it is skipped; --header LINE names the header's line"),
    UNITS_SKIPPED(NOTE, "line {line} holds units, and is skipped"),
    METADATA_SKIPPED(NOTE, "lines {line} to {0} describe the columns, and are skipped"),
    HEADER_LEVELS(
            NOTE,
            "the header has several rows, which are read as the modes {0}; --ignore LABEL leaves out a measure, such as a percentage"),
    SECTIONS(NOTE, "the titles within the table, from line {line} on, are read as the mode {column}"),
    LABELS_FILLED_DOWN(
            WARNING,
            "line {line} has no label in {column} and gets the one above it, as in an outline; so do any more like it"),
    LINK_RATIOS_SKIPPED(NOTE, "from line {line} on the table holds the ratios of the rows above, which are skipped"),
    HEADER_GUESSED(WARNING, "line {line} is read as {0!}"),
    HEADER_REPEATED(WARNING, "line {line} repeats the header, and is skipped"),
    READ_AS_INDICES(NOTE, "each row is read as indices and a value; if the table is a matrix, pass --layout wide"),
    READ_AS_LONG(WARNING, "each row is read as one entry; if the table is a matrix, pass --layout wide"),
    READ_AS_WIDE(WARNING, "the table is read as a matrix; if each row is one entry, pass --layout long"),
    ROWS_NUMBERED(NOTE, "every heading is a number, so the rows have no labels, and are numbered from 1"),
    SIDE_READ_AS_LABELS(WARNING, "column {column} is read as labels; if it holds values, pass --layout bare"),
    EDGES_READ_AS_LABELS(
            WARNING,
            "the first row and column are read as labels; if they hold values, pass --layout bare --header none"),
    SIZES_READ_AS_ENTRY(
            WARNING,
            "line {line} is read as an entry; if it states the sizes and the number of entries, put # before it"),
    ZERO_BASED(NOTE, "{0!} from 0; --index-base sets the base of all modes"),
    SHORT_ROWS(NOTE, "the cells that a short row lacks are taken to be its last; write NA for any other gap"),
    NOTE_SKIPPED(WARNING, "line {line} looks like a note, and is skipped, as are any more like it"),
    ROW_SKIPPED(WARNING, "line {line} has neither all its labels nor a value, and is skipped, as are any more like it"),
    INCOMPLETE_ROWS(NOTE, "left out {0!} without a label, a covariate or a weight; the first is line {line}"),
    CATEGORICAL_COVARIATE(
            NOTE,
            "the covariate {column} holds labels, so each gets a coefficient against {label}; --base picks another"),
    TOTAL_ROW_SKIPPED(WARNING, "line {line} is a total, and is skipped, as are any more like it"),
    TEXT_COLUMN_SKIPPED(WARNING, "column {0} holds no numbers, and is left out"),
    TOTAL_LEFT_OUT(NOTE, "the label {label} of {column} {0!}, and is left out; --keep-all keeps it"),
    TOTAL_KEPT(WARNING, "the label {label} of {column} {0!}, yet is read as data; if it is a total, pass --ignore {1}"),
    NAMED_TOTAL_KEPT(
            WARNING,
            "the label {label} of {column} looks like a total, yet is read as data; if it is one, pass --ignore {0}"),
    REPEATED_CELL(
            WARNING,
            "line {line} gives the cell of line {0} again, and each row counts as one observation of it; if the rows add up, as in a ledger, pass --sum"),
    REPEATED_HEADING(
            WARNING, "two columns are headed {label}, and count as repeated observations; if they add up, pass --sum"),
    UNLINKED_COLUMN(
            WARNING,
            "column {column} has another label in all or nearly all rows, so it hardly links them; if it is no mode, leave it out with --modes"),
    SIMILAR_LABELS(
            WARNING,
            "the labels {0} (line {1}) and {label} (line {line}) of {column} differ only in case, spacing or punctuation, and are kept apart"),
    LABELS_JOINED(
            WARNING,
            "the labels {0} and {label} of {column} mean the same, and are read as one, as are any more like them; if they differ, rename one"),
    LABELS_KEPT_APART(
            WARNING,
            "the labels {0} and {label} of {column} are one number, and are kept apart, since they may be versions or codes; if they are not, spell them alike"),
    COMMENT_AS_LABEL(
            WARNING,
            "the label {label} (line {line}) of {column} looks like a comment, yet is read as data; remove its line if it is one"),
    IGNORED_IN_SEVERAL_MODES(
            WARNING,
            "--ignore {label!} leaves that label out of each of {0}; for one of them, write --ignore {1!}={label!}"),
    ORDER_ASSUMED(NOTE, "the labels of {column} are taken in the order {0}; --order gives another"),
    DECIMAL_MARK_ASSUMED(WARNING, "line {line}: the comma in {0} is read as {1!}"),
    FLAG_DROPPED(WARNING, "line {line}: {0} is read without its flag, as are any more like it"),
    UNUSED_OPTION(WARNING, "{0!} matched nothing, and has no effect"),
    MIXED_CURRENCIES(WARNING, "line {line} is in {0!} and others are in {1!}; nothing is converted"),
    ENCODING_ASSUMED(WARNING, "line {line} is not UTF-8, and is read as windows-1252; if labels look wrong, {0!}"),
    HIDDEN_ROWS(
            WARNING,
            "{0!} hidden or filtered out, from row {line}, and read like the others; --where or --ignore leaves rows out"),
    HIDDEN_COLUMN(WARNING, "column {0} is hidden, and read like the others; --ignore leaves a column out"),
    LOW_PRECISION(
            NOTE,
            "the values are stored in {0!} precision, so a completion has the tolerance {1!} unless --tolerance gives another"),
    TIMES_IN_UTC(
            NOTE,
            "the times of the column {column} are read in UTC; if another zone would put them on other days, write them as dates"),
    SPARSE_CELLS_MISSING(NOTE, "the cells that the sparse matrix does not store are missing, not 0"),
    PATTERN_AS_ONES(WARNING, "a pattern file holds no values, so each listed cell is read as 1"),
    IMPOSSIBLE_DIAGONAL(WARNING, "line {line}: a {0!} matrix cannot have this value on its diagonal; it is kept"),
    TRAILING_DATA(WARNING, "more data follow the array, and are ignored"),
    AMBIGUOUS_HEADER(ERROR, "this row may be {0!} --header {line} or --header none"),
    AMBIGUOUS_LAYOUT(
            ERROR,
            "each row may be one entry, with its value last, or a row of a matrix; pass --layout long or --layout wide"),
    MEASUREMENTS_AS_MODE(
            ERROR,
            "{0!} {1} looks like measurements, as {2} is, and would be read as a mode; pick the columns with --modes and --value, or pass --layout wide if they are one mode across the top{3!}"),
    STRAY_COLUMN(
            ERROR,
            "column {column} is not of the series that follows it, as premiums beside a triangle are not; leave it out with --ignore, make it a mode with --modes, or read it as values with --keep-all"),
    BESIDE_TRIANGLE(
            ERROR,
            "this is a triangle but for {0} in {column}; leave out with --ignore what is no period, or pass --keep-all"),
    POSSIBLE_TOTAL(
            ERROR,
            "the label {label} of {column} {0!}, which may be chance; pass --ignore {1} if it is a total, and --keep-all if it is data"),
    SECOND_TABLE(
            ERROR,
            "a second table starts here; give each its own file or sheet, or join them with a column that tells them apart"),
    NO_ENTRIES(ERROR, "the file holds no entries");

    private final Diagnostic.Severity severity;
    private final String wording;

    ReadingCode(Diagnostic.Severity severity, String wording) {
        this.severity = severity;
        this.wording = wording;
    }

    @Override
    public Message of(Object... figures) {
        return Message.of(this, severity, wording, figures);
    }
}
