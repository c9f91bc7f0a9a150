package io.github.rankone.io.internal.table;

import java.util.Locale;

/** A kind of note, warning or refusal. Its name is a promise to programs, and its wording is not. */
public interface Code {
    String name();

    /** The message with these figures in the places {0}, {1} and so on of its wording. */
    Message of(Object... figures);

    /** The name as programs see it, such as {@code repeated-cell}. */
    default String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
