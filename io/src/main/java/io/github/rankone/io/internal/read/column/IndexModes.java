package io.github.rankone.io.internal.read.column;

import io.github.rankone.internal.model.LongIds;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the numbers of an index file into modes, and into indices that count from 0.
 *
 * <p>Until then a number is kept as a code: the number less 1, which is its index in the usual file; or, if that is no
 * int, −2 less its place in a table.
 */
public final class IndexModes {
    /** A mode is a set of identifiers if its range is over this long and over this many times the numbers in use. */
    private static final int MODEST_RANGE = 64;

    private static final int SPARSENESS = 8;

    /** The code of the number 0. */
    public static final int ZERO = -1;

    private final LongIds large = new LongIds();
    private final ColumnBuffer entries;
    private final List<ColumnBuffer> buffers;
    private final ReadContext reading;

    /** The rows without a value count too, since they name an index. */
    public IndexModes(ColumnBuffer entries, ColumnBuffer unvalued, ReadContext reading) {
        this.entries = entries;
        this.reading = reading;
        buffers = List.of(entries, unvalued);
    }

    public int code(long number) {
        return number < Integer.MAX_VALUE ? (int) number - 1 : -2 - large.id(number);
    }

    private long number(int code) {
        return code >= ZERO ? code + 1 : large.key(-2 - code);
    }

    /** The shape that --shape gives, or else the declared one, which may be null. */
    static int @Nullable [] shape(int @Nullable [] declared, int order, ReadContext reading) {
        int[] given = reading.options().shape();
        if (given != null && given.length != order) {
            throw new InputException("--shape has " + given.length + " modes, and the file has " + order);
        }
        return given == null ? declared : given;
    }

    /**
     * Resolves the modes from {@code first} to before {@code end}, which share their numbers.
     *
     * @param size 0 to take it from the numbers
     * @param givenBase 0 or 1, or −1 to count from 0 if there is a 0
     */
    Mode resolve(String name, int first, int end, int size, int givenBase) {
        int lowest = Integer.MAX_VALUE;
        int highest = ZERO;
        for (ColumnBuffer buffer : buffers) {
            for (int mode = first; mode < end; mode++) {
                lowest = Math.min(lowest, buffer.lowest(mode));
                highest = Math.max(highest, buffer.highest(mode));
            }
        }
        boolean huge = lowest < ZERO;
        boolean hasZero = lowest == ZERO || (huge && holdsZero(first, end));
        int base = givenBase >= 0 ? givenBase : hasZero ? 0 : 1;
        if (givenBase < 0 && hasZero) {
            reading.tell(ReadingCode.ZERO_BASED.of(
                    end - first > 1
                            ? "the modes hold a 0 and count"
                            : "mode " + (first + 1) + " holds a 0 and counts"));
        }
        int range = highest + 2 - base;
        if ((hasZero && base == 1) || (size > 0 && (huge || range > size))) {
            throw outside(first, end, size, base);
        }
        if (size == 0 && (huge || isSparse(first, end, range))) {
            return identifiers(name, first, end, base);
        }
        if (base == 0) {
            for (int mode = first; mode < end; mode++) {
                int[] codes = entries.indices(mode);
                for (int position = 0; position < entries.count(); position++) {
                    codes[position]++;
                }
            }
        }
        return Mode.numbered(name, size > 0 ? size : range, base);
    }

    /** Resolves every mode; those that share a vector as one. */
    public List<Mode> resolveAll(int @Nullable [] declaredShape, int defaultBase) {
        int order = entries.order();
        int[] shape = shape(declaredShape, order, reading);
        int base = reading.options().indexBase() >= 0 ? reading.options().indexBase() : defaultBase;
        int sharing = reading.options().sharing(order);
        List<Mode> modes = new ArrayList<>();
        for (int mode = 0; mode < order; mode++) {
            int size = shape == null ? 0 : shape[mode];
            String name = Mode.defaultName(mode);
            if (mode > 0 && mode < sharing) {
                modes.add(shape == null || size == shape[0] ? modes.get(0).renamed(name) : Mode.numbered(name, size));
            } else {
                modes.add(resolve(name, mode, Math.max(sharing, mode + 1), size, base));
            }
        }
        return modes;
    }

    private boolean holdsZero(int first, int end) {
        for (ColumnBuffer buffer : buffers) {
            for (int mode = first; mode < end; mode++) {
                for (int position = 0; position < buffer.count(); position++) {
                    if (buffer.indices(mode)[position] == ZERO) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private InputException outside(int first, int end, int size, int base) {
        for (ColumnBuffer buffer : buffers) {
            for (int position = 0; position < buffer.count(); position++) {
                for (int mode = first; mode < end; mode++) {
                    long number = number(buffer.indices(mode)[position]);
                    String index = "index " + number + " in mode " + (mode + 1);
                    int line = buffer.lines().line(position);
                    if (number < base) {
                        return Fault.BAD_LABEL.refusal(
                                line,
                                index + " is below the base of 1; if the file counts from 0, pass --index-base 0");
                    }
                    if (size > 0 && number - base >= size) {
                        return Fault.BAD_LABEL.refusal(
                                line,
                                index + " is outside the shape, which allows " + base + " to " + (size - 1 + base));
                    }
                }
            }
        }
        throw new IllegalStateException("every index is inside");
    }

    /** Stops as soon as enough numbers have been seen, which in a dense mode is at once. */
    private boolean isSparse(int first, int end, int range) {
        if (range <= MODEST_RANGE) {
            return false;
        }
        LongIds seen = new LongIds();
        for (ColumnBuffer buffer : buffers) {
            for (int mode = first; mode < end; mode++) {
                for (int position = 0; position < buffer.count(); position++) {
                    if ((seen.id(buffer.indices(mode)[position]) + 1L) * SPARSENESS >= range) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private Mode identifiers(String name, int first, int end, int base) {
        LongIds used = new LongIds();
        for (ColumnBuffer buffer : buffers) {
            for (int mode = first; mode < end; mode++) {
                int[] codes = buffer.indices(mode);
                for (int position = 0; position < buffer.count(); position++) {
                    codes[position] = used.id(number(codes[position]));
                }
            }
        }
        long[] sorted = used.keys();
        Arrays.sort(sorted);
        int[] ranks = new int[sorted.length];
        for (int rank = 0; rank < ranks.length; rank++) {
            ranks[used.id(sorted[rank])] = rank;
        }
        for (int mode = first; mode < end; mode++) {
            entries.map(mode, ranks);
        }
        return Mode.identifiers(name, sorted, base);
    }
}
