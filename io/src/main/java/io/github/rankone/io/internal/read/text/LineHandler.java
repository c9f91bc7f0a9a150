package io.github.rankone.io.internal.read.text;

/** The general parser of a text format: it takes any line, in the order of the file. */
public interface LineHandler {
    void accept(String line, int number);

    /** Whether the next line continues a quoted field, and so must come here however plain it looks. */
    default boolean isInsideRecord() {
        return false;
    }
}
