package io.github.rankone.reserve.internal.read;

import io.github.rankone.Entry;
import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Table;
import io.github.rankone.io.internal.table.Staircase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Holds the labels of one mode against the triangle's staircase, in which each period has a few more or fewer cells than the
 * next. The staircase places labels that cannot be read, shows which are no periods, and refutes a wrong order.
 */
final class Shape {

    private static final Pattern MAY_BE_A_PERIOD =
            Pattern.compile("(?i).*(\\d|year|month|quarter|\\bend\\b|initial|current|same|first|later|dev|lag).*");

    private static final int LEDGER_ROWS = 200_000;

    private final Times given;
    private final boolean ofOrigins;

    /** For each label, its number of cells. */
    private final int[] lengths;

    private final Staircase cells;
    private final int[] times;

    /** For each label, the position of its first value that is not 0; −1 if it has none. */
    private final int[] firstEntries;

    /** Zeros do not count as cells, since they may fill the future. */
    private Shape(Table table, Axes axes, boolean ofOrigins) {
        this.ofOrigins = ofOrigins;
        given = ofOrigins ? axes.origin() : axes.time();
        times = given.times().clone();
        Times across = ofOrigins ? axes.time() : axes.origin();
        Map<Integer, Integer> ranks = new HashMap<>();
        across.names().keySet().forEach(time -> ranks.put(time, ranks.size()));
        cells = new Staircase(Stream.generate(BitSet::new).limit(times.length).toList());
        firstEntries = new int[times.length];
        Arrays.fill(firstEntries, -1);
        for (int position = table.tensor().count() - 1; position >= 0; position--) {
            Entry entry = table.tensor().entry(position);
            int label = entry.index().get(ofOrigins ? axes.originMode() : axes.timeMode());
            Integer rank =
                    ranks.get(across.times()[entry.index().get(ofOrigins ? axes.timeMode() : axes.originMode())]);
            firstEntries[label] = entry.value() == 0 ? firstEntries[label] : position;
            if (rank != null && entry.value() != 0) {
                cells.rows().get(label).set(rank);
            }
        }
        lengths = cells.lengths();
    }

    /** The times of one of the two modes, as the shape leaves them. */
    static Times settle(Table table, Axes axes, boolean ofOrigins, Request request, List<Diagnostic> told) {
        int mode = ofOrigins ? axes.originMode() : axes.timeMode();
        Times given = ofOrigins ? axes.origin() : axes.time();
        BitSet known = NoPeriods.of(table, mode);
        int[] unread = IntStream.range(0, given.labels().size())
                .filter(label -> given.times()[label] == Times.NONE && !known.get(label))
                .toArray();

        // The shape takes a pass over the entries, which a large ledger with labels that can be read is spared.
        if (unread.length == 0
                && given.scale() != Times.Scale.PLACES
                && (given.grouped() || table.tensor().count() > LEDGER_ROWS)) {
            return tellLeftOut(given, told);
        }
        Shape shape = new Shape(table, axes, ofOrigins);
        if (!request.keepsAll()) {
            if (given.scale() == Times.Scale.PLACES) {
                shape.orderWords(axes.time().dated());
            } else {
                shape.refuseOtherOrder(axes.time().dated() || request.valuation() != null);
            }
        }
        List<String> placed = shape.place(unread);
        if (!placed.isEmpty()) {
            told.add(ReserveCode.PLACED_BY_SHAPE.of(placed).inColumn(given.column()));
        }
        return tellLeftOut(given.with(shape.times), told);
    }

    private static Times tellLeftOut(Times times, List<Diagnostic> told) {
        List<String> strays = IntStream.range(0, times.labels().size())
                .filter(label -> times.times()[label] == Times.NONE)
                .mapToObj(times.labels()::get)
                .toList();
        if (!strays.isEmpty()) {
            told.add(ReserveCode.NO_PERIOD.of(strays).inColumn(times.column()));
        }
        return times;
    }

    /** The labels that have a time, as the table has them. */
    private int[] periods() {
        return IntStream.range(0, times.length)
                .filter(label -> times[label] != Times.NONE)
                .toArray();
    }

    /** The periods that have cells, in the order of a key for each label. */
    private int[] sortedBy(int[] keys) {
        return Arrays.stream(periods())
                .filter(label -> lengths[label] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(label -> keys[label]))
                .mapToInt(label -> label)
                .toArray();
    }

    /** The steps of these labels' lengths: positive if they only fall, negative if they only rise, and 0 if they do both. */
    private int steps(int[] labels) {
        int falling = Staircase.steps(
                Arrays.stream(labels).map(label -> lengths[label]).toArray());
        return falling >= 0
                ? falling
                : -Math.max(
                        0,
                        Staircase.steps(Arrays.stream(labels)
                                .map(label -> -lengths[label])
                                .toArray()));
    }

    /** Whether the cells of each of these labels are among those of every longer one. */
    private boolean areNested(int[] labels) {
        List<BitSet> rows = Arrays.stream(labels)
                .mapToObj(cells.rows()::get)
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .toList();
        return IntStream.range(1, rows.size())
                .allMatch(at -> rows.get(at - 1).stream().allMatch(rows.get(at)::get));
    }

    /** Valuations grow longer with time, and origins never do. */
    private void refuseOtherOrder(boolean calendar) {
        // The reader sorts labels that are numbers, so the entries tell the order of the file.
        int[] inTable = sortedBy(firstEntries);
        int byTime = steps(sortedBy(times));
        boolean stairs = !given.grouped() && Math.abs(steps(inTable)) >= 2 && areNested(inTable);
        if (stairs && (byTime == 0 || (ofOrigins && !calendar && byTime == 1 - inTable.length && inTable.length > 3))) {
            throw ReserveCode.AGAINST_SHAPE
                    .of(given.names().values())
                    .inColumn(given.column())
                    .refusal();
        }
    }

    /** Labels that are all words keep their order if that is a staircase, and what follows its last step is a footer. */
    private void orderWords(boolean calendar) {
        int[] labels = periods();
        if (labels.length < 3 || !areNested(labels)) {
            return;
        }
        int end = 1;
        while (end < labels.length && lengths[labels[end]] <= lengths[labels[end - 1]]) {
            end++;
        }
        int longest = lengths[labels[0]];
        int shortest = lengths[labels[end - 1]];
        int steps = steps(Arrays.copyOf(labels, end));
        if (!ofOrigins && end > 3 && longest == lengths[labels[1]] && steps == end - 2) {
            // The first column may hold premiums, or the newest origin two ages.
            throw unclear(labels[0]);
        }
        if (steps >= 2
                && steps == longest - shortest
                && Arrays.stream(labels)
                        .skip(end)
                        .allMatch(label -> lengths[label] > shortest && lengths[label] <= longest)) {
            Arrays.stream(labels).skip(end).forEach(label -> times[label] = Times.NONE);
        } else if (ofOrigins
                && Arrays.stream(labels).map(label -> lengths[label]).distinct().count() == labels.length) {
            Arrays.stream(labels)
                    .forEach(label -> times[label] = (int) Arrays.stream(labels)
                            .filter(other -> lengths[other] > lengths[label])
                            .count());
        } else if (end < labels.length && (ofOrigins || calendar || steps(labels) == 0)) {
            throw unclear(labels[end]);
        }
    }

    /** Gives a time to each label whose cells make the next step beside its neighbour in the table. Returns their names. */
    private List<String> place(int[] unread) {
        int[] read = periods();
        int forward = read.length < 2 || times[read[1]] > times[read[0]] ? 1 : -1;
        boolean ordered = !given.grouped()
                && IntStream.range(1, read.length)
                        .allMatch(at -> forward * (times[read[at]] - times[read[at - 1]]) > 0
                                // Origins that skip a period give no sure place to another.
                                && (!ofOrigins
                                        || Math.abs(times[read[at]] - times[read[at - 1]])
                                                <= given.step() * (read[at] - read[at - 1])));
        // Whether the labels grow shorter down the table (1), or longer (−1).
        int fall = Integer.signum(lengths[read[0]] - lengths[read[read.length - 1]]);
        List<String> placed = new ArrayList<>();
        // Those before the first period are taken from it outward.
        int[] outward = IntStream.concat(
                        IntStream.range(0, unread.length)
                                .map(at -> unread[unread.length - 1 - at])
                                .filter(label -> label < read[0]),
                        Arrays.stream(unread).filter(label -> label > read[0]))
                .toArray();
        for (int label : outward) {
            int before = Arrays.stream(periods())
                    .filter(other -> other < label)
                    .max()
                    .orElse(-1);
            int after = Arrays.stream(periods())
                    .filter(other -> other > label)
                    .min()
                    .orElse(-1);
            int neighbour = before < 0 ? after : before;
            int side = before < 0 ? -1 : 1;
            int time = times[neighbour] + side * forward * given.step();
            boolean inner = before >= 0 && after >= 0;
            int drop = side * fall * (lengths[neighbour] - lengths[label]);
            boolean fits = inner
                    ? time != times[after] && drop >= 0 && fall * (lengths[label] - lengths[after]) >= 0
                    : drop > 0 && isUsualStep(drop, read);
            if (ordered && fits && lengths[label] > 0 && areNested(new int[] {neighbour, label})) {
                times[label] = time;
                placed.add(given.labels().get(label));
            } else if (firstEntries[label] >= 0
                    && !isNoPeriod(label, neighbour, read, ordered && !inner ? drop : Integer.MAX_VALUE)) {
                throw unclear(label);
            } else if (given.labels().get(label).matches("[\\d ./:-]+")) {
                throw unclear(label);
            }
        }
        return placed;
    }

    private boolean isUsualStep(int drop, int[] read) {
        return IntStream.range(1, read.length)
                .anyMatch(at -> Math.abs(lengths[read[at]] - lengths[read[at - 1]]) == drop);
    }

    /**
     * Whether the cells show that a label is no period.
     *
     * @param drop how far it continues the staircase at its end; the largest number if it stands at no end
     */
    private boolean isNoPeriod(int label, int neighbour, int[] read, int drop) {
        int longest = Arrays.stream(read).map(other -> lengths[other]).max().orElseThrow();
        boolean worded = given.labels().get(label).matches("\\p{L}.*")
                && !MAY_BE_A_PERIOD.matcher(given.labels().get(label)).matches();
        if (drop == Integer.MAX_VALUE || lengths[neighbour] == longest) {
            // Where the newest origin has just its first age, a column with a value for every origin is no earlier age.
            boolean closed =
                    drop == Integer.MAX_VALUE || label > neighbour || (!ofOrigins && given.first() <= given.step());
            return worded && closed && lengths[label] >= longest - (ofOrigins ? 1 : 0);
        }
        // At the short end, a label as short as the last period may be a tail, or that period again.
        return drop < -1 && given.labels().get(label).matches("\\p{L}.*") && (worded || lengths[label] >= longest - 1);
    }

    private InputException unclear(int label) {
        return ReserveCode.UNCLEAR_PERIOD
                .of()
                .inColumn(given.column())
                .about(given.labels().get(label))
                .refusal();
    }
}
