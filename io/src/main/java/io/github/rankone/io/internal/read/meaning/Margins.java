package io.github.rankone.io.internal.read.meaning;

import io.github.rankone.internal.model.IntList;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Finds totals, subtotals and means by their arithmetic, whatever they are called. One is left out if the evidence is
 * clear, and the table is refused if it is in doubt.
 */
final class Margins {
    /** Evidence in bits: a coincidence of 1 in 65,000 is clear, and one of 1 in 100 at an edge of the table is a doubt. */
    private static final double CLEAR = 16;

    private static final double DOUBTFUL = 7;

    /** What it adds that the label is the one word among numbers or dates. */
    private static final double ODD_LABEL = 10;

    /** A label that is called a total may be off by this share, since it may include what is too small to be listed. */
    private static final double NAMED_SLACK = 0.02;

    /** Subtotals are sought among up to this many labels, since every run of them is tried. */
    private static final int RUN_LABELS = 300;

    private static final int MAX_WARNINGS = 3;

    private record Margin(Tally.Kind kind, boolean clear) {}

    private final Mode mode;
    private final Slices slices;
    private final int decimals;
    private final int odd;
    private final SortedMap<Integer, Margin> found = new TreeMap<>();

    private Margins(Mode mode, Slices slices) {
        this.mode = mode;
        this.slices = slices;
        decimals = slices.decimals(IntStream.range(0, mode.size()).toArray());
        odd = StrayLabels.wordAmongNumbers(mode);
    }

    static Frame apply(Frame read, ReadContext reading) {
        ReadSettings options = reading.options();
        boolean searched = read.order() > 1
                && !options.sharesLabels()
                && read.numbers().get(0).imaginary() == null;
        Frame frame = read;
        for (int position = 0; position < read.order(); position++) {
            Slices slices = searched && !frame.mode(position).isNumbered() ? Slices.of(frame, position) : null;
            if (slices != null) {
                frame = settle(
                        frame,
                        position,
                        new Margins(frame.mode(position), slices)
                                .search(options.cumulative() && position == read.order() - 1),
                        reading);
            }
        }
        for (int position = 0; position < frame.order(); position++) {
            warnOfNames(frame, position, reading);
        }
        if (searched && !options.keepAll()) {
            StrayLabels.refuseBesideTriangle(frame);
        }
        return frame;
    }

    private static Frame settle(Frame frame, int position, SortedMap<Integer, Margin> found, ReadContext reading) {
        IntList gone = new IntList();
        found.forEach((index, margin) -> {
            String name = Ignored.nameOf(frame, position, index);
            String finding = switch (margin.kind) {
                case SUM -> "is the sum of other labels";
                case MEAN -> "is the mean of the other labels";
                case LATEST -> "repeats the latest values";
            };
            ReadingCode code = reading.options().keepAll()
                    ? ReadingCode.TOTAL_KEPT
                    : margin.clear ? ReadingCode.TOTAL_LEFT_OUT : ReadingCode.POSSIBLE_TOTAL;
            Message message = code.of(finding, name)
                    .inColumn(frame.mode(position).name())
                    .about(frame.mode(position).label(index));
            if (code == ReadingCode.POSSIBLE_TOTAL) {
                throw message.settledBy("--ignore", name).refusal();
            }
            reading.tell(message);
            if (code == ReadingCode.TOTAL_LEFT_OUT) {
                gone.add(index);
                reading.leaveOut(name);
                reading.trait("less " + Messages.quote(name));
            }
        });
        return Ignored.without(frame, position, gone.toArray());
    }

    private static void warnOfNames(Frame frame, int position, ReadContext reading) {
        Mode mode = frame.mode(position);
        IntStream.range(0, mode.isNumbered() ? 0 : mode.size())
                .filter(index -> Mode.wholeNumber(mode.label(index)) < 0 && ColumnNames.isTotal(mode.label(index)))
                .filter(index -> reading.diagnostics().stream()
                        .noneMatch(earlier -> Message.is(earlier, ReadingCode.TOTAL_KEPT)
                                && earlier.label().equals(Optional.of(mode.label(index)))))
                .limit(MAX_WARNINGS)
                .forEach(index -> {
                    String name = reading.options().sharesLabels()
                            ? mode.label(index)
                            : Ignored.nameOf(frame, position, index);
                    reading.tell(ReadingCode.NAMED_TOTAL_KEPT
                            .of(name)
                            .inColumn(mode.name())
                            .about(mode.label(index)));
                });
    }

    private SortedMap<Integer, Margin> search(boolean runningTotals) {
        if (runningTotals) {
            searchLatest();
        }
        searchWhole();
        if (mode.size() <= RUN_LABELS) {
            searchRuns(true);
            searchRuns(false);
        }
        // With the subtotals gone, a grand total or a mean may show.
        searchWhole();
        searchMean(true);
        searchMean(false);
        return found;
    }

    private int[] data() {
        return IntStream.range(0, mode.size())
                .filter(label -> !found.containsKey(label))
                .toArray();
    }

    /** Only a word can be told from a last period in which nothing changed. */
    private void searchLatest() {
        Tally tally = new Tally(slices, decimals);
        int[] parts = Arrays.stream(data()).filter(label -> label != odd).toArray();
        Arrays.stream(parts).forEach(label -> tally.add(label, 1));
        if (odd >= 0 && tally.matches(Tally.Kind.LATEST, odd, 0).length == slices.fibres()) {
            found.put(odd, new Margin(Tally.Kind.LATEST, true));
        }
    }

    /** A mean stands at an edge, and is often written with more decimals than its parts. */
    private void searchMean(boolean last) {
        int[] labels = data();
        int[] parts = Arrays.stream(labels)
                .skip(last ? 0 : 1)
                .limit(labels.length - 1L)
                .toArray();
        Tally tally = new Tally(slices, slices.decimals(parts));
        Arrays.stream(parts).forEach(label -> tally.add(label, 1));
        judge(tally, Tally.Kind.MEAN, labels[last ? labels.length - 1 : 0], () -> parts, 1);
    }

    /** Holds each label against the sum of all the others. */
    private void searchWhole() {
        int[] labels = data();
        Tally tally = new Tally(slices, decimals);
        Arrays.stream(labels).forEach(label -> tally.add(label, 1));
        for (int at = labels.length - 1; at >= 0; at--) {
            int label = labels[at];
            tally.add(label, -1);
            if (judge(
                    tally,
                    Tally.Kind.SUM,
                    label,
                    () -> Arrays.stream(labels).filter(part -> part != label).toArray(),
                    at == 0 || at == labels.length - 1 ? 1 : labels.length)) {
                return;
            }
            tally.add(label, 1);
        }
    }

    /** Holds each label against every run of labels that ends just before it, or that starts just after it. */
    private void searchRuns(boolean before) {
        IntList passed = new IntList();
        int[] labels = data();
        for (int step = 0; step < labels.length; step++) {
            int label = labels[before ? step : labels.length - 1 - step];
            Tally tally = new Tally(slices, decimals);
            boolean margin = false;
            for (int start = passed.size() - 1; start >= 0 && !margin; start--) {
                int from = start;
                tally.add(passed.get(start), 1);
                margin = judge(
                        tally,
                        Tally.Kind.SUM,
                        label,
                        () -> Arrays.copyOfRange(passed.toArray(), from, passed.size()),
                        labels.length * labels.length);
            }
            if (!margin) {
                passed.add(label);
            }
        }
    }

    /** Whether the label is recorded as a margin. Among so many tries, a coincidence is that much likelier. */
    private boolean judge(Tally tally, Tally.Kind kind, int label, Supplier<int[]> parts, int tries) {
        int[] near = tally.matches(kind, label, NAMED_SLACK);
        if (near.length == 0) {
            return false;
        }
        int[] matched = tally.matches(kind, label, 0);
        boolean named = kind == Tally.Kind.SUM && ColumnNames.isTotal(mode.label(label));
        double bits = matched.length == 0 ? 0 : tally.evidence(kind, label, parts.get(), matched);
        // A total without any evidence is one more label of a table of rank 1, and does no harm.
        boolean clear = named && (bits > 0 || tally.evidence(kind, label, parts.get(), near) > 0);
        double surprise = bits + (bits > 0 && label == odd ? ODD_LABEL : 0) - Math.log(tries) / Math.log(2);
        if (clear || surprise >= CLEAR || (tries == 1 && surprise >= DOUBTFUL)) {
            found.put(label, new Margin(kind, clear || surprise >= CLEAR));
        }
        return found.containsKey(label);
    }
}
