package io.github.rankone.cli;

import io.github.rankone.LimitException;
import io.github.rankone.io.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Runs one command, and turns whatever goes wrong into a message and an exit code. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws InterruptedException {
        // Converters for these types are looked up by reflection at every start, and no option has them.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        System.exit(
                arguments.length == 4 && arguments[0].equals(Hosted.OPTION)
                        ? Hosted.serve(arguments[1], Path.of(arguments[2]), Long.parseLong(arguments[3]))
                        : run(Terminal.standard(), arguments));
    }

    static int run(Terminal terminal, String... arguments) {
        try {
            int code = dispatch(terminal, arguments);
            terminal.out().flush();
            return code;
        } catch (CommandLine.ParameterException usage) {
            StringWriter hints = new StringWriter();
            CommandLine.UnmatchedArgumentException.printSuggestions(usage, new PrintWriter(hints, true));
            String command = usage.getCommandLine().getCommandSpec().qualifiedName();
            return fail(
                    terminal,
                    ExitCode.BAD_INPUT,
                    usage.getMessage() + "\n" + owners(usage).orElse(hints.toString())
                            + (terminal.isHosted()
                                    ? "The function's help lists its keywords."
                                    : "See " + command + " --help."));
        } catch (InputException bad) {
            return fail(
                    terminal,
                    ExitCode.BAD_INPUT,
                    bad.getMessage()
                            + (terminal.isHosted()
                                    ? likelyCommand("", new String[0], bad.likelyOptions())
                                    : likelyCommand("rankone ", arguments, bad.likelyOptions())));
        } catch (InvalidPathException bad) {
            return fail(terminal, ExitCode.BAD_INPUT, String.valueOf(bad.getMessage()));
        } catch (LimitException limit) {
            return fail(terminal, ExitCode.INCONCLUSIVE, limit.getMessage());
        } catch (OutOfMemoryError full) {
            return fail(
                    terminal,
                    ExitCode.INCONCLUSIVE,
                    "the job needs more memory than the heap of "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB; give Java more, as with JAVA_OPTS=-Xmx16g");
        } catch (IOException | UncheckedIOException failure) {
            // A reader that has seen enough, as head does, closes the pipe.
            return String.valueOf(failure.getMessage()).contains("Broken pipe")
                    ? ExitCode.OK
                    : fail(terminal, ExitCode.BAD_INPUT, "cannot write the output: " + failure.getMessage());
        } catch (RuntimeException | Error fault) {
            StackTraceElement[] trace = fault.getStackTrace();
            return fail(
                    terminal,
                    ExitCode.OUR_FAULT,
                    "this is a fault of rankone, not of your data; please report it: " + fault
                            + (trace.length == 0 ? "" : " in " + trace[0]));
        }
    }

    /** A line that names the commands which take an option that this one lacks, if any does. */
    private static Optional<String> owners(CommandLine.ParameterException usage) {
        if (!(usage instanceof CommandLine.UnmatchedArgumentException unmatched) || !unmatched.isUnknownOption()) {
            return Optional.empty();
        }
        String option = unmatched.getUnmatched().get(0).split("=", 2)[0];
        return new CommandLine(new RootCommand())
                .getSubcommands().entrySet().stream()
                        .filter(command -> command.getValue().getCommandSpec().findOption(option) != null)
                        .map(Map.Entry::getKey)
                        .reduce((one, other) -> one + ", " + other)
                        .map(names -> usage.getCommandLine().getCommandName() + " does not take " + option
                                + ", which belongs to: " + names + "\n");
    }

    /** The command with these options in the place of its own of the same names, quoted for a shell; empty if there are none. */
    private static String likelyCommand(String program, String[] arguments, List<String> options) {
        List<String> words = new ArrayList<>();
        for (int at = 0; at < arguments.length; at++) {
            String name = arguments[at].split("=", 2)[0];
            if (!name.startsWith("--") || name.equals("--ignore") || !options.contains(name)) {
                words.add(arguments[at]);
            } else if (name.equals(arguments[at])) {
                at++;
            }
        }
        words.addAll(options);
        return options.isEmpty()
                ? ""
                : words.stream()
                        .map(word -> word.matches("[\\p{L}\\p{N}_.,:=/+-]+")
                                ? word
                                : "'" + word.replaceAll("\\p{Cc}", "?").replace("'", "'\\''") + "'")
                        .collect(Collectors.joining(" ", "\nYou probably mean: " + program, ""));
    }

    private static int fail(Terminal terminal, int code, String message) {
        terminal.progress("");
        terminal.error("rankone: " + message);
        return code;
    }

    private static int dispatch(Terminal terminal, String[] arguments) throws IOException {
        // Reading every command's options would take longer than most commands do.
        BaseCommand named = arguments.length == 0 ? null : command(arguments[0], terminal);
        CommandLine line = named == null
                ? new CommandLine(new RootCommand())
                : new CommandLine(named).setCommandName("rankone " + arguments[0]);
        line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false).setSeparator("=");
        CommandLine.ParseResult parsed =
                line.parseArgs(Arrays.copyOfRange(arguments, named == null ? 0 : 1, arguments.length));
        if (parsed.hasSubcommand()) {
            throw new InputException("options follow the command, as in: rankone "
                    + parsed.subcommand().commandSpec().name() + " FILE --quiet");
        }
        if (line.isUsageHelpRequested()) {
            terminal.print(line.setSeparator(" ")
                    .getUsageMessage(CommandLine.Help.Ansi.OFF)
                    .lines()
                    .toList());
            return ExitCode.OK;
        }
        if (line.isVersionHelpRequested()) {
            terminal.print(List.of(new Version().getVersion()));
            return ExitCode.OK;
        }
        return line.<BaseCommand>getCommand().start(terminal);
    }

    private static @Nullable BaseCommand command(String name, Terminal terminal) {
        return switch (name) {
            case "complete" -> new CompleteCommand();
            case "fit" -> new FitCommand();
            case "impute" -> new ImputeCommand();
            case "reserve" -> new ReserveCommand();
            case "predict" -> new PredictCommand();
            case "verify" -> new VerifyCommand();
            case "suggest" -> new SuggestCommand();
            case "generate" -> new GenerateCommand();
            case "convert" -> new ConvertCommand();
            case "experiment" -> new ExperimentCommand();
            case "held" -> terminal.isHosted() ? new HeldCommand() : null;
            default -> null;
        };
    }
}
