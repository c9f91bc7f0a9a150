package io.github.rankone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands say about rounded values, and about how far their claims go. */
class RoundingTest {
    private static final Path PRICES = Run.example("rounded.csv");

    @TempDir
    Path folder;

    private Path file(String rows) throws IOException {
        return Files.writeString(folder.resolve("data.csv"), rows.replace('/', '\n') + "\n");
    }

    @Test
    void roundingIsBlamedFirstAndNoEntryIs() {
        String summary = Run.of("complete", PRICES).exits(1).out();
        assertThat(summary.lines().toList().get(1)).contains("--decimals 2");
        assertThat(summary).doesNotContain("likeliest", "--tolerance");
        assertThat(Run.of("complete", Run.example("typo.csv")).exits(1).out())
                .contains("likeliest")
                .doesNotContain("--decimals");
    }

    @Test
    void significantDigitsAreRecognised() throws IOException {
        Path data = file("item,p,q,r/x,1.23,45.6,789/y,3.87,143,2480/z,0.0335,1.24,21.4");
        assertThat(Run.of("complete", data).exits(1).out()).contains("--digits 3");
    }

    @Test
    void theCellTableThePredictionAndThePageHaveTheSameBounds() throws IOException {
        Path data = file("item,p,q/x,2.0,3.0/y,4.0,");
        Path result = folder.resolve("result.json");
        Run.of(
                        "complete",
                        data,
                        "--decimals",
                        1,
                        "--fill",
                        folder.resolve("cells.csv"),
                        "-o",
                        result,
                        "--report",
                        folder.resolve("page.html"))
                .exits(0);
        List<String> rows = Files.readAllLines(folder.resolve("cells.csv"));
        String[] last = rows.get(4).split(",", -1);
        assertThat(rows.get(0)).endsWith("value,status,observed,lower,upper");
        assertThat(Double.parseDouble(last[5])).isBetween(2.95 * 3.95 / 2.05 - 1e-9, 2.95 * 3.95 / 2.05);
        assertThat(Double.parseDouble(last[6])).isBetween(3.05 * 4.05 / 1.95, 3.05 * 4.05 / 1.95 + 1e-9);
        assertThat(Run.of("predict", result, "--data", data).exits(0).out().lines())
                .containsExactlyElementsOf(rows);
        assertThat(Files.readString(folder.resolve("page.html")))
                .contains("5.68 to 6.34", "How far the cells can move");
    }

    @Test
    void anExplicitToleranceGivesBoundsToo() throws IOException {
        Run.of("complete", file("item,p,q/x,2,-3/y,4,"), "--tolerance", 0.1, "--fill", folder.resolve("cells.csv"))
                .exits(0);
        String[] last = Files.readAllLines(folder.resolve("cells.csv")).get(4).split(",", -1);
        assertThat(Double.parseDouble(last[5])).isCloseTo(-6 * 1.1 * 1.1 / 0.9, within(1e-9));
        assertThat(Double.parseDouble(last[6])).isCloseTo(-6 * 0.9 * 0.9 / 1.1, within(1e-9));
    }

    @Test
    void aRowOfRoundedZerosIsCappedAndGetsNoValue() throws IOException {
        Run.of("complete", file("item,p,q/x,2.0,8.0/y,0.0,"), "--decimals", 1, "--fill", folder.resolve("cells.csv"))
                .exits(0);
        String[] last = Files.readAllLines(folder.resolve("cells.csv")).get(4).split(",", -1);
        assertThat(last).startsWith("y", "q", "", "free");
        assertThat(Double.parseDouble(last[6]))
                .isCloseTo(0.05 * 8.05 / 1.95, within(1e-9))
                .isEqualTo(-Double.parseDouble(last[5]));
    }

    @Test
    void aCellThatTheDigitsLeaveOpenIsPointedOut() throws IOException {
        assertThat(Run.of("complete", file("item,p,q/x,0.01,3.57/y,4.21,"))
                        .exits(0)
                        .out())
                .contains("A[y,q]", "wide open", "--decimals 2");
        assertThat(Run.of("complete", file("item,p,q/x,2.01,3.57/y,4.21,"))
                        .exits(0)
                        .out())
                .doesNotContain("wide open");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--digits 3", "--tolerance 0.1", "--field complex", "--method nuclear", "--cumulative"})
    void optionsThatCannotGoWithARoundingAreRefused(String others) {
        Object[] words = Stream.concat(Stream.of("complete", PRICES, "--decimals", 2), Stream.of(others.split(" ", -1)))
                .toArray();
        assertThat(Run.of(words).exits(2).err()).contains("--decimals");
    }

    @Test
    void groupsAreCountedThroughFittedZeros() throws IOException {
        assertThat(Run.of("fit", file("r,c,y/a,x,3/a,y,0/b,x,0/b,y,2/c,z,5"))
                        .exits(0)
                        .out())
                .contains("Nothing links 2 groups");
        assertThat(Run.of("fit", file("r,c,y/a,x,3/a,y,0/b,y,2")).exits(0).out())
                .contains("Only zeros link 2 groups");
    }

    @ParameterizedTest
    @CsvSource({"0.05, 1", "0.3, 1", "3, 1", "5, 2"})
    void trueCountsAreNotSaidToScatterMoreThanChance(double level, int clump) throws IOException {
        for (int seed = 0; seed < 8; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[] factors = random.doubles(120, -2, 2).map(Math::exp).toArray();
            StringBuilder rows = new StringBuilder("r,c,y");
            for (int cell = 0; cell < 3600; cell++) {
                int count = 0;
                double mean = level * factors[cell / 60] * factors[60 + cell % 60];
                for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
                    count += clump;
                }
                rows.append("/r" + cell / 60 + ",c" + cell % 60 + "," + count);
            }
            assertThat(Run.of("fit", file(rows.toString()), "--loss", "poisson")
                            .exits(0)
                            .out())
                    .contains(clump == 1 ? "about what chance" : "more than chance");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {".00", ""})
    void roundPricesDoNotHideATypo(String zeros) throws IOException {
        Path data = file("item,S,M,L/a,10#,20#,30#/b,20#,40#,60#/c,30#,60#,80#".replace("#", zeros));
        assertThat(Run.of("complete", data).exits(1).out())
                .contains("A[c,L] = 80, where the others give 90")
                .doesNotContain("--d");
    }

    @Test
    void trailingZerosCountAsDigits() throws IOException {
        assertThat(Run.of("complete", file("item,p,q/x,1.000,2.000/y,3.000,"))
                        .exits(0)
                        .out())
                .doesNotContain("wide open");
    }

    @Test
    void aFileThatCannotHoldTheBoundsSaysSo() {
        assertThat(Run.of("complete", PRICES, "--decimals", 2, "--fill", folder.resolve("cells.npz"))
                        .exits(0)
                        .err())
                .contains("no room for the bounds");
    }
}
