package io.github.rankone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.io.internal.result.ResultFile;
import io.github.rankone.io.internal.result.TableResult;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** What a release offered, every later one offers. The files that these tests read may grow, and never change. */
class ReleasedInterfaceTest {
    private static final Path SAMPLES = Path.of("src/test/resources/results");

    @TempDir
    Path folder;

    @Test
    void everyOptionIsRecordedAndNoneIsLost() throws IOException {
        List<String> options = new ArrayList<>();
        new CommandLine(new RootCommand())
                .getSubcommands()
                .forEach((name, command) -> command.getCommandSpec()
                        .optionsMap()
                        .forEach((flag, option) ->
                                options.add(name + " " + flag + (option.arity().min() > 0 ? " VALUE" : ""))));
        assertThat(options)
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(Run.ROOT.resolve("api/options.txt")));
    }

    /** Each sample is NAME.json, beside its data and, if it has cells, NAME.cells. */
    static Stream<Path> samples() throws IOException {
        try (Stream<Path> files = Files.walk(SAMPLES)) {
            return files.filter(file -> file.toString().endsWith(".json")).sorted().toList().stream();
        }
    }

    private static Path beside(Path sample, String extension) {
        return Path.of(sample.toString().replace(".json", extension));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aReleasedResultOpensWhole(Path sample) throws IOException {
        TableResult result = ResultFile.read(sample.toString());
        ByteArrayOutputStream rewritten = new ByteArrayOutputStream();
        ResultFile.write(result, rewritten);
        // Java 19 began to print some doubles with one digit less, so numbers are compared as numbers.
        assertThat(canonical(rewritten.toString(StandardCharsets.UTF_8)))
                .isEqualTo(canonical(Files.readString(sample)));
        Run.of("verify", beside(sample, ".data"), sample)
                .exits(result.status().equals("inconclusive") && !result.hasCells() ? 3 : 0);
        if (result.hasCells()) {
            // An interval's last digits depend on how the quantile of Student's t is computed.
            assertThat(rounded((result.input().covariates().isEmpty()
                                    ? Run.of("predict", sample)
                                    : Run.of("predict", sample, beside(sample, ".data")))
                            .exits(0)
                            .out()))
                    .isEqualTo(rounded(Files.readString(beside(sample, ".cells"))));
        }
    }

    private static String rounded(String cells) {
        return !cells.contains("lower,upper")
                ? cells
                : Pattern.compile("-?\\d+\\.\\d{9,}")
                        .matcher(cells)
                        .replaceAll(number -> String.format(Locale.ROOT, "%.9e", Double.parseDouble(number.group())));
    }

    private static String canonical(String json) {
        return Pattern.compile("\\d+\\.\\d+(e-?\\d+)?")
                .matcher(json)
                .replaceAll(number -> Double.toHexString(Double.parseDouble(number.group())));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aDamagedResultIsReadOrRefusedCleanly(Path sample) throws IOException {
        String text = Files.readString(sample);
        List<MatchResult> tokens = Pattern.compile("\"[^\"]*\"|[-\\w.]+|\\[[^\\[\\]]*]")
                .matcher(text)
                .results()
                .toList();
        List<String> replacements =
                List.of("null", "-1", "0", "7", "1e999", "2000000000", "\"x\"", "[]", "{}", "[[]]", "true", "");
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 60; trial++) {
            MatchResult token = tokens.get(random.nextInt(tokens.size()));
            String changed = text.substring(0, token.start())
                    + replacements.get(random.nextInt(replacements.size()))
                    + text.substring(token.end());
            Path damaged = Files.writeString(folder.resolve("damaged.json"), changed);
            for (Run run : List.of(Run.of("predict", damaged), Run.of("verify", beside(sample, ".data"), damaged))) {
                assertThat(run.code()).as(run.err() + changed).isBetween(0, 3);
            }
        }
    }

    @Test
    void aLaterFormatIsRefusedByName() throws IOException {
        Path later = Files.writeString(folder.resolve("later.json"), "{\"format\": 4}");
        assertThat(Run.of("predict", later).exits(2).err()).contains("format 4");
    }
}
