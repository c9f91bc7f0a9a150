package io.github.rankone.io.internal.result;

import io.github.rankone.Entry;
import io.github.rankone.Suspect;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.fit.Fitting;
import io.github.rankone.internal.inference.Covariances;
import io.github.rankone.internal.inference.Definitions;
import io.github.rankone.internal.inference.ErrorModel;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Mode;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A table's entries in the terms of a result: its modes matched by name, or else by place, and its labels by text.
 *
 * @param rows the entries whose labels the result knows; their positions are those in the table
 * @param stranger the position of the first entry with a label that it does not know, or −1
 */
public record AlignedData(Observations rows, int stranger) {
    /** The table must have as many modes as the result. */
    public static AlignedData of(LabelledTensor table, TableResult result) {
        Entries entries = table.entries();
        List<String> names = table.modes().stream().map(Mode::name).toList();
        boolean byName = result.modes().stream()
                        .map(Mode::name)
                        .distinct()
                        .filter(names::contains)
                        .count()
                == names.size();
        int[][] indices = new int[names.size()][];
        BitSet unknown = new BitSet();
        for (int mode = 0; mode < indices.length; mode++) {
            Mode theirs = result.modes().get(mode);
            int source = byName ? names.indexOf(theirs.name()) : mode;
            indices[mode] = translate(
                    entries.indices(source), entries.count(), table.modes().get(source), theirs, unknown);
        }
        Entries aligned = new Entries(
                result.shape(), entries.structure(), entries.count(), indices, entries.values(), entries.imaginary());
        Observations own = table.observations().on(new Batch(aligned, null));
        Observations all =
                result.answer() instanceof FitFigures fit && fit.model().isComplex() ? own.asComplex() : own;
        return new AlignedData(all.where(row -> !unknown.get(row)), unknown.nextSetBit(0));
    }

    private static int[] translate(int[] indices, int count, Mode from, Mode to, BitSet unknown) {
        if (from.size() <= to.size() && from.isOneToSize() && to.isOneToSize()) {
            return indices;
        }
        int[] table = IntStream.range(0, from.size() <= count ? from.size() : 0)
                .map(index -> to.indexOf(from.label(index)))
                .toArray();
        int[] translated = new int[count];
        for (int entry = 0; entry < count; entry++) {
            translated[entry] = table.length > 0 ? table[indices[entry]] : to.indexOf(from.label(indices[entry]));
            if (translated[entry] == Mode.ABSENT) {
                unknown.set(entry);
            }
        }
        return translated;
    }

    /** The rows that a fit used: those with weight and exposure, less its suspects. */
    public Observations usedBy(FitFigures fit) {
        Map<Entry, Integer> left = new HashMap<>();
        for (Suspect suspect : Objects.requireNonNullElse(fit.suspects(), List.<Suspect>of())) {
            left.merge(unplaced(suspect.entry()), 1, Integer::sum);
        }
        BitSet skipped = new BitSet();
        for (int row = 0; row < rows.count(); row++) {
            boolean silent = rows.weight(row) == 0 || rows.exposure(row) == 0;
            boolean suspect = !silent
                    && !left.isEmpty()
                    && left.computeIfPresent(
                                    unplaced(rows.entries().entry(row)),
                                    (entry, count) -> count == 0 ? null : count - 1)
                            != null;
            skipped.set(row, silent || suspect);
        }
        return rows.where(row -> !skipped.get(row));
    }

    /** The saved fit on these rows, with its figures computed afresh under these definitions. */
    public Fit restore(FitFigures fit, Definitions definitions, Job job) {
        return Fitting.restore(
                fit.model(),
                new Covariances.Request(
                        fit.errors().kind() == ErrorModel.Kind.SANDWICH,
                        fit.model().goodness().intervals(),
                        definitions),
                rows,
                usedBy(fit),
                job);
    }

    static Entry unplaced(Entry entry) {
        return new Entry(0, entry.index(), entry.value() + 0.0, entry.imaginary() + 0.0);
    }
}
