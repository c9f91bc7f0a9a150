package io.github.rankone.internal.inference;

/**
 * The meaning of a fit's figures. A result file is checked under the definitions with which it was written, so a
 * corrected figure does not make an older file fail.
 */
public enum Definitions {
    /**
     * Those of releases 1.0 and 1.1: the typical miss is a weighted mean, the total of a log fit assumes log-normal
     * noise, and robust errors count every row and treat the rows of a label within one cluster as independent.
     */
    FIRST,
    /** Those of the manual. */
    CURRENT;

    /** The number that a result file gives these definitions. */
    public int revision() {
        return switch (this) {
            case FIRST -> 1;
            case CURRENT -> 2;
        };
    }
}
