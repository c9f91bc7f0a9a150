package io.github.rankone.io.internal.read.column;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.FormulaGuard;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the labels of a table's modes. Modes that share a vector share one set. */
public final class LabelledModes {
    private final List<String> headings;
    private final List<String> names = new ArrayList<>();
    private final ReadContext reading;
    private final LabelDictionary[] labels;
    private final int order;
    private final BitSet texts = new BitSet();

    /** So many of the first modes have one set of labels. */
    private final int sharing;

    /** A heading may be empty. */
    public LabelledModes(List<String> headings, ReadContext reading) {
        this(headings, headings.size(), reading);
    }

    /** The columns after the first {@code order} are no modes, and their labels are plain texts. */
    public LabelledModes(List<String> headings, int order, ReadContext reading) {
        this.order = order;
        this.headings = headings;
        this.reading = reading;
        labels = new LabelDictionary[headings.size()];
        sharing = reading.options().sharing(order);
        for (int mode = 0; mode < labels.length; mode++) {
            labels[mode] = borrows(mode) ? labels[0] : new LabelDictionary();
            String name = headings.get(mode).isEmpty() ? Mode.defaultName(mode) : headings.get(mode);
            names.add(names.contains(name) ? name + "_" + (mode + 1) : name);
        }
    }

    private boolean borrows(int mode) {
        return mode > 0 && mode < sharing;
    }

    /** After the last mode that has the labels of this one. */
    private int end(int first) {
        return first == 0 ? sharing : first + 1;
    }

    /** The provisional index of a trimmed field. */
    public int id(int mode, String field, int line) {
        if (field.isEmpty() && mode < order && reading.options().isOtherMode(mode)) {
            return labels[mode].id("(blank)", line);
        }
        if (field.isEmpty()) {
            throw Fault.BAD_LABEL.refusal(
                    line,
                    "the label of " + Messages.quote(names.get(mode))
                            + (mode >= order
                                    ? " is empty; fill it in, or pass --drop-incomplete"
                                    : " is empty; fill it in, leave the column out with --modes, or pass --layout wide if it holds values"));
        }
        return labels[mode].id(reading.takesLabelsAsTheyAre() ? FormulaGuard.remove(field) : Fields.label(field), line);
    }

    /** Says that a column has a type of text, so that its labels are no indices, whatever they spell. */
    void holdsTexts(int mode) {
        texts.set(borrows(mode) ? 0 : mode);
    }

    /**
     * Makes the modes, and gives the entries their final indices.
     *
     * @param unvalued the rows without a value; null for a wide table, which lists every index on its edges
     */
    public List<Mode> resolve(ColumnBuffer entries, @Nullable ColumnBuffer unvalued) {
        int[] shape = IndexModes.shape(null, order, reading);
        boolean indexHeadings = true;
        for (String heading : headings.subList(0, order)) {
            indexHeadings &= ColumnNames.isIndex(heading);
        }
        List<Mode> modes = new ArrayList<>();
        for (int mode = 0; mode < labels.length; mode++) {
            int size = shape == null || mode >= order ? 0 : shape[mode];
            int count = labels[mode].texts().size();
            boolean indexed = indexHeadings || reading.options().indexBase() >= 0 || (size > 0 && size != count);
            // A code such as 010121 is no index, whatever its column is called.
            boolean coded = indexed
                    && reading.options().indexBase() < 0
                    && size == 0
                    && labels[mode].texts().stream()
                            .anyMatch(label ->
                                    label.length() > 1 && label.charAt(0) == '0' && Mode.wholeNumber(label) >= 0);
            long[] numbers = indexed && !coded && mode < order && !borrows(mode) && !texts.get(mode)
                    ? labels[mode].asIndices()
                    : null;
            if (borrows(mode)) {
                modes.add(modes.get(0).renamed(names.get(mode)));
            } else if (numbers != null && unvalued != null) {
                modes.add(numbered(mode, numbers, size, entries, unvalued));
            } else {
                modes.add(labelled(mode, entries));
            }
            if (size > 0 && modes.get(mode).size() != size) {
                throw new InputException("--shape gives " + Messages.quote(names.get(mode)) + " a size of " + size
                        + ", and it has " + Messages.count(modes.get(mode).size(), "label", "labels"));
            }
        }
        return modes;
    }

    private Mode numbered(int first, long[] numbers, int size, ColumnBuffer entries, ColumnBuffer unvalued) {
        IndexModes indexModes = new IndexModes(entries, unvalued, reading);
        int[] codes = new int[numbers.length];
        for (int id = 0; id < codes.length; id++) {
            codes[id] = indexModes.code(numbers[id]);
        }
        for (int mode = first; mode < end(first); mode++) {
            entries.map(mode, codes);
            unvalued.map(mode, codes);
        }
        return indexModes.resolve(
                names.get(first), first, end(first), size, reading.options().indexBase());
    }

    private Mode labelled(int first, ColumnBuffer entries) {
        labels[first].check(names.get(first), reading);
        List<String> written = labels[first].texts();
        int[] ranks = labels[first].numericRanks();
        if (ranks == null) {
            return Mode.labelled(names.get(first), written);
        }
        String[] sorted = new String[ranks.length];
        for (int id = 0; id < ranks.length; id++) {
            sorted[ranks[id]] = written.get(id);
        }
        for (int mode = first; mode < end(first); mode++) {
            entries.map(mode, ranks);
        }
        return Mode.labelled(names.get(first), Arrays.asList(sorted));
    }
}
