package io.github.rankone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * Runs the manual. In a console block, a line after "$ " is a command, and the lines below it must appear in its output
 * in that order; "…" stands for any text. A Java block must print what its "// prints" comments say.
 */
@DisabledOnOs(OS.WINDOWS)
class ManualTest {
    private static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java") + "";
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path folder;

    /** Spark's page is run by the tests of its own module. */
    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Run.ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(Run.ROOT.resolve("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md") && !page.endsWith("spark.md"))
                    .toList()
                    .stream();
        }
    }

    @BeforeEach
    void layOutACheckout() throws IOException {
        try (Stream<Path> examples = Files.walk(Run.ROOT.resolve("examples"))) {
            for (Path example : examples.toList()) {
                Files.copy(example, folder.resolve(Run.ROOT.relativize(example)));
            }
        }
        Path launcher = Files.writeString(
                folder.resolve("rankone"),
                "#!/bin/sh\nexec \"$JAVA\" -XX:TieredStopAtLevel=1 --enable-native-access=ALL-UNNAMED "
                        + Main.class.getName() + " \"$@\"\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesDoWhatThePageShows(Path page) throws Exception {
        String text = Files.readString(page);
        Matcher block = Pattern.compile("(?ms)^```(console|java)\n(.*?)^```").matcher(text);
        while (block.find()) {
            if (block.group(1).equals("java")) {
                runJava(block.group(2));
            } else {
                for (String example :
                        block.group(2).replace("\\\n", " ").substring(2).split("\n\\$ ", -1)) {
                    List<String> lines = example.lines().toList();
                    String output = shell(lines.get(0), 0, 1, 3);
                    assertShows(output, lines.subList(1, lines.size()));
                    assertNoUnshownAdvice(output, example);
                }
            }
        }
        Matcher link = Pattern.compile("]\\((?!http)([^)#]+)").matcher(text);
        while (link.find()) {
            assertThat(page.resolveSibling(link.group(1))).exists();
        }
    }

    @Test
    void everyHelpEndsWithAnExampleThatRuns() throws Exception {
        List<String> commands = new ArrayList<>(List.of(""));
        commands.addAll(new CommandLine(new RootCommand()).getSubcommands().keySet());
        for (String command : commands) {
            List<String> help = (command.isEmpty() ? Run.of("--help") : Run.of(command, "--help"))
                    .exits(0)
                    .out()
                    .lines()
                    .toList();
            String example = help.get(help.size() - 1).strip();
            assertThat(example).startsWith("rankone " + command);
            assertNoUnshownAdvice(shell("./" + example, 0), "");
        }
    }

    /** An example draws no doubt about its data or its options, unless the page shows that very line and so means it. */
    private static void assertNoUnshownAdvice(String output, String example) {
        assertThat(output.lines().filter(line -> line.startsWith("Check:") || line.startsWith("warning:")))
                .as(example)
                // The examples' triangle is a run-off triangle, so this pointer is right for it.
                .filteredOn(line -> !line.contains("use rankone reserve"))
                .allMatch(line -> example.contains(line.substring(0, Math.min(line.length(), 20))));
    }

    private void runJava(String code) throws Exception {
        Map<Boolean, String> parts = code.lines()
                .collect(Collectors.partitioningBy(line -> line.startsWith("import "), Collectors.joining("\n")));
        Files.writeString(
                folder.resolve("Example.java"),
                "import io.github.rankone.*; import io.github.rankone.relax.*; import java.util.*; import java.time.*;\n"
                        + parts.get(true)
                        + "class Example { public static void main(String[] arguments) throws Exception {\n"
                        + parts.get(false) + "\n}}");
        List<String> promised = Pattern.compile("// prints (.*)")
                .matcher(code)
                .results()
                .map(match -> match.group(1))
                .toList();
        assertShows(shell("\"$JAVA\" -XX:TieredStopAtLevel=1 -Dfile.encoding=UTF-8 Example.java", 0), promised);
    }

    private static void assertShows(String output, List<String> expected) {
        Iterator<String> actual = output.lines().iterator();
        for (String line : expected) {
            String pattern = Arrays.stream(line.strip().split("…", -1))
                    .map(Pattern::quote)
                    .collect(Collectors.joining(".*"));
            boolean found = line.isBlank() || line.strip().equals("…");
            while (!found && actual.hasNext()) {
                found = actual.next().strip().matches(pattern);
            }
            assertThat(found).as("the line%n%s%nin%n%s", line, output).isTrue();
        }
    }

    private String shell(String command, Integer... codes) throws Exception {
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().putAll(Map.of("JAVA", JAVA, "CLASSPATH", CLASS_PATH));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as("%s%n%s", command, output).isIn((Object[]) codes);
        assertThat(output).as(command).doesNotContain("\tat ");
        return output;
    }
}
