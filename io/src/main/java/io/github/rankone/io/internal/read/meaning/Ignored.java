package io.github.rankone.io.internal.read.meaning;

import io.github.rankone.internal.job.Job;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Leaves out the labels that --ignore names. */
final class Ignored {
    private Ignored() {}

    static Frame apply(Frame frame, ReadContext reading) {
        List<SortedSet<Integer>> dropped = Stream.<SortedSet<Integer>>generate(TreeSet::new)
                .limit(frame.labels().size())
                .toList();
        int sharing = reading.options().sharing(frame.order());
        for (String ignored : reading.options().ignored()) {
            // A label may hold "=" itself, so it is first looked for as it stands.
            List<Integer> modes = holding(frame, ignored);
            String label = ignored;
            if (modes.size() > 1 && modes.get(modes.size() - 1) >= sharing) {
                List<String> names =
                        modes.stream().map(mode -> frame.mode(mode).name()).toList();
                reading.tell(ReadingCode.IGNORED_IN_SEVERAL_MODES
                        .of(names, names.get(0))
                        .about(ignored));
            }
            for (int at = ignored.indexOf('='); modes.isEmpty() && at >= 0; at = ignored.indexOf('=', at + 1)) {
                int mode = ColumnNames.indexOf(
                        frame.labels().stream()
                                .map(column -> column.mode().name())
                                .toList(),
                        ignored.substring(0, at));
                if (mode >= 0) {
                    label = ignored.substring(at + 1);
                    if (frame.mode(mode).indexOf(Fields.label(label)) == Mode.ABSENT) {
                        throw new InputException("--ignore: " + frame.mode(mode).lacks(label));
                    }
                    modes = mode < sharing ? IntStream.range(0, sharing).boxed().toList() : List.of(mode);
                }
            }
            if (modes.isEmpty() && !reading.hasDropped(ignored)) {
                throw new InputException("--ignore: there is no label " + Messages.quote(ignored));
            }
            for (int mode : modes) {
                dropped.get(mode).add(frame.mode(mode).indexOf(Fields.label(label)));
            }

            reading.retract(label);
            reading.trait("less " + Messages.quote(ignored));
        }
        Frame kept = frame;
        for (int mode = 0; mode < frame.labels().size(); mode++) {
            kept = without(
                    kept,
                    mode,
                    dropped.get(mode).stream().mapToInt(index -> index).toArray());
        }
        return kept;
    }

    private static List<Integer> holding(Frame frame, String label) {
        return IntStream.range(0, frame.labels().size())
                .filter(mode -> frame.mode(mode).indexOf(Fields.label(label)) != Mode.ABSENT)
                .boxed()
                .toList();
    }

    /** How --ignore names this label of this mode alone. */
    static String nameOf(Frame frame, int mode, int index) {
        String label = frame.mode(mode).label(index);
        return holding(frame, label).size() == 1 ? label : frame.mode(mode).name() + "=" + label;
    }

    /** Without these increasing indices of a mode, and their rows. */
    static Frame without(Frame frame, int position, int... gone) {
        if (gone.length == 0) {
            return frame;
        }
        int[] indices = frame.indices(position);
        int[] rows = IntStream.range(0, frame.rows())
                .filter(row -> Arrays.binarySearch(gone, indices[row]) < 0)
                .toArray();
        if (rows.length == 0) {
            throw new InputException("--ignore leaves no entries");
        }
        Mode mode = frame.mode(position);
        Job.requireHeap(16.0 * mode.size(), "listing the labels that are left");
        Mode smaller = mode.restricted(IntStream.range(0, mode.size())
                .filter(index -> Arrays.binarySearch(gone, index) < 0)
                .toArray());
        // The index is not among those that are gone, so the search returns −1 less the number of those before it.
        return frame.select(rows).relabelled(position, smaller, index -> index + 1 + Arrays.binarySearch(gone, index));
    }
}
