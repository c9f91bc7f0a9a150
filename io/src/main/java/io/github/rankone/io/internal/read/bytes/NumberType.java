package io.github.rankone.io.internal.read.bytes;

import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;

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

    /** Says so if the numbers are too coarse for the default tolerance. */
    public void notePrecision(ReadContext reading) {
        if (this == FLOAT16 || this == FLOAT32) {
            reading.tell(ReadingCode.LOW_PRECISION.of(
                    this == FLOAT16 ? "half" : "single", this == FLOAT16 ? "1e-2" : "1e-6"));
        }
    }
}
