package io.github.rankone.internal.fit;

import io.github.rankone.Entry;

/** An entry that the loss cannot take. Whoever knows its labels and its line adds them to the problem. */
public final class UnsuitableEntryException extends IllegalArgumentException {
    private final transient Entry entry;
    private final String problem;

    UnsuitableEntryException(Entry entry, String problem) {
        super("entry " + entry.position() + " at " + entry.index() + ": " + problem);
        this.entry = entry;
        this.problem = problem;
    }

    public Entry entry() {
        return entry;
    }

    public String problem() {
        return problem;
    }
}
