package io.github.rankone.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.Estimate;
import io.github.rankone.FitSettings;
import io.github.rankone.Loss;
import io.github.rankone.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShapesTest {
    @TempDir
    Path folder;

    private Table read(String text, List<String> words) throws IOException {
        ReadOptions options = ReadOptions.defaults();
        for (int at = 0; at < words.size(); at += 2) {
            options = options.withOption(words.get(at), words.get(at + 1));
        }
        return Table.read(Files.writeString(folder.resolve("table.csv"), text + "\n"), options, Settings.defaults());
    }

    private static Result fit(Table table) {
        return table.fit(FitSettings.defaults().withLoss(Loss.POISSON));
    }

    /** The chain ladder, which the Poisson fit must equal. */
    private static double reserve(long[][] cents) {
        double[] latest =
                Arrays.stream(cents).mapToDouble(row -> row[0] / 100.0).toArray();
        for (int age = 1; age < cents.length; age++) {
            double before = 0;
            double gain = 0;
            for (int row = 0; row < cents.length - age; row++) {
                before += latest[row];
                gain += cents[row][age] / 100.0;
            }
            for (int row = 0; row < cents.length; row++) {
                latest[row] += age < cents[row].length ? cents[row][age] / 100.0 : latest[row] * gain / before;
            }
        }
        return Arrays.stream(latest).sum()
                - (double) Arrays.stream(cents).flatMapToLong(Arrays::stream).sum() / 100;
    }

    @Test
    void everyShapeOfATriangleGivesItsReserveOrARefusal() throws IOException {
        for (int seed = 0; seed < Integer.getInteger("sweep", 25); seed++) {
            Shapes shapes = new Shapes(seed);
            double reserve = reserve(shapes.cents);
            List<Shapes.Shape> readable = shapes.readable();
            for (Shapes.Shape shape :
                    Stream.concat(readable.stream(), shapes.doubtful().stream()).toList()) {
                String context = "seed " + seed + ", " + shape.name() + ":\n" + shape.text();
                Table table;
                try {
                    table = read(shape.text(), shape.options());
                } catch (InputException refused) {
                    assertThat(readable.contains(shape))
                            .as(refused.getMessage() + ", " + context)
                            .isFalse();
                    assertThat(refused.getMessage()).as(context).containsAnyOf(" --", "second table");
                    continue;
                }
                Result result = fit(table);
                assertThat(result.missingTotal().map(Estimate::value).orElse(Double.NaN))
                        .as(context)
                        .isCloseTo(reserve, withinPercentage(1e-5));
                result.save(folder.resolve("result.json"));
                Result saved = Result.load(folder.resolve("result.json"));
                assertThat(saved.verify(Table.read(
                                        folder.resolve("table.csv"), saved.readOptions(), Settings.defaults()))
                                .holds())
                        .as(context)
                        .isTrue();
            }
        }
    }

    /** Small counts, round numbers and factors such as 1, 2 and 3 are where sums meet by chance. */
    @Test
    void noLabelOfAnOrdinaryTableIsTakenForATotal() {
        int tables = 80 * Integer.getInteger("sweep", 25);
        int doubts = 0;
        for (int seed = 0; seed < tables; seed++) {
            Random random = new Random(seed * 7919L);
            int height = 3 + random.nextInt(random.nextBoolean() ? 3 : 25);
            int width = 2 + random.nextInt(random.nextBoolean() ? 4 : 40);
            double scale = List.of(0.3, 1.0, 10.0, 1234.5678).get(random.nextInt(4));
            double noise = List.of(0.0, 0.01, 0.3).get(random.nextInt(3));
            double grain = List.of(1.0, 100.0, 1e12).get(random.nextInt(3));
            double gaps = random.nextBoolean() ? 0 : 0.3;
            int[] down = random.ints(height, 1, 6).toArray();
            int[] across = random.ints(width, 1, 6).toArray();
            double[] values = IntStream.range(0, height * width)
                    .mapToDouble(cell -> cell > 0 && random.nextDouble() < gaps
                            ? Double.NaN
                            : Math.rint(grain
                                            * scale
                                            * down[cell / width]
                                            * across[cell % width]
                                            * Math.exp(noise * random.nextGaussian()))
                                    / grain)
                    .toArray();
            try {
                Table table = Table.builder()
                        .labels(
                                "a",
                                IntStream.range(0, values.length)
                                        .mapToObj(cell -> "a" + cell / width)
                                        .toArray(String[]::new))
                        .labels(
                                "b",
                                IntStream.range(0, values.length)
                                        .mapToObj(cell -> "b" + cell % width)
                                        .toArray(String[]::new))
                        .numbers("y", values)
                        .build();
                assertThat(table.notes()).as("seed " + seed).isEmpty();
            } catch (InputException doubt) {
                doubts++;
            }
        }
        assertThat(doubts).isLessThanOrEqualTo(tables / 1000);
    }
}
