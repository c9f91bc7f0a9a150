package io.github.rankone.io.internal.read.bytes;

import io.github.rankone.io.internal.table.ReadContext;

/** How a binary file stores a real number. */
public enum NumberType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT16(2),
    FLOAT32(4),
    FLOAT64(8);

    public final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
    }

    /** Records it if the numbers are too coarse for the usual tolerance. Each of these allows for some rounded operations. */
    public void notePrecision(ReadContext reading) {
        reading.seeStorage(this == FLOAT16 ? 1e-2 : this == FLOAT32 ? 1e-6 : 0);
    }
}
