package io.github.rankone.io.internal.write;

import io.github.rankone.internal.job.Job;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Keeps to a job's time limit, and reports how much has been written. */
final class WatchedStream extends FilterOutputStream {
    private static final int BYTES_PER_CHECK = 1 << 16;
    private static final int BYTES_PER_REPORT = 1 << 23;

    private final String name;
    private final Job job;
    private long written;

    WatchedStream(OutputStream out, String name, Job job) {
        super(out);
        this.name = name;
        this.job = job;
    }

    @Override
    public void write(int value) throws IOException {
        out.write(value);
        count(1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        out.write(bytes, from, length);
        count(length);
    }

    private void count(int length) {
        long before = written;
        written += length;
        if (before / BYTES_PER_REPORT < written / BYTES_PER_REPORT) {
            job.progress("writing " + name + ": " + (written >> 20) + " MB");
        } else if (before / BYTES_PER_CHECK < written / BYTES_PER_CHECK) {
            job.checkpoint();
        }
    }
}
