package io.github.rankone.io.internal.read.column;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import java.util.ArrayList;
import java.util.List;

/** The variables of a .npz or .mat file, and the choice of one. */
public final class Variables {
    /** The array that our own files hold, with the labels of its modes beside it. */
    public static final String VALUES = "values";

    private final List<String> all = new ArrayList<>();
    private final List<String> arrays = new ArrayList<>();
    private final List<String> scalars = new ArrayList<>();

    public static String labelsOf(int mode) {
        return "labels" + (mode + 1);
    }

    public void add(String name, boolean numeric, int[] shape) {
        all.add(name);
        if (numeric) {
            (DenseEntries.cells(shape) > 1 ? arrays : scalars).add(name);
        }
    }

    /** The one that --variable names, or else the only array of numbers. */
    public String choose(ReadContext reading) {
        String wanted = reading.options().variable();
        if (wanted != null && !all.contains(wanted)) {
            throw new InputException("--variable names " + Messages.quote(wanted) + ", and the file holds "
                    + (all.isEmpty() ? "nothing" : Messages.list(all)));
        }
        if (wanted != null) {
            return wanted;
        }
        List<String> candidates = !arrays.isEmpty() ? arrays : !scalars.isEmpty() ? scalars : all;
        if (candidates.isEmpty()) {
            throw Messages.noEntries();
        }
        if (candidates.size() > 1) {
            throw new InputException("the file holds " + Messages.list(candidates) + "; pick one with --variable");
        }
        return candidates.get(0);
    }
}
