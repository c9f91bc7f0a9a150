package io.github.rankone.io;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A note, a warning or a refusal as a value. A program should go by the {@link #code()}, which stays the same in every
 * release, and not by the message. Immutable. Later releases may add methods, so it is not for others to implement.
 */
public interface Diagnostic {
    /** How much a diagnostic matters. */
    enum Severity {
        /** Something was inferred or chosen for the user. */
        NOTE,
        /** The answer may not be the one that the user means. */
        WARNING,
        /** The input was refused. */
        ERROR
    }

    /** Names the kind of event, as in {@code repeated-cell}. The manual lists all codes. */
    String code();

    /** How much it matters. */
    Severity severity();

    /** Says what happened, for a person. The wording may change between releases. */
    String message();

    /** The line of a text or the row of a sheet that it concerns, counted from 1. */
    OptionalInt line();

    /** The heading of the column, or the name of the mode, that it concerns. */
    Optional<String> column();

    /** The label that it concerns. */
    Optional<String> label();

    /** The options that would settle it, as words of the command line, with their values where those are known. */
    List<String> options();
}
