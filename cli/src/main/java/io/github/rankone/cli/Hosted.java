package io.github.rankone.cli;

import io.github.rankone.cli.host.Holdings;
import io.github.rankone.cli.host.Keywords;
import io.github.rankone.cli.host.Session;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * Runs the commands of a {@link Session} for the Python and R packages.
 *
 * <p>The file {@code arguments} has the words of a command in UTF-8, each with a 0 after it, so that neither a shell nor a locale can change them. The
 * answer goes to {@code out} and the messages to {@code err}. Both are worded for the host's language, and neither mentions the folder.
 */
final class Hosted {

    /** The first argument. The host's language, its folder and its process number follow. */
    static final String OPTION = "--hosted";

    private final Path folder;
    private final Keywords keywords;
    private final Holdings holdings = new Holdings();
    private final Set<String> flags = new HashSet<>();
    private volatile @Nullable Terminal terminal;

    private Hosted(String language, Path folder) {
        this.folder = folder;
        keywords = new Keywords(language.equals("python"), this::isFlag);
    }

    static int serve(String language, Path folder, long hostProcess) throws InterruptedException {
        Hosted hosted = new Hosted(language, folder);
        new Session(folder, hostProcess, hosted.holdings).serve(hosted::run, hosted::step);
        return ExitCode.OK;
    }

    private String step() {
        Terminal current = terminal;
        return current == null || current.step().isEmpty() ? "working" : withoutFolder(current.step());
    }

    private int run(String handle) {
        try {
            String[] words = Files.readString(folder.resolve("arguments")).split("\0", -1);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            ByteArrayOutputStream err = new ByteArrayOutputStream();
            Terminal own = Terminal.hosted(out, err, holdings, handle);
            terminal = own;
            int code = Main.run(own, Arrays.copyOf(words, words.length - 1));
            Files.writeString(
                    folder.resolve("out"), keywords.reword(withoutFolder(out.toString(StandardCharsets.UTF_8))));
            Files.writeString(
                    folder.resolve("err"), keywords.reword(withoutFolder(err.toString(StandardCharsets.UTF_8))));
            return code;
        } catch (IOException failure) {
            System.err.println("rankone: cannot use the folder " + folder + ": " + failure.getMessage());
            return ExitCode.OUR_FAULT;
        }
    }

    private boolean isFlag(String option) {
        if (flags.isEmpty()) {
            new CommandLine(new RootCommand())
                    .getSubcommands().values().stream()
                            .flatMap(command -> command.getCommandSpec().options().stream())
                            .filter(each -> each.arity().min() == 0)
                            .forEach(each -> flags.add(each.longestName()));
        }
        return flags.contains(option);
    }

    /** Calls the files of the folder by their plain names. */
    private String withoutFolder(String text) {
        return text.replaceAll(Pattern.quote(folder + File.separator) + "(\\w+)\\.\\w+", "$1")
                .replace("data.columns", "data")
                .strip();
    }
}
