package io.github.rankone.io.internal.read.text;

import io.github.rankone.LimitException;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Parses a block in two steps. {@link #scan} runs beside other scanners and keeps each plain line in a slot of its own;
 * {@link #commit} runs in the order of the file, and hands the odd lines to the general parser. A line is plain if a subclass can parse it
 * without making strings, and odd otherwise; in this class every line is odd.
 */
public class BlockScanner {
    public static final int ODD = -1;

    public final LineHandler handler;
    public Block block = new Block();

    private final IntList oddSlots = new IntList();
    private int[] starts = new int[0];
    private int slots;

    public BlockScanner(LineHandler handler) {
        this.handler = handler;
    }

    /** A scanner like this one for another thread, or null if there would be nothing for it to do. */
    protected @Nullable BlockScanner fork() {
        return null;
    }

    /** Makes room for this many slots, keeping those in use. */
    protected void resize(int capacity) {}

    /** Parses a plain line into a slot and returns the position of its line end, or returns {@link #ODD}. */
    protected int scanLine(int start, int slot) {
        return ODD;
    }

    /** Ends the scan of a run of plain lines. */
    protected void finishSlots(int from, int to) {}

    /** Takes the slots of consecutive plain lines. */
    protected void commitSlots(int from, int to, int firstLine) {}

    final void scan(Block next) {
        block = next;
        oddSlots.clear();
        int slot = 0;
        for (int at = 0; at < next.length; slot++) {
            if (slot == starts.length) {
                starts = Arrays.copyOf(starts, Math.max(2 * slot, next.length / 8 + 1));
                resize(starts.length);
            }
            starts[slot] = at;
            int end = scanLine(at, slot);
            if (end == ODD) {
                oddSlots.add(slot);
                end = next.endOfLine(at);
            }
            at = next.nextLine(end);
        }
        slots = slot;
        oddSlots.add(slots);
        for (int odd = 0; odd < oddSlots.size(); odd++) {
            finishSlots(odd == 0 ? 0 : oddSlots.get(odd - 1) + 1, oddSlots.get(odd));
        }
    }

    /** Commits the lines from {@code firstWanted} on, and returns the number of the line after the block. */
    final int commit(TextInput text, int firstLine, int firstWanted) {
        TextInput.requireShortLine(block, firstLine);
        if (firstLine > Entries.MAX_COUNT - slots) {
            throw new LimitException("the file has more than " + Entries.MAX_COUNT + " lines");
        }
        int odd = 0;
        int slot = Math.max(0, firstWanted - firstLine);
        while (slot < slots) {
            while (oddSlots.get(odd) < slot) {
                odd++;
            }
            int line = firstLine + slot;
            if (slot == oddSlots.get(odd) || handler.isInsideRecord()) {
                handler.accept(text.decode(block, starts[slot], block.endOfLine(starts[slot]), line), line);
                slot++;
            } else {
                commitSlots(slot, oddSlots.get(odd), line);
                slot = oddSlots.get(odd);
            }
        }
        return firstLine + slots;
    }
}
