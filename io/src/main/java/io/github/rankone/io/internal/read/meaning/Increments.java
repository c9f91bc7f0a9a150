package io.github.rankone.io.internal.read.meaning;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.calendar.Chronology;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.table.ReadingCode;
import io.github.rankone.io.internal.table.RunningTotals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Takes running totals apart along the last mode, once its labels are in the order of time. */
final class Increments {

    private static final int LACKING = -2;

    private Increments() {}

    static Frame apply(Frame read, ReadContext reading) {
        ReadSettings options = reading.options();
        if (!options.cumulative()) {
            if (!options.order().isEmpty()) {
                throw new InputException("--order says how running totals follow each other, so it needs --cumulative");
            }
            return read;
        }
        if (options.sharesLabels() || read.numbers().get(0).imaginary() != null) {
            throw new InputException("--cumulative needs a real table whose modes share no vector");
        }
        int last = read.order() - 1;
        Mode mode = read.mode(last);
        Chronology.Order order = options.order().isEmpty() ? Chronology.of(mode) : given(read, options.order());
        Frame frame = reordered(read, order.labels());
        String sequence = "the labels of " + Messages.quote(mode.name()) + " are taken in the order "
                + Messages.list(order.labels());
        String advice = "list them from first to last with --order, or pass --order file";
        int[] before = predecessors(frame);
        int gap = IntStream.range(0, before.length)
                .filter(row -> before[row] == LACKING)
                .findFirst()
                .orElse(-1);
        if (gap >= 0) {
            throw Fault.BAD_RUNNING_TOTALS.refusal(
                    frame.lines().line(gap),
                    "with --cumulative, the value under "
                            + Messages.quote(frame.mode(last).label(frame.indices(last)[gap]))
                            + " needs the one before it" + (order.certain() ? "" : "; " + sequence + "; " + advice));
        }
        if (options.order().isEmpty() && looksWrong(frame, before) && (!order.certain() || risesAsListed(read))) {
            throw Fault.BAD_RUNNING_TOTALS.refusal(sequence + ", in which the running totals fall; " + advice
                    + "; if they run along another mode, name that last in --modes");
        }
        if (!order.certain() || !order.labels().equals(mode.labels())) {
            reading.tell(ReadingCode.ORDER_ASSUMED.of(order.labels()).inColumn(mode.name()));
        }
        reading.trait("as increments along " + mode.name());
        List<Frame.NumberColumn> numbers = new ArrayList<>(frame.numbers());
        numbers.set(0, new Frame.NumberColumn(numbers.get(0).name(), differences(frame, before), null));
        return frame.withNumbers(numbers);
    }

    private static Frame reordered(Frame frame, List<String> labels) {
        Mode mode = frame.mode(frame.order() - 1);
        if (labels.equals(mode.labels())) {
            return frame;
        }
        Mode sorted = Mode.labelled(mode.name(), labels);
        return frame.relabelled(frame.order() - 1, sorted, index -> sorted.indexOf(mode.label(index)));
    }

    /** The last mode's labels as the entries bring them, which for numbers is not the order of the mode. */
    private static List<String> asListed(Frame frame) {
        Mode mode = frame.mode(frame.order() - 1);
        return IntStream.concat(
                        Arrays.stream(frame.indices(frame.order() - 1), 0, frame.rows()),
                        IntStream.range(0, mode.size()))
                .distinct()
                .mapToObj(mode::label)
                .toList();
    }

    /** Whether the order of the file suits the values, as where month 12 comes before month 1. */
    private static boolean risesAsListed(Frame frame) {
        Frame listed = reordered(frame, asListed(frame));
        int[] before = predecessors(listed);
        return Arrays.stream(before).noneMatch(row -> row == LACKING) && !looksWrong(listed, before);
    }

    private static Chronology.Order given(Frame frame, List<String> listed) {
        Mode mode = frame.mode(frame.order() - 1);
        if (listed.equals(List.of("file"))) {
            return new Chronology.Order(asListed(frame), true);
        }
        List<String> labels =
                listed.stream().map(label -> Fields.label(Fields.trim(label))).toList();
        labels.forEach(mode::requireIndex);
        if (labels.size() != mode.size() || new HashSet<>(labels).size() != labels.size()) {
            throw new InputException("--order must name each label of " + Messages.quote(mode.name()) + " once: "
                    + Messages.list(mode.labels()));
        }
        return new Chronology.Order(labels, true);
    }

    /** For each row, the row of the running total before it; −1 for the first, and {@link #LACKING} after a gap. */
    private static int[] predecessors(Frame frame) {
        int last = frame.order() - 1;
        int[] series = frame.groups(mode -> mode != last, frame.rows());
        int[] steps = frame.indices(last);
        Map<Long, Integer> rows = new HashMap<>();
        long length = frame.mode(last).size();
        for (int row = 0; row < series.length; row++) {
            if (rows.put(series[row] * length + steps[row], row) != null) {
                throw Fault.BAD_RUNNING_TOTALS.refusal(
                        frame.lines().line(row),
                        "with --cumulative, a cell can be given only once; --sum adds up its rows");
            }
        }
        int[] before = new int[series.length];
        for (int row = 0; row < before.length; row++) {
            before[row] = steps[row] == 0 ? -1 : rows.getOrDefault(series[row] * length + steps[row] - 1, LACKING);
        }
        return before;
    }

    private static boolean looksWrong(Frame frame, int[] before) {
        int[] steps = frame.indices(frame.order() - 1);
        RunningTotals tally = new RunningTotals();
        IntStream.range(0, before.length)
                .filter(row -> before[row] >= 0)
                .forEach(row -> tally.add(steps[row], frame.values()[before[row]], frame.values()[row]));
        return tally.areOutOfOrder();
    }

    /** In decimals, so that amounts in cents give an increment in cents. */
    private static double[] differences(Frame frame, int[] before) {
        double[] totals = frame.values();
        double[] increments = new double[before.length];
        for (int row = 0; row < before.length; row++) {
            increments[row] = BigDecimal.valueOf(totals[row])
                    .subtract(BigDecimal.valueOf(before[row] < 0 ? 0 : totals[before[row]]))
                    .doubleValue();
            if (Double.isInfinite(increments[row])) {
                throw Fault.BAD_RUNNING_TOTALS.refusal(
                        frame.lines().line(row), "with --cumulative, the increment is beyond the range of doubles");
            }
        }
        return increments;
    }
}
