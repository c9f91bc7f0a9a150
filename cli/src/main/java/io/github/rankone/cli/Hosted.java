package io.github.rankone.cli;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Runs a command for the Python and R packages, which talk to it through a folder of theirs. They carry their own engine, so none of this is public.
 *
 * <p>The file {@code arguments} has the words of the command in UTF-8, each with a 0 after it, so that neither a shell nor a locale can change them. The
 * answer goes to {@code out} and the messages to {@code err}, and neither mentions the folder.
 */
final class Hosted {
    /** Followed by the folder, as the last argument. Those before it are only for the launcher. */
    static final String OPTION = "--hosted=";

    private Hosted() {}

    static int run(Path folder) {
        try {
            String[] words = Files.readString(folder.resolve("arguments")).split("\0", -1);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            ByteArrayOutputStream err = new ByteArrayOutputStream();
            int code = Main.run(Terminal.hosted(out, err), Arrays.copyOf(words, words.length - 1));
            Files.writeString(folder.resolve("out"), withoutFolder(out, folder));
            Files.writeString(folder.resolve("err"), withoutFolder(err, folder));
            return code;
        } catch (IOException failure) {
            System.err.println("rankone: cannot use the folder " + folder + ": " + failure.getMessage());
            return ExitCode.OUR_FAULT;
        }
    }

    /** Calls the files of the folder by their plain names. */
    private static String withoutFolder(ByteArrayOutputStream text, Path folder) {
        return text.toString(StandardCharsets.UTF_8)
                .replaceAll(Pattern.quote(folder + File.separator) + "(\\w+)\\.\\w+", "$1")
                .replace("data.columns", "data")
                .strip();
    }
}
