package io.github.rankone.cli;

import io.github.rankone.cli.host.Holdings;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Standard output carries the answer; standard error carries notes and, on a terminal, one line of progress. */
public final class Terminal {
    private static final long PATIENCE_MILLIS = 1000;
    private static final int WIDTH = 78;

    private final OutputStream out;
    private final PrintStream err;
    private final boolean interactive;
    private final long start = System.nanoTime();
    private @Nullable Holdings holdings;
    private String handle = "";
    private boolean quiet;
    private boolean ticking;
    private String step = "";
    private int shown;

    Terminal(OutputStream out, OutputStream err, boolean interactive) {
        this.out = new BufferedOutputStream(out, 1 << 16);
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.interactive = interactive;
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    static Terminal standard() {
        return new Terminal(
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Boolean.getBoolean("rankone.terminal"));
    }

    /** For a program that shows the answer only when it is asked to, and so needs every warning apart from it. */
    static Terminal hosted(OutputStream out, OutputStream err, Holdings holdings, String handle) {
        Terminal terminal = new Terminal(out, err, false);
        terminal.holdings = holdings;
        terminal.handle = handle;
        return terminal;
    }

    boolean isHosted() {
        return holdings != null;
    }

    /** Keeps a result for the host, if there is one, under the handle of this run. */
    void keep(Holdings.Held held) {
        if (holdings != null) {
            holdings.keep(handle, held);
        }
    }

    Holdings.@Nullable Held held() {
        return holdings == null ? null : holdings.find(handle);
    }

    synchronized String step() {
        return step;
    }

    /** Standard output, once the progress line is cleared. */
    public OutputStream out() {
        progress("");
        return out;
    }

    /** Writes lines of the answer. */
    public void print(List<String> lines) throws IOException {
        for (String line : lines) {
            out().write((line + "\n").getBytes(StandardCharsets.UTF_8));
        }
        out.flush();
    }

    synchronized void setQuiet(boolean quiet) {
        this.quiet = quiet;
    }

    /** A note or a warning, which --quiet drops. */
    public synchronized void note(String text) {
        if (!quiet) {
            error(text);
        }
    }

    synchronized void error(String text) {
        show("");
        err.print(text + "\n");
    }

    /** Names the current step, which shows once the command has taken a second; an empty one clears the line. */
    public synchronized void progress(String newStep) {
        step = newStep;
        if (step.isEmpty()) {
            show("");
        } else if (interactive && !quiet && !ticking) {
            ticking = true;
            Thread ticker = new Thread(this::tick, "rankone-progress");
            ticker.setDaemon(true);
            ticker.start();
        }
    }

    private synchronized void tick() {
        try {
            while (true) {
                wait(PATIENCE_MILLIS / 4);
                long millis = (System.nanoTime() - start) / 1_000_000;
                if (millis >= PATIENCE_MILLIS && !step.isEmpty()) {
                    show(millis / 1000 + " s: " + step);
                }
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private void show(String text) {
        String line = text.substring(0, Math.min(text.length(), WIDTH));
        if (shown > 0 || !line.isEmpty()) {
            err.print("\r" + " ".repeat(shown) + "\r" + line);
            err.flush();
        }
        shown = line.length();
    }
}
