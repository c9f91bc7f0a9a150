package io.github.rankone.io.internal.table;

import io.github.rankone.internal.model.IntList;

/** The line of each entry, kept as runs with a constant step: a clean file needs one run. */
public final class LineMap {
    private final IntList starts = new IntList();
    private final IntList firstLines = new IntList();
    private final IntList steps = new IntList();
    private int count;
    private int openStart;
    private int openLine;
    private int openStep;

    /** Appends an entry on this line. */
    public void add(int line) {
        int length = count - openStart;
        if (length == 1) {
            openStep = line - openLine;
        } else if (length == 0 || line != openLine + (long) openStep * length) {
            open(line);
        }
        count++;
    }

    /** Appends entries on consecutive lines. */
    public void addConsecutive(int firstLine, int entries) {
        // After three of them the open run is sure to have a step of 1.
        int singly = Math.min(entries, 3);
        for (int entry = 0; entry < singly; entry++) {
            add(firstLine + entry);
        }
        count += entries - singly;
    }

    private void open(int line) {
        if (count > openStart) {
            starts.add(openStart);
            firstLines.add(openLine);
            steps.add(openStep);
        }
        openStart = count;
        openLine = line;
    }

    /** The line of an entry, or 0 if it has none. */
    public int line(int position) {
        if (position >= count) {
            return 0;
        }
        if (position >= openStart) {
            return openLine + openStep * (position - openStart);
        }
        int low = 0;
        int high = starts.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (starts.get(middle) <= position) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return firstLines.get(low) + steps.get(low) * (position - starts.get(low));
    }
}
