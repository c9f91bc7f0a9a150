package io.github.rankone.io.internal.write;

import java.util.List;

/** A cursor over the rows of a long table, which the writers of CSV, TSV, xlsx and Parquet all take. Its labels come first. */
interface TableRows {
    /** What a column after the labels holds. */
    enum Kind {
        NUMBER,
        COMPLEX,
        WORD,
        FLAG
    }

    List<String> headings();

    int labelCount();

    /** Every text that a column of labels may have. */
    Iterable<String> labels(int column);

    default Kind kind(int column) {
        return Kind.NUMBER;
    }

    /** Goes back to before the first row. */
    void rewind();

    boolean next();

    /** The row's text in any column; empty for none. */
    String text(int column);

    /** The row's number in a column of numbers or flags, or its real part; NaN for none. */
    double number(int column);

    /** The imaginary part of the row's complex number. */
    default double imaginary() {
        return 0;
    }

    /** Whether the number was computed for a cell that the data do not give. */
    boolean isFilled(int column);
}
