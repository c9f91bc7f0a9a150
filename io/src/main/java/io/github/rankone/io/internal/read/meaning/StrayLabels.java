package io.github.rankone.io.internal.read.meaning;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Labels that do not belong with the rest of their mode, such as the premiums or the averages beside a triangle. */
final class StrayLabels {
    private static final int LARGEST = 1000;

    private StrayLabels() {}

    /** The one label without a digit in a mode whose two or more others have one; or −1. */
    static int wordAmongNumbers(Mode mode) {
        int[] words = IntStream.range(0, mode.isNumbered() ? 0 : mode.size())
                .filter(index -> mode.label(index).chars().noneMatch(Character::isDigit))
                .limit(2)
                .toArray();
        return words.length == 1 && mode.size() > 2 ? words[0] : -1;
    }

    /** Refuses a matrix that is a run-off triangle but for a word's row or column, which would pass for a late period. */
    static void refuseBesideTriangle(Frame frame) {
        if (frame.order() != 2 || Math.max(frame.mode(0).size(), frame.mode(1).size()) > LARGEST) {
            return;
        }
        int[] words = {wordAmongNumbers(frame.mode(0)), wordAmongNumbers(frame.mode(1))};
        int[][] lengths = {new int[frame.mode(0).size()], new int[frame.mode(1).size()]};
        int[] ofWord = new int[2];
        int[] cells = words[0] < 0 && words[1] < 0 ? new int[0] : frame.groups(mode -> true, frame.rows());
        for (int row = 0, next = 0; row < cells.length; row++) {
            if (cells[row] == next) {
                next++;
                for (int mode = 0; mode < 2; mode++) {
                    int index = frame.indices(mode)[row];
                    ofWord[mode] += index == words[mode] ? 1 : 0;
                    lengths[mode][index] += frame.indices(1 - mode)[row] == words[1 - mode] ? 0 : 1;
                }
            }
        }
        for (int mode = 0; mode < 2; mode++) {
            int word = words[mode];
            int[] length = lengths[mode];
            int[] steps = IntStream.range(0, length.length)
                    .filter(index -> index != word)
                    .map(index -> length[index])
                    .toArray();
            if (word == length.length - 1 && isStaircase(steps) && ofWord[mode] > steps[steps.length - 1] + 1) {
                String name = Ignored.nameOf(frame, mode, word);
                throw new InputException(
                        0,
                        "this is a triangle but for the label "
                                + Messages.quote(frame.mode(mode).label(word)) + " of "
                                + Messages.quote(frame.mode(mode).name()) + "; pass --ignore " + Messages.quote(name)
                                + " if it is no period, and --keep-all if it is one",
                        List.of("--ignore", name));
            }
        }
    }

    /** Whether the lengths never grow, and shrink at least twice. */
    private static boolean isStaircase(int[] lengths) {
        return IntStream.range(1, lengths.length).allMatch(at -> lengths[at] <= lengths[at - 1])
                && Arrays.stream(lengths).distinct().count() > 2;
    }
}
