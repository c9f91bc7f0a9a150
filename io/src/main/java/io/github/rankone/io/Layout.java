package io.github.rankone.io;

/** How a table lies in rows and columns. */
public enum Layout {
    /** A row for each entry: a column for each mode, and one for the value. */
    LONG,
    /** A matrix, with the last mode across the top. */
    WIDE
}
