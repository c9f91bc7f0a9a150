package io.github.rankone.io.internal.read.text;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Runs scanners over a text. Each thread reads a block, scans it while the others do theirs, and commits it in its turn,
 * so that the entries, and the first error, are the same on any number of threads.
 */
public final class BlockPipeline {
    /** Reading and committing take turns, and further threads would only wait. */
    private static final int MAX_THREADS = 8;

    private static final long SPIN_NANOS = 1_000_000;

    private final TextInput text;
    private final int firstWanted;
    private final Job job;
    private final boolean spins;
    private final Object readLock = new Object();
    private int blocksRead;
    private volatile int blocksCommitted;
    private volatile boolean failed;
    private int nextLine = 1;

    private BlockPipeline(TextInput text, int firstWanted, Job job) {
        this.text = text;
        this.firstWanted = firstWanted;
        this.job = job;
        spins = job.threads() <= Runtime.getRuntime().availableProcessors();
    }

    /** Parses the lines from {@code firstWanted} to the end. */
    public static void run(TextInput text, int firstWanted, BlockScanner scanner, Job job) throws IOException {
        BlockPipeline pipeline = new BlockPipeline(text, firstWanted, job);
        try {
            // A small file ends with its first block, and starts no thread.
            if (pipeline.step(scanner, new Block()) && !text.isExhausted()) {
                pipeline.runInParallel(scanner);
            }
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private void runInParallel(BlockScanner first) {
        List<BlockScanner> scanners = new ArrayList<>();
        for (BlockScanner next = first; next != null; next = next.fork()) {
            scanners.add(next);
            if (scanners.size() == Math.min(job.threads(), MAX_THREADS)) {
                break;
            }
        }
        job.parallel(scanners.size(), thread -> work(scanners.get(thread)));
    }

    private void work(BlockScanner scanner) {
        Block spare = new Block();
        try {
            while (step(scanner, spare)) {
                job.checkpoint();
            }
        } catch (RuntimeException | Error e) {
            failed = true;
            wakeOthers();
            throw e;
        }
    }

    private boolean step(BlockScanner scanner, Block spare) {
        int turn;
        Block block = null;
        RuntimeException readFailure = null;
        synchronized (readLock) {
            turn = blocksRead++;
            try {
                block = text.next(spare);
            } catch (IOException e) {
                readFailure = new UncheckedIOException(e);
            } catch (InputException e) {
                readFailure = e;
            }
        }
        if (block != null) {
            scanner.scan(block);
        }
        if (!awaitTurn(turn)) {
            return false;
        }
        if (readFailure != null) {
            throw readFailure;
        }
        if (block != null) {
            nextLine = scanner.commit(text, nextLine, firstWanted);
        }
        blocksCommitted = turn + 1;
        wakeOthers();
        return block != null;
    }

    /** The turn is usually moments away, and waking a sleeping processor takes longer than that. */
    private boolean awaitTurn(int turn) {
        for (long start = System.nanoTime();
                spins && blocksCommitted != turn && System.nanoTime() - start < SPIN_NANOS; ) {
            Thread.onSpinWait();
        }
        return sleepUntilTurn(turn);
    }

    private synchronized boolean sleepUntilTurn(int turn) {
        try {
            while (blocksCommitted != turn && !failed) {
                wait();
            }
            return !failed;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new LimitException("the work was interrupted");
        }
    }

    private synchronized void wakeOthers() {
        notifyAll();
    }
}
