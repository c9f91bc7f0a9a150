package io.github.rankone.internal.fit;

import io.github.rankone.Entry;

/** An entry that the loss cannot take. The command line adds its line to the problem. */
public final class UnsuitableEntryException extends IllegalArgumentException {
    private final int position;
    private final String problem;

    UnsuitableEntryException(Entry entry, String problem) {
        super("entry " + entry.position() + " at " + entry.index() + ": " + problem);
        position = entry.position();
        this.problem = problem;
    }

    public int position() {
        return position;
    }

    public String problem() {
        return problem;
    }
}
