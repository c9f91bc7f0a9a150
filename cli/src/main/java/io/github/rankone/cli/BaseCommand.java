package io.github.rankone.cli;

import io.github.rankone.LimitException;
import io.github.rankone.Settings;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Output;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command shares: threads, the time limit, and where it prints. */
@Command(
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        footerHeading = "%nExample:%n",
        optionListHeading = "%n",
        parameterListHeading = "%n",
        versionProvider = Version.class)
public abstract class BaseCommand {
    private static final int LAST = 1000;

    @Option(
            names = "--threads",
            order = LAST,
            paramLabel = "N",
            description = "The most threads to use; by default all processors.")
    private @Nullable Integer threads;

    @Option(
            names = "--time-limit",
            order = LAST + 1,
            paramLabel = "SECONDS",
            description = "Give up after this long, with exit code 3.")
    private @Nullable Double timeLimit;

    @Option(names = "--quiet", order = LAST + 2, description = "No notes, warnings or progress.")
    private boolean quiet;

    @Option(
            names = {"-h", "--help"},
            order = LAST + 3,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", order = LAST + 4, versionHelp = true, description = "Show the version.")
    boolean version;

    private Settings settings = Settings.defaults();
    private final long start = System.nanoTime();

    /** Does the work and returns the exit code. Bad input is an {@link InputException}, and a limit a {@link LimitException}. */
    protected abstract int run(Terminal terminal) throws IOException;

    /** The threads, the progress line, and what is left of the command's time. */
    protected final Settings settings() {
        return settings.timeLimit()
                .map(limit -> settings.withTimeLimit(
                        Duration.ofNanos(Math.max(1, limit.toNanos() - (System.nanoTime() - start)))))
                .orElse(settings);
    }

    final int start(Terminal terminal) throws IOException {
        terminal.setQuiet(quiet);
        settings = settings.withProgress(terminal::progress);
        if (threads != null) {
            settings = checked("--threads", settings, given -> given.withThreads(Objects.requireNonNull(threads)));
        }
        if (timeLimit != null) {
            Duration limit = Duration.ofNanos((long) Math.ceil(timeLimit * 1e9));
            settings = checked("--time-limit", settings, given -> given.withTimeLimit(limit));
        }
        return run(terminal);
    }

    /** Applies a change that checks its own argument, and blames the option if it refuses. */
    protected static <T, R> R checked(String option, T settings, Function<T, R> change) {
        try {
            return change.apply(settings);
        } catch (IllegalArgumentException refused) {
            throw new InputException(option + ": " + refused.getMessage(), refused);
        }
    }

    /** What to call a file in a message. */
    static String nameOf(Path file) {
        return file.toString().equals("-") ? "standard input" : file.toString();
    }

    /** Reads a table, and passes on what the reader has to say. */
    final Table read(Path file, ReadOptions options, Terminal terminal) {
        Table table = Table.read(file, options, settings());
        for (String note : table.notes()) {
            terminal.note("note: " + note);
        }
        for (String warning : table.warnings()) {
            terminal.note("warning: " + warning);
        }
        return table;
    }

    /** Refuses outputs that are inputs or cannot be written. Absent ones are null. */
    static void checkPaths(List<@Nullable Path> outputs, @Nullable Path... inputs) {
        List<Path> written = outputs.stream().filter(Objects::nonNull).toList();
        if (!written.isEmpty()) {
            Output.checkPaths(
                    written, Stream.of(inputs).filter(Objects::nonNull).toList());
        }
    }
}
