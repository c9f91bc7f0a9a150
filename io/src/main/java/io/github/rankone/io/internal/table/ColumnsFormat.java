package io.github.rankone.io.internal.table;

/**
 * How the Python and R packages hand tables over, and get them back. Each carries its own engine, so the format is private and may change.
 *
 * <p>All is little-endian: the magic, the number of rows, the names as a list of texts, and then each column's {@link Kind} by its
 * ordinal, and its data. Counts, kinds and codes have 32 bits. A list of texts is their number, the number of their bytes, and each in UTF-8 with a 0 after it.
 */
public final class ColumnsFormat {
    public static final String MAGIC = "rankone\0";

    /** What a column holds. */
    public enum Kind {
        /** Nothing: it is not in use, or has a type that cannot cross. */
        ABSENT,
        /** A double for each row, or NaN. */
        REAL,
        /** Two doubles for each row. */
        COMPLEX,
        /** A 64-bit integer for each row. */
        WHOLE,
        /** A code for each row: 1 for true, 0 for false, or negative if it is missing. */
        FLAG,
        /** A list of texts, and then each row's code: its place among them, or negative if it is missing. */
        TEXT,
        /** The same, where the order of the list matters. */
        CATEGORY,
        /** A 32-bit integer for each row. */
        SMALL,
        /** The same as texts, which spell numbers with more digits than a double has. */
        NUMERAL,
        /** A double for each row, which was stored in single precision. */
        SINGLE
    }

    private ColumnsFormat() {}
}
