package io.github.rankone.io.internal.read.meaning;

import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.number.Spelling;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Joins labels that spell one date or one number, as 2024-01-05 and 2024-01-05 00:00:00 do, or 0.5 and 0.50. */
final class Twins {
    private Twins() {}

    static Frame apply(Frame frame, ReadContext reading) {
        Frame joined = frame;
        for (int mode = 0; mode < frame.labels().size() && !reading.takesLabelsAsTheyAre(); mode++) {
            joined = frame.mode(mode).isNumbered() || isPlain(frame.mode(mode)) ? joined : join(joined, mode, reading);
        }
        return joined;
    }

    private static boolean isPlain(Mode mode) {
        return mode.labels().stream().allMatch(label -> Spelling.plainWholeNumber(label) >= 0);
    }

    private static Frame join(Frame frame, int position, ReadContext reading) {
        Mode mode = frame.mode(position);
        Map<String, Integer> bySpelling = new HashMap<>();
        int[] firstTwin = new int[mode.size()];
        int example = -1;
        for (int index = 0; index < firstTwin.length; index++) {
            String plain = Spelling.plain(mode.label(index));
            firstTwin[index] =
                    plain == null ? index : Objects.requireNonNullElse(bySpelling.putIfAbsent(plain, index), index);
            example = example < 0 && firstTwin[index] != index ? index : example;
        }
        if (example < 0) {
            return frame;
        }
        String first = mode.label(firstTwin[example]);
        reading.retract(mode.label(example));

        // Modes that share a vector must stay alike, and the cells in which twins meet differ between them.
        if (NumberSyntax.isNumber(first)
                && (IntStream.range(0, firstTwin.length)
                                .anyMatch(index -> firstTwin[index] != index
                                        && (Spelling.mayBeVersion(mode.label(index))
                                                || Spelling.mayBeVersion(mode.label(firstTwin[index]))))
                        || reading.options().sharesLabels()
                        || meet(frame, position, firstTwin))) {
            reading.tell(ReadingCode.LABELS_KEPT_APART
                    .of(first)
                    .inColumn(mode.name())
                    .about(mode.label(example)));
            return frame;
        }
        reading.tell(ReadingCode.LABELS_JOINED.of(first).inColumn(mode.name()).about(mode.label(example)));
        List<String> labels = new ArrayList<>();
        int[] images = new int[firstTwin.length];
        for (int index = 0; index < images.length; index++) {
            images[index] = firstTwin[index] == index ? labels.size() : images[firstTwin[index]];
            if (firstTwin[index] == index) {
                labels.add(mode.label(index));
            }
        }
        return frame.relabelled(position, Mode.labelled(mode.name(), labels), index -> images[index]);
    }

    /** Whether two rows differ in nothing but the spelling, which suggests that it matters. */
    private static boolean meet(Frame frame, int position, int[] firstTwin) {
        int[] cells = frame.relabelled(position, frame.mode(position), index -> firstTwin[index])
                .groups(mode -> true, frame.rows());
        return !Arrays.equals(cells, frame.groups(mode -> true, frame.rows()));
    }
}
