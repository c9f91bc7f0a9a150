package io.github.rankone.io.internal.read.layout;

import io.github.rankone.io.internal.read.column.Frame;

/** Makes entries of the data rows of a table. */
public interface RowSink {
    void accept(Row row);

    /** The format is named in a word or two, such as "CSV". */
    Frame finish(String format);
}
