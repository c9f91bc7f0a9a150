package io.github.rankone.reserve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.Settings;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MethodsTest {
    private static final Path SAMPLE = Path.of("src/test/resources/format2.json");

    @TempDir
    Path folder;

    private Reserves reserves(String text, ReserveOptions options, int threads) throws IOException {
        return Reserves.of(
                Files.writeString(folder.resolve("in.csv"), text),
                options.withCumulative(true),
                Settings.defaults().withThreads(threads));
    }

    /** The closed forms of the two papers, which the recursions must equal. */
    @Test
    void theErrorsAreThoseOfMackAndOfMerzAndWuethrich() throws IOException {
        for (int seed = 0; seed < 30; seed++) {
            RunOff run = RunOff.random(seed);
            Reserve reserve = reserves(run.cumulativeRows(), ReserveOptions.defaults(), 1)
                    .triangles()
                    .get(0);
            int origins = run.increments().length;
            int steps = run.ages() - 1;
            double[] factor = new double[steps];
            double[] volume = new double[steps];
            double[] scatter = new double[steps];
            for (int step = 0; step < steps; step++) {
                int age = step;
                int count = origins - step - 1;
                volume[step] = IntStream.range(0, count)
                        .mapToDouble(origin -> run.cumulative(origin, age))
                        .sum();
                factor[step] = IntStream.range(0, count)
                                .mapToDouble(origin -> run.cumulative(origin, age + 1))
                                .sum()
                        / volume[step];
                scatter[step] = count > 1
                        ? IntStream.range(0, count)
                                        .mapToDouble(origin -> run.cumulative(origin, age)
                                                * Math.pow(
                                                        run.cumulative(origin, age + 1) / run.cumulative(origin, age)
                                                                - factor[age],
                                                        2))
                                        .sum()
                                / (count - 1)
                        : Math.min(
                                Math.pow(scatter[step - 1], 2) / scatter[step - 2],
                                Math.min(scatter[step - 1], scatter[step - 2]));
            }
            double[] ultimate = IntStream.range(0, origins)
                    .mapToDouble(origin -> {
                        int age = run.increments()[origin].length - 1;
                        return Arrays.stream(factor, age, steps).reduce(run.cumulative(origin, age), (a, b) -> a * b);
                    })
                    .toArray();
            double mack = 0;
            double oneYear = 0;
            for (int origin = 0; origin < origins; origin++) {
                int present = run.increments()[origin].length - 1;
                double pairs = ultimate[origin]
                        * (ultimate[origin]
                                + 2
                                        * Arrays.stream(ultimate, origin + 1, origins)
                                                .sum());
                double amount = run.cumulative(origin, present);
                for (int step = present; step < steps; step++) {
                    double relative = scatter[step] / (factor[step] * factor[step]);
                    double process = ultimate[origin] * ultimate[origin] * relative / amount;
                    double diagonal = run.cumulative(origins - 1 - step, step);
                    mack += process + pairs * relative / volume[step];
                    oneYear += (step == present ? process : 0)
                            + pairs
                                    * relative
                                    / volume[step]
                                    * (step == present ? 1 : diagonal / (diagonal + volume[step]));
                    amount *= factor[step];
                }
            }
            assertThat(reserve.total().mackError()).isCloseTo(Math.sqrt(mack), withinPercentage(1e-8));
            assertThat(reserve.oneYearError()).isCloseTo(Math.sqrt(oneYear), withinPercentage(1e-8));
        }
    }

    @Test
    void whatRunsOffWithinAYearShowsItsWholeErrorInIt() throws IOException {
        RunOff run = RunOff.random(2);
        Reserve monthly = reserves(
                        run.rows(
                                "month,lag,paid",
                                (origin, age) -> String.format(
                                        Locale.ROOT, "2024-%02d,%d,%s", origin + 1, age, run.cumulative(origin, age))),
                        ReserveOptions.defaults(),
                        1)
                .triangles()
                .get(0);
        assertThat(monthly.oneYearError()).isCloseTo(monthly.total().mackError(), withinPercentage(1e-8));
    }

    @Test
    void aTailAddsItsOwnVariance() throws IOException {
        String text = RunOff.random(1).cumulativeRows();
        Reserve.Amounts plain =
                reserves(text, ReserveOptions.defaults(), 1).triangles().get(0).total();
        Reserve.Amounts tailed = reserves(text, ReserveOptions.defaults().withTail(1.1, 0.02, 3), 1)
                .triangles()
                .get(0)
                .total();
        assertThat(tailed.ultimate()).isCloseTo(1.1 * plain.ultimate(), withinPercentage(1e-9));
        assertThat(Math.pow(tailed.mackError(), 2))
                .isCloseTo(
                        Math.pow(1.1 * plain.mackError(), 2)
                                + Math.pow(0.02 * plain.ultimate(), 2)
                                + 9 * plain.ultimate(),
                        withinPercentage(1e-8));
    }

    @Test
    void theBootstrapMeetsThePoissonErrorOnAnyNumberOfThreads() throws IOException {
        for (int seed = 0; seed < 5; seed++) {
            String text = RunOff.random(seed).cumulativeRows();
            ReserveOptions options = ReserveOptions.defaults().withBootstrap(20_000, seed);
            Reserve reserve = reserves(text, options, 1).triangles().get(0);
            Reserve.Distribution drawn = reserve.bootstrap().orElseThrow();
            assertThat(drawn.mean()).isCloseTo(reserve.total().reserve(), withinPercentage(1));
            assertThat(drawn.standardDeviation()).isCloseTo(reserve.poissonError(), withinPercentage(4));
            assertThat(reserves(text, options, 3)
                            .triangles()
                            .get(0)
                            .bootstrap()
                            .orElseThrow()
                            .quantile(0.9))
                    .isEqualTo(drawn.quantile(0.9));
        }
    }

    @Test
    void aSampleOfFormat2OpensWholeAndAForgeryFails() throws IOException {
        Reserves sample = Reserves.load(SAMPLE);
        sample.save(folder.resolve("again.json"));
        assertThat(Files.readString(folder.resolve("again.json"))).isEqualTo(Files.readString(SAMPLE));
        Reserves again = Reserves.of(SAMPLE.resolveSibling("format2.csv"), sample.options(), Settings.defaults());
        assertThat(sample.verify(again).holds()).isTrue();
        Path forged = Files.writeString(
                folder.resolve("forged.json"), Files.readString(SAMPLE).replaceFirst("\"q95\": ", "\"q95\": 1"));
        assertThat(Reserves.load(forged).verify(again).explanation()).contains("triangles[0].bootstrap.q95");
    }

    @Test
    void theSheetsAndThePageKeepLabelsAsText() throws IOException {
        Reserves reserves = reserves(
                "line,year,lag,y\n=<b>,2023,1,10\n=<b>,2023,2,15\n=<b>,2024,1,20\n",
                ReserveOptions.defaults().withBy("line").withTail(2, 0, 0),
                1);
        reserves.writeSquare(folder.resolve("square.csv"));
        assertThat(folder.resolve("square.csv"))
                .hasContent("line,origin,1,2,ultimate\n'=<b>,2023,10,15,30\n'=<b>,2024,20,30,60");
        reserves.writeSummary(folder.resolve("summary.xlsx"));
        Table summary = Table.read(
                folder.resolve("summary.xlsx"),
                ReadOptions.defaults()
                        .withModes("line", "origin")
                        .withValue("reserve")
                        .withOption("keep-all", "true"),
                Settings.defaults());
        assertThat(summary.labels(0)).containsExactly("=<b>");
        assertThat(summary.tensor().entry(2).value()).isEqualTo(55);
        reserves.writeReport(folder.resolve("page.html"));
        assertThat(Files.readString(folder.resolve("page.html")))
                .contains("=&lt;b&gt;")
                .doesNotContain("<b>");
    }
}
