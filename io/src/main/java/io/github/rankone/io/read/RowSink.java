package io.github.rankone.io.read;

/** Makes entries of the data rows of a table. */
interface RowSink {
    void accept(Row row);

    /** The format is named in a word or two, such as "CSV". */
    Draft finish(String format);
}
