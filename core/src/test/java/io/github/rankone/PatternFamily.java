package io.github.rankone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Ways in which the given cells lie in a table that has the same size in every mode. */
enum PatternFamily {
    UNIFORM {
        @Override
        int index(int mode, int centre, int size, SplittableRandom random) {
            return random.nextInt(size);
        }
    },
    /** All indices lie in a window that slides along the diagonal. */
    WINDOW {
        @Override
        int index(int mode, int centre, int size, SplittableRandom random) {
            return Math.min(size - 1, centre + random.nextInt(5));
        }
    },
    NARROW_WINDOW {
        @Override
        int index(int mode, int centre, int size, SplittableRandom random) {
            return Math.min(size - 1, centre + random.nextInt(3));
        }
    },
    RING {
        @Override
        int index(int mode, int centre, int size, SplittableRandom random) {
            return (centre + random.nextInt(4)) % size;
        }
    },
    /** Blocks of five labels, with a rare entry between two of them. */
    BLOCKS {
        @Override
        int index(int mode, int centre, int size, SplittableRandom random) {
            return random.nextInt(40) == 0
                    ? random.nextInt(size)
                    : Math.min(size - 1, centre / 5 * 5 + random.nextInt(5));
        }
    },
    POWER_LAW {
        @Override
        int index(int mode, int centre, int size, SplittableRandom random) {
            return (int) (size * Math.pow(random.nextDouble(), 3));
        }
    },
    /** The first mode follows the centre, the second has three labels, and the others slide. */
    PANEL {
        @Override
        int index(int mode, int centre, int size, SplittableRandom random) {
            return mode == 0 ? centre : mode == 1 ? random.nextInt(3) : WINDOW.index(mode, centre, size, random);
        }
    };

    abstract int index(int mode, int centre, int size, SplittableRandom random);

    /** A cell may come twice. The size is at least 3. */
    List<int[]> cells(int order, int size, int count, SplittableRandom random) {
        List<int[]> cells = new ArrayList<>();
        for (int entry = 0; entry < count; entry++) {
            int centre = (int) ((long) entry * size / count);
            int[] cell = new int[order];
            Arrays.setAll(cell, mode -> index(mode, centre, size, random));
            cells.add(cell);
        }
        return cells;
    }
}
