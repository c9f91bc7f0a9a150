package io.github.rankone.internal.job;

import io.github.rankone.LimitException;
import io.github.rankone.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The threads, the deadline and the progress listener of one call. Thread-safe. */
public final class Job {
    private final int threads;
    private final Semaphore idleThreads;
    private final long start;
    private final double limitSeconds;
    private final @Nullable Consumer<String> listener;
    private final @Nullable Thread caller;

    /** A limit that one parallel task has reached, which stops the others too. */
    private volatile @Nullable LimitException spreading;

    private final Set<Fallback> fallbacks = new ConcurrentSkipListSet<>();

    /** Starts the clock. */
    public Job(Settings settings) {
        this(settings, Thread.currentThread());
    }

    /** A job that nothing stops. */
    public static Job unlimited(int threads) {
        return new Job(Settings.defaults().withThreads(threads), null);
    }

    private Job(Settings settings, @Nullable Thread caller) {
        start = System.nanoTime();
        this.caller = caller;
        threads = settings.threads();
        idleThreads = new Semaphore(threads - 1);
        Duration limit = settings.timeLimit().orElse(null);
        limitSeconds = limit == null ? Double.POSITIVE_INFINITY : limit.toSeconds() + limit.toNanosPart() / 1e9;
        listener = settings.progress().orElse(null);
    }

    private Job(Job whole, int threads, boolean timed) {
        this.threads = threads;
        start = whole.start;
        caller = timed ? whole.caller : null;
        idleThreads = whole.idleThreads;
        limitSeconds = timed ? whole.limitSeconds : Double.POSITIVE_INFINITY;
        listener = null;
    }

    /** A job for one of so many tasks that run side by side. It has this one's deadline, and its failure stops no other. */
    public Job part(int tasks) {
        return new Job(this, tasks >= 4 * threads ? 1 : threads, true);
    }

    /** The same threads, which nothing stops. */
    public Job untimed() {
        return new Job(this, threads, false);
    }

    public int threads() {
        return threads;
    }

    /** Records a change of method, so that the result can tell of it. */
    public void fallBack(Fallback method) {
        fallbacks.add(method);
    }

    public List<Fallback> fallbacks() {
        return List.copyOf(fallbacks);
    }

    /** Infinite without a time limit. */
    public double secondsLeft() {
        return limitSeconds - (System.nanoTime() - start) / 1e9;
    }

    /** Throws {@link LimitException} past the deadline or after an interrupt. Loops call it every few milliseconds. */
    public void checkpoint() {
        LimitException reached = spreading;
        if (reached != null) {
            throw reached;
        }
        if (caller != null && caller.isInterrupted()) {
            throw new LimitException("the work was interrupted");
        }
        if (secondsLeft() < 0) {
            throw new LimitException("the time limit was reached; allow more time");
        }
    }

    /** Names the step that begins, and is a checkpoint. */
    public void progress(String step) {
        checkpoint();
        if (listener != null) {
            listener.accept(step);
        }
    }

    /** Refuses a step that needs more heap than the JVM may ever have, before any of it is taken. */
    public static void requireHeap(double bytes, String purpose) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > 0.9 * heap) {
            throw new LimitException(String.format(
                    Locale.ROOT,
                    "%s needs about %.0f MB and the heap is %d MB; give Java more, as with JAVA_OPTS=-Xmx%.0fg",
                    purpose,
                    bytes / (1 << 20),
                    heap >> 20,
                    Math.ceil(1.5 * bytes / (1 << 30))));
        }
    }

    /**
     * Runs tasks 0 to count − 1 and waits for them. Callers cut their work by its size and never by the number of
     * threads, so that rounding is the same on any machine. The first failure is thrown here.
     */
    public void parallel(int count, IntConsumer task) {
        if (threads == 1 || count <= 1) {
            for (int t = 0; t < count; t++) {
                checkpoint();
                task.accept(t);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        Semaphore finished = new Semaphore(0);
        AtomicReference<Throwable> failure = new AtomicReference<>();
        for (int helper = 1; helper < Math.min(threads, count); helper++) {
            Pool.THREADS.execute(() -> {
                if (idleThreads.tryAcquire()) {
                    int done = work(next, count, task, failure);
                    idleThreads.release();
                    finished.release(done);
                }
            });
        }
        int left = count - work(next, count, task, failure);
        if (!finished.tryAcquire(left)) {
            // While this thread waits, a step nested in a task may use its share.
            idleThreads.release();
            finished.acquireUninterruptibly(left);
            idleThreads.acquireUninterruptibly();
        }
        if (failure.get() instanceof RuntimeException e) {
            spreading = null;
            throw e;
        }
        if (failure.get() instanceof Error e) {
            throw e;
        }
    }

    private int work(AtomicInteger next, int count, IntConsumer task, AtomicReference<Throwable> failure) {
        int done = 0;
        for (int t = next.getAndIncrement(); t < count; t = next.getAndIncrement(), done++) {
            try {
                if (failure.get() == null) {
                    checkpoint();
                    task.accept(t);
                }
            } catch (RuntimeException | Error e) {
                if (failure.compareAndSet(null, e) && e instanceof LimitException reached) {
                    spreading = reached;
                }
            }
        }
        return done;
    }

    /** Where part {@code part} of {@code parts} equal parts of {@code count} items begins. */
    public static int cut(int count, int part, int parts) {
        return (int) ((long) count * part / parts);
    }

    /** Loaded by the first parallel step, so that a small problem starts no thread. */
    private static final class Pool {
        static final Executor THREADS = Executors.newCachedThreadPool(work -> {
            Thread thread = new Thread(work, "rankone-worker");
            thread.setDaemon(true);
            return thread;
        });
    }
}
