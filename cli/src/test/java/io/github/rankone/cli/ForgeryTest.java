package io.github.rankone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changing any claim of a result makes {@code verify} refuse it, unless it names that claim as not checked. */
class ForgeryTest {
    /** Keys that describe the question or the file, and not the answer. */
    private static final Set<String> NO_CLAIMS =
            Set.of("format", "line", "tolerance", "decimals", "labels", "size", "index");

    private static final Pattern TOKEN = Pattern.compile("\"(\\w+)\":|\"[^\"]*\"|(-?\\d[\\d.e-]*|true|false)");

    @TempDir
    Path folder;

    private Path data(String rows) throws IOException {
        return Files.writeString(folder.resolve("data.csv"), rows.replace('/', '\n') + "\n");
    }

    private Path solve(Path data, String command) {
        List<Object> words = new ArrayList<>(List.of(command.split(" ", -1)));
        words.addAll(List.of(data, "-o", folder.resolve("result.json")));
        Run.of(words.toArray()).exits(0);
        Run.of("verify", data, folder.resolve("result.json")).exits(0);
        return folder.resolve("result.json");
    }

    private Run verify(Path data, String result) throws IOException {
        return Run.of("verify", data, Files.writeString(folder.resolve("forged.json"), result));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "complete | a,b,v/x,p,2/x,q,3/y,p,4/z,r,5",
                "complete --decimals 1 | a,b,v/x,p,2.1/x,q,3.1/y,p,4.1/y,q,6.1/z,p,7",
                "fit --loss log | year,a,b,c/x,90,50,21/y,110,75,20/z,95,,",
                "fit --loss gamma | year,a,b,c/x,90,50,21/y,110,75,20/z,95,,",
                "fit --loss poisson | year,a,b,c/x,90,50,0/y,110,75,0/z,95,,",
                "fit --loss squares | year,a,b,c/x,90,-50,21/y,110,-62,25/z,95,,"
            })
    void everyNumberIsChecked(String command, String rows) throws IOException {
        Path data = data(rows);
        String text = Files.readString(solve(data, command));
        String key = "";
        int forged = 0;
        for (MatchResult token : TOKEN.matcher(text).results().toList()) {
            key = token.group(1) == null ? key : token.group(1);
            String number = token.group(2);
            // A proof may be left unclaimed, and a factor of 0 or a column's number is not a figure.
            if (number == null
                    || NO_CLAIMS.contains(key)
                    || List.of("globalOptimum", "dead", "separatedRows").contains(key)
                    || (key.equals("factors") && number.equals("0"))) {
                continue;
            }
            String other = number.matches("[a-z]+")
                    ? String.valueOf(!Boolean.parseBoolean(number))
                    : number.matches("\\d")
                            ? String.valueOf(Integer.parseInt(number) + 1)
                            : String.valueOf(Double.parseDouble(number) * 1.1 + 0.01);
            Run run = verify(data, text.substring(0, token.start()) + other + text.substring(token.end()));
            assertThat(run.code()).as("%s: %s for %s", key, other, number).isIn(1, 2);
            forged++;
        }
        assertThat(forged).isGreaterThan(8);
    }

    @ParameterizedTest
    @CsvSource({"complete, kernel", "complete, signKernel", "fit, covariance"})
    void wordsOfZerosAreFound(String command, String key) throws IOException {
        Path data = data(
                key.equals("signKernel")
                        ? "a,b,c,v/x,p,s,1/x,q,t,2/y,p,t,3/y,q,s,6"
                        : "a,b,v/x,p,2/x,q,3/y,p,4/y,q,6/z,r,5");
        String text = Files.readString(solve(data, command));
        String forged = Pattern.compile("(\"" + key + "\": \")([^\"=]*)")
                .matcher(text)
                .replaceFirst(
                        match -> match.group(1) + "A".repeat(match.group(2).length()));
        assertThat(verify(data, forged).exits(1).out()).contains("another");
    }

    @Test
    void anUnprovedOptimumCannotBeClaimed() throws IOException {
        Path data = data("year,a,b,c/x,1,4,4/y,4,2,-2/z,4,-2,");
        String text = Files.readString(solve(data, "fit --loss squares"));
        assertThat(verify(data, text.replace("\"globalOptimum\": false", "\"globalOptimum\": true"))
                        .exits(1)
                        .out())
                .contains("global optimum");
    }

    @Test
    void factorsOfZeroAreNoFit() throws IOException {
        Path data = data("year,a,b/x,1,2/y,3,-4");
        String text = Files.readString(solve(data, "fit --loss squares"))
                .replaceFirst("(?s)\"factors\": .*?\n  ]", "\"factors\": [[0, 0], [0, 0]]")
                .replaceFirst("\"deviance\": [^,]*", "\"deviance\": 30");
        assertThat(verify(data, text).exits(1).out()).contains("no minimum");
    }

    @Test
    void whatIsNotCheckedIsNamed() {
        Path data = Run.example("claims.csv");
        assertThat(Run.of("verify", data, solve(data, "fit --exposure years --robust --holdout 0.2"))
                        .out())
                .contains("Not checked: which entries are gross errors; the holdout");
    }

    @Test
    void anHonestResultHoldsOnTheSameRowsInAnotherOrder() throws IOException {
        for (String size : List.of("12x12x12", "170x170x170")) {
            Path data = folder.resolve("data.tns");
            Run.of("generate", "--shape", size, "--distribution", "positive", "--noise", "0.3", "-o", data)
                    .exits(0);
            Path result = solve(data, "fit");
            List<String> rows = new ArrayList<>(Files.readAllLines(data));
            Collections.shuffle(rows, new Random(1));
            assertThat(Run.of("verify", Files.write(data, rows), result)
                            .exits(0)
                            .out())
                    .contains("totals")
                    .doesNotContain("Not checked");
        }
    }

    @Test
    void theWorstResidualCannotBeLeftOut() throws IOException {
        Path data = data("year,a,b,c/x,90,50,21/y,110,75,20/z,95,400,22");
        String text = Files.readString(solve(data, "fit"));
        assertThat(verify(data, text.replaceFirst("(largestResiduals\": \\[)\\s*\\{.*},", "$1"))
                        .exits(1)
                        .out())
                .contains("largest residuals");
    }
}
