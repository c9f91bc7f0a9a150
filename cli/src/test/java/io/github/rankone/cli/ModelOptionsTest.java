package io.github.rankone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.Estimate;
import io.github.rankone.io.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Categorical covariates, incomplete rows, levels, a fixed dispersion and components, each against a plainer way to the same figure. */
class ModelOptionsTest {

    private static final String HEADER = "a,b,region,flag,x,z,gap,east,west,y";

    @TempDir
    Path folder;

    private final List<String> rows = new ArrayList<>();

    @BeforeEach
    void draw() {
        SplittableRandom random = new SplittableRandom(3);
        for (int row = 0; row < 120; row++) {
            int region = row % 3;
            double x = random.nextGaussian();
            double z = x + random.nextGaussian();
            rows.add(String.join(
                    ",",
                    "a" + random.nextInt(25),
                    "b" + random.nextInt(4),
                    List.of("north", "east", "west").get(region),
                    row % 2 == 0 ? "TRUE" : "FALSE",
                    "" + x,
                    "" + z,
                    "" + (z - x),
                    region == 1 ? "1" : "0",
                    region == 2 ? "1" : "0",
                    "" + (1 + random.nextInt(20 + 9 * region))));
        }
    }

    private Path file(List<String> lines) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "data", ".csv"), HEADER + "\n" + String.join("\n", lines) + "\n");
    }

    private Result fit(Path data, String... options) {
        Run.of(Stream.concat(
                                Stream.of("fit", data, "--modes=a,b", "--value=y", "--loss=poisson", "-o", saved()),
                                Stream.of(options))
                        .toArray())
                .exits(0);
        Run.of("verify", data, saved()).exits(0);
        return Result.load(saved());
    }

    private Path saved() {
        return folder.resolve("result.json");
    }

    @Test
    void aColumnOfTextsIsItsIndicators() throws IOException {
        Path data = file(rows);
        Map<String, Estimate> byHand = fit(data, "--covariates=x,east,west").coefficients();
        Map<String, Estimate> against =
                fit(data, "--covariates=x,region", "--base=region=west").coefficients();
        assertThat(against.get("region=north").value())
                .isCloseTo(-byHand.get("west").value(), within(1e-9));
        assertThat(fit(data, "--covariates=flag").coefficients()).containsOnlyKeys("flag=TRUE");
        assertThat(fit(data, "--covariates=x,region").coefficients())
                .containsExactly(
                        Map.entry("x", byHand.get("x")),
                        Map.entry("region=east", byHand.get("east")),
                        Map.entry("region=west", byHand.get("west")));

        Path wanted = Files.writeString(
                folder.resolve("wanted.csv"), "a,b,x,region\na1,b1,0,north\na1,b1,0,west\na1,b1,0,south\n");
        Run run = Run.of("predict", saved(), wanted).exits(0);
        List<String[]> cells =
                run.out().lines().map(line -> line.split(",", -1)).toList();
        assertThat(Double.parseDouble(cells.get(2)[4]) / Double.parseDouble(cells.get(1)[4]))
                .isCloseTo(Math.exp(byHand.get("west").value()), within(1e-9));
        assertThat(cells.get(3)).startsWith("a1", "b1", "0", "south", "", "free");
        assertThat(run.err()).contains("south");
    }

    @Test
    void incompleteRowsAreLeftOutOnRequest() throws IOException {
        Estimate whole = fit(file(rows), "--covariates=x").coefficients().get("x");
        rows.addAll(
                5,
                List.of(
                        ",b1,east,TRUE,1,1,0,1,0,500",
                        "a1,NA,east,TRUE,1,1,0,1,0,500",
                        "a1,b1,east,TRUE,NA,1,0,1,0,500"));
        Path data = file(rows);
        Run.of("fit", data, "--modes=a,b", "--value=y", "--covariates=x").exits(2);
        Result result = fit(data, "--covariates=x", "--drop-incomplete");
        assertThat(result.coefficients()).containsEntry("x", whole);
        assertThat(result.diagnostics())
                .anyMatch(note -> note.code().equals("incomplete-rows")
                        && note.message().contains("3 rows")
                        && note.message().contains("line 7"));
    }

    @Test
    void aFixedDispersionGivesNormalIntervalsAtAnyLevel() throws IOException {
        Path data = file(rows);
        Estimate one =
                fit(data, "--covariates=x", "--dispersion=1").coefficients().get("x");
        Result result = fit(data, "--covariates=x", "--dispersion=4", "--level=0.9");
        Estimate four = result.coefficients().get("x");
        assertThat(four.standardError()).isCloseTo(2 * one.standardError(), within(1e-12));
        assertThat((one.upper() - one.value()) / one.standardError()).isCloseTo(1.959963985, within(1e-8));
        assertThat((four.upper() - four.value()) / four.standardError()).isCloseTo(1.644853627, within(1e-8));
        // The interval whose level is 1 − p just touches 0.
        Estimate touching = result.coefficients(1 - result.pValues().get("x")).get("x");
        assertThat(Math.min(Math.abs(touching.lower()), Math.abs(touching.upper())))
                .isLessThan(1e-9);

        String[] cell = Run.of("predict", saved(), data, "--level=0.5")
                .exits(0)
                .out()
                .lines()
                .toList()
                .get(1)
                .split(",", -1);
        double value = Double.parseDouble(cell[3]);
        assertThat(Math.log(Double.parseDouble(cell[7]) / value) / (Double.parseDouble(cell[5]) / value))
                .isCloseTo(0.674489750, within(1e-8));
        assertThat(Files.readString(saved())).contains("\"format\": 3");
        Run.of("fit", data, "--level=90").exits(2);
        Run.of("fit", data, "--modes=a,b", "--dispersion=1", "--sandwich").exits(2);
    }

    /** Since b₁·x + b₂·z = (b₁ + b₂)·x + b₂·(z − x), a second fit has the error of the sum. */
    @ParameterizedTest
    @ValueSource(strings = {"--quiet", "--sandwich", "--cluster=a"})
    void theCovarianceGivesTheErrorOfASum(String errors) throws IOException {
        Path data = file(rows);
        double[][] covariance =
                fit(data, "--covariates=x,z", errors).coefficientCovariance().orElseThrow();
        assertThat(Math.sqrt(covariance[0][0] + covariance[1][1] + covariance[0][1] + covariance[1][0]))
                .isCloseTo(
                        fit(data, "--covariates=x,gap", errors)
                                .coefficients()
                                .get("x")
                                .standardError(),
                        withinPercentage(1e-4));
    }

    @Test
    void theFactorsNameTheirComponents() throws IOException {
        Path data = Files.writeString(folder.resolve("apart.csv"), "a,b,y\np,x,2\nq,y,3\nr,x,4\ns,y,\n");
        Path factors = folder.resolve("factors.csv");
        Run.of("complete", data, "--factors", factors, "-o", saved()).exits(0);
        String written = Files.readString(factors);
        assertThat(written.lines().map(line -> line.split(",", -1)).map(line -> line[1] + line[3]))
                .containsExactly("labelcomponent", "", "p1", "q2", "r1", "s", "x1", "y2");
        Result.load(saved()).writeFactors(factors);
        assertThat(factors).hasContent(written);
    }

    @Test
    void anImputationHasIntervalsAtAnyLevel() throws IOException {
        Run.of("impute", Run.example("demand.csv"), "--rank=3", "--transform=none", "--level=0.5", "-o", saved())
                .exits(0);
        ToDoubleFunction<Run> width = run -> run.exits(0)
                .out()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .mapToDouble(line -> Double.parseDouble(line[7]) - Double.parseDouble(line[5]))
                .sum();
        assertThat(width.applyAsDouble(Run.of("predict", saved(), "--level=0.95"))
                        / width.applyAsDouble(Run.of("predict", saved())))
                .isBetween(2.4, 3.8);
    }
}
