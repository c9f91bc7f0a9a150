package io.github.rankone.cli.host;

import java.io.BufferedReader;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * The life of an engine that a Python or R process keeps. It opens no socket. Short lines on the standard streams steer it, and
 * the bulk of a call lies in a private folder, which the host empties after each call.
 *
 * <p>The host writes {@code run HANDLE} or {@code drop HANDLE}. The engine writes {@code ready} once, and for each run {@code
 * started}, then {@code progress TEXT} every second, and then {@code done CODE}. It removes the folder and ends as soon as its input closes or its host is gone, even
 * within a run, and also after some idle minutes.
 */
public final class Session {

    /** Runs the command whose words lie in the folder, and returns its exit code. */
    public interface Runner {
        int run(String handle);
    }

    /** The property rankone.idle sets other seconds. */
    private static final int IDLE_SECONDS = 300;

    /** After so many idle seconds, the memory of the last run and of dropped results goes back to the system. */
    private static final int TIDY_SECONDS = 2;

    private final Path folder;
    private final Optional<ProcessHandle> host;
    private final Holdings holdings;
    private final BlockingQueue<String> runs = new LinkedBlockingQueue<>();
    private final PrintStream out =
            new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
    private volatile boolean untidy;
    private volatile boolean running;
    private volatile long started;

    public Session(Path folder, long hostProcess, Holdings holdings) {
        this.folder = folder;
        this.holdings = holdings;
        host = ProcessHandle.of(hostProcess);
    }

    /** Returns when the engine has been idle for too long. The supplier names the step that is running. */
    public void serve(Runner runner, Supplier<String> step) throws InterruptedException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::removeFolder));
        inBackground("rankone-input", this::listen);
        inBackground("rankone-watch", () -> watch(step));
        out.print("ready\n");
        for (int idle = 0; idle < Integer.getInteger("rankone.idle", IDLE_SECONDS); idle++) {
            String handle = runs.poll(1, TimeUnit.SECONDS);
            if (handle != null) {
                started = System.nanoTime();
                running = true;
                out.print("started\n");
                int code = runner.run(handle);
                running = false;
                out.print("done " + code + "\n");
                untidy = true;
                idle = -1;
            } else if (untidy && idle + 1 >= TIDY_SECONDS) {
                untidy = false;
                System.gc();
            }
        }
    }

    private static void inBackground(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }

    private void listen() {
        try (BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                String handle = line.substring(line.indexOf(' ') + 1).strip();
                if (line.startsWith("run ")) {
                    runs.add(handle);
                } else {
                    holdings.drop(handle);
                    untidy = true;
                }
            }
        } catch (IOException broken) {
            // An input that breaks is closed too.
        }
        end();
    }

    /** A process that the host forked may keep the input open, so the host itself is watched too. */
    private void watch(Supplier<String> step) {
        while (host.map(ProcessHandle::isAlive).orElse(true)) {
            long seconds = (System.nanoTime() - started) / 1_000_000_000;
            if (running && seconds > 0) {
                out.print("progress " + seconds + " s: " + step.get().replaceAll("\\p{Cc}", " ") + "\n");
            }
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        }
        end();
    }

    @SuppressWarnings("SystemExitOutsideMain") // The main thread may be deep in a run that nobody waits for.
    private static void end() {
        System.exit(0);
    }

    /** Removes only plain files, which is all that a call puts there. */
    private void removeFolder() {
        for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            file.delete();
        }
        folder.toFile().delete();
    }
}
