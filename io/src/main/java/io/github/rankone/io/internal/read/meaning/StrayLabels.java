package io.github.rankone.io.internal.read.meaning;

import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadingCode;
import io.github.rankone.io.internal.table.Staircase;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Labels that do not belong with the rest of their mode, such as the premiums or the averages beside a triangle. */
final class StrayLabels {

    private StrayLabels() {}

    /** The one label without a digit in a mode whose two or more others have one; or −1. */
    static int wordAmongNumbers(Mode mode) {
        int[] words = IntStream.range(0, mode.isNumbered() ? 0 : mode.size())
                .filter(index -> Mode.wholeNumber(mode.label(index)) < 0
                        && mode.label(index).chars().noneMatch(Character::isDigit))
                .limit(2)
                .toArray();
        return words.length == 1 && mode.size() > 2 ? words[0] : -1;
    }

    /** Refuses a matrix that is a run-off triangle but for some rows or columns, which would pass for periods. */
    static void refuseBesideTriangle(Frame frame) {
        if (frame.order() != 2 || Math.max(frame.mode(0).size(), frame.mode(1).size()) > Staircase.LARGEST) {
            return;
        }
        BitSet[] periods = {periods(frame.mode(0)), periods(frame.mode(1))};
        if (periods[1].isEmpty()) {
            return;
        }
        // The rows may have any names, but the columns must be periods.
        if (periods[0].isEmpty()) {
            periods[0].set(0, frame.mode(0).size());
        }
        for (int mode = 0; mode < 2; mode++) {
            Mode labels = frame.mode(mode);
            BitSet own = periods[mode];
            int[] lengths = own.cardinality() == labels.size() ? new int[0] : lengths(frame, mode, periods[1 - mode]);
            if (lengths.length == 0
                    || Staircase.steps(own.stream().map(index -> lengths[index]).toArray()) < 2) {
                continue;
            }
            List<String> names = new ArrayList<>();
            for (int index = own.nextClearBit(0); index < labels.size(); index = own.nextClearBit(index + 1)) {
                // A tail after the last period is as short as that is, and a row of prior years may come before the
                // first.
                boolean after = index >= own.length() && lengths[index] > lengths[own.length() - 1] + 1;
                boolean before = mode == 1
                        && index < own.nextSetBit(0)
                        && labels.label(index).matches("\\p{L}{2}.*");
                if ((after && labels.label(index).matches(".*\\p{L}{2}.*")) || before) {
                    names.add(Ignored.nameOf(frame, mode, index));
                }
            }
            if (!names.isEmpty()) {
                throw ReadingCode.BESIDE_TRIANGLE
                        .of(names)
                        .inColumn(labels.name())
                        .settledBy(names.stream()
                                .flatMap(name -> Stream.of("--ignore", name))
                                .toArray(String[]::new))
                        .refusal();
            }
        }
    }

    /** The labels that are the same but for their digits, if the most common such form has three or more. */
    private static BitSet periods(Mode mode) {
        Map<String, BitSet> byForm = new LinkedHashMap<>();
        for (int index = 0; index < mode.size(); index++) {
            byForm.computeIfAbsent(mode.label(index).replaceAll("\\d+", "0"), form -> new BitSet())
                    .set(index);
        }
        return byForm.values().stream()
                .filter(form -> form.cardinality() > 2)
                .max(Comparator.comparingInt(BitSet::cardinality))
                .orElseGet(BitSet::new);
    }

    /** For each label, in how many of these labels of the other mode it has a value. */
    private static int[] lengths(Frame frame, int mode, BitSet others) {
        int[] across = frame.indices(1 - mode);
        return Staircase.of(
                        frame.mode(mode).size(),
                        frame.rows(),
                        row -> frame.indices(mode)[row],
                        row -> across[row],
                        row -> others.get(across[row]))
                .lengths();
    }
}
