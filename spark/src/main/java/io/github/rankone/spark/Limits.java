package io.github.rankone.spark;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import org.apache.spark.sql.SparkSession;

/**
 * How much the driver takes on. Each limit is a setting of the Spark session.
 *
 * @param collected the most entries that are brought to the driver and solved there
 * @param labels the most labels, over all modes
 * @param passes the most passes that the solver of a fit may make
 */
record Limits(long collected, long labels, long passes) {
    static final String COLLECTED = "spark.rankone.collectLimit";
    static final String LABELS = "spark.rankone.labelLimit";
    static final String PASSES = "spark.rankone.passLimit";

    /** What to try when the entries would have to be in one place. */
    static final String COLLECT_ADVICE =
            "solve it on one machine, or on the driver with more memory and a higher " + COLLECTED;

    /** A label's share of the dictionary, the solver's vectors and the sample. */
    private static final int BYTES_PER_LABEL = 1000;

    static Limits of(SparkSession session, int order) {
        long heap = Runtime.getRuntime().maxMemory();
        return new Limits(
                Math.min(
                        Entries.MAX_COUNT, setting(session, COLLECTED, Math.min(heap, 4L << 30) / (200 + 50L * order))),
                setting(session, LABELS, heap / BYTES_PER_LABEL),
                setting(session, PASSES, 500));
    }

    private static long setting(SparkSession session, String key, long otherwise) {
        String text = session.conf().get(key, Long.toString(otherwise));
        long number = Mode.wholeNumber(text.strip());
        if (number < 0) {
            throw new IllegalArgumentException(key + " takes a whole number, not " + Messages.quote(text));
        }
        return number;
    }
}
