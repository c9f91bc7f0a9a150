package io.github.rankone.spark;

import io.github.rankone.Settings;
import io.github.rankone.io.InputException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;

/** The main class for {@code spark-submit}: {@code complete} or {@code fit} on Parquet or CSV, with the exit codes of {@code rankone}. */
public final class Main {
    private static final int OK = 0;
    private static final int REFUTED = 1;
    private static final int BAD_INPUT = 2;
    private static final int INCONCLUSIVE = 3;
    private static final int OUR_FAULT = 70;

    private static final int OLDEST_SPARK = 4;

    private Main() {}

    /** Runs one command; {@code --help} lists the options. */
    public static void main(String[] arguments) {
        int code = run(
                List.of(arguments),
                Main::startSession,
                new PrintStream(System.out, true, StandardCharsets.UTF_8),
                new PrintStream(System.err, true, StandardCharsets.UTF_8));
        if (SparkSession.getDefaultSession().isDefined()) {
            SparkSession.getDefaultSession().get().stop();
        }
        // YARN takes any call of exit for a failure.
        if (code != OK) {
            System.exit(code);
        }
    }

    private static SparkSession startSession() {
        // Spark's log would bury the answer, and repeat every bad row's message with a stack trace.
        SparkConf settings =
                new SparkConf().setIfMissing("spark.log.level", "OFF").setIfMissing("spark.app.name", "rankone");
        return SparkSession.builder().config(settings).getOrCreate();
    }

    static int run(List<String> words, Supplier<SparkSession> sessions, PrintStream out, PrintStream err) {
        try {
            CommandLine line = new CommandLine(new SparkOptions())
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExpandAtFiles(false);
            if (words.contains("--help") || words.contains("-h")) {
                out.print(line.setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF));
                return OK;
            }
            if (words.contains("--version")) {
                out.println("rankone " + Main.class.getPackage().getImplementationVersion());
                return OK;
            }
            line.parseArgs(words.toArray(String[]::new));
            return solve(line.getCommand(), sessions, out, err);
        } catch (CommandLine.ParameterException usage) {
            return fail(err, BAD_INPUT, usage.getMessage() + "; see --help");
        } catch (InputException | IllegalArgumentException | IOException bad) {
            return fail(err, BAD_INPUT, String.valueOf(bad.getMessage()));
        } catch (OutOfMemoryError full) {
            return fail(err, INCONCLUSIVE, "the driver ran out of memory; raise --driver-memory");
        } catch (Exception | Error failure) { // Scala throws checked exceptions without declaring them.
            return explain(failure, err);
        }
    }

    private static int solve(SparkOptions options, Supplier<SparkSession> sessions, PrintStream out, PrintStream err)
            throws IOException {
        Settings settings =
                options.quiet ? options.settings() : options.settings().withProgress(err::println);
        String target = options.target;
        if (target != null) {
            ResultOutput.check(target, options.file);
        }
        checkVersion(org.apache.spark.package$.MODULE$.SPARK_VERSION());
        SparkSession session = sessions.get();
        SparkTensor tensor = TableInput.open(session, options);
        SparkResult result = options.task == SparkOptions.Task.FIT
                ? SparkRankOne.fit(tensor, options.fitSettings(settings))
                : SparkRankOne.complete(tensor, settings);
        if (target != null) {
            ResultOutput.write(result, target, session);
        }
        if (options.json) {
            result.write(out);
        } else {
            out.println(result.summary());
        }
        return switch (result.status()) {
            case COMPLETED, FITTED -> OK;
            case INFEASIBLE -> REFUTED;
            case INCONCLUSIVE -> INCONCLUSIVE;
        };
    }

    /** An older Spark would fail later, on a method that it lacks. */
    static void checkVersion(String version) {
        if (Integer.parseInt(version.split("\\D", 2)[0]) < OLDEST_SPARK) {
            throw new InputException(
                    "this is Spark " + version + ", and rankone needs Spark " + OLDEST_SPARK + " or later");
        }
    }

    /** Tells input that Spark could not read from a cluster that gave up, and both from a fault of ours. */
    private static int explain(Throwable failure, PrintStream err) {
        Throwable root = failure;
        boolean unreadable = failure instanceof AnalysisException;
        String context = "";
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            root = cause;
            if (context.isEmpty()
                    && cause instanceof SparkThrowable known
                    && String.valueOf(known.getCondition()).matches("(FAILED_READ_FILE|CANNOT_READ_FILE).*")) {
                unreadable = true;
                context = firstLine(cause) + " ";
            }
        }
        if (unreadable) {
            return fail(err, BAD_INPUT, "cannot read the input: " + context + firstLine(root));
        }
        StackTraceElement[] trace = root.getStackTrace();
        boolean ours = trace.length > 0
                && trace[0].getClassName().startsWith("io.github.rankone.")
                && !(root instanceof OutOfMemoryError);
        if (failure instanceof SparkException && !ours) {
            return fail(
                    err,
                    INCONCLUSIVE,
                    "Spark gave up: " + firstLine(failure) + "; --conf spark.log.level=WARN shows more");
        }
        return fail(
                err,
                OUR_FAULT,
                "this is a fault of rankone, not of your data; please report it: " + root
                        + (trace.length == 0 ? "" : " in " + trace[0]));
    }

    private static String firstLine(Throwable failure) {
        return String.valueOf(failure.getMessage())
                .lines()
                .findFirst()
                .orElse("")
                .replaceAll(" ?SQLSTATE: \\w+", "")
                .replaceAll("\\p{Cc}", " ");
    }

    private static int fail(PrintStream err, int code, String message) {
        err.println("rankone: " + message);
        return code;
    }
}
