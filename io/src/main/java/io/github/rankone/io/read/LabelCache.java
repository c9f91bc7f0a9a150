package io.github.rankone.io.read;

import io.github.rankone.internal.model.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds a label by its bytes. The key of a label under eight bytes is those bytes; of a longer one, their hash. */
final class LabelCache {
    /** Set in the key of a long label, whose bytes must then be compared. */
    static final long HASHED = Long.MIN_VALUE;

    private static final byte[] NOT_KEPT = new byte[0];

    private final LabelledModes modes;
    private final int mode;
    private final Reading reading;
    private final LongIds spellings = new LongIds();
    private final IntList labelIds = new IntList();
    private final List<byte[]> texts = new ArrayList<>();

    LabelCache(LabelledModes modes, int mode, Reading reading) {
        this.modes = modes;
        this.mode = mode;
        this.reading = reading;
    }

    static long mix(long hash, long word) {
        return Long.rotateLeft((hash ^ word) * 0x9E3779B97F4A7C15L, 29);
    }

    int id(long key, byte[] bytes, int from, int to, int line) {
        int spelling = spellings.id(key);
        if (spelling == labelIds.size()) {
            labelIds.add(lookUp(bytes, from, to, line));
            texts.add((key & HASHED) == 0 ? NOT_KEPT : Arrays.copyOfRange(bytes, from, to));
        } else if ((key & HASHED) != 0) {
            byte[] text = texts.get(spelling);
            if (!Arrays.equals(text, 0, text.length, bytes, from, to)) {
                return lookUp(bytes, from, to, line);
            }
        }
        return labelIds.get(spelling);
    }

    private int lookUp(byte[] bytes, int from, int to, int line) {
        return modes.id(mode, Fields.trim(Encodings.decode(bytes, from, to, line, reading)), line);
    }
}
