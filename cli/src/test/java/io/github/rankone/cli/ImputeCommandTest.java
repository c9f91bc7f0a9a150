package io.github.rankone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.io.Imputation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every figure is recomputed from the written cells and the values that the test planted. */
class ImputeCommandTest {

    @TempDir
    Path folder;

    private final SplittableRandom random = new SplittableRandom(7);

    private static double truth(int site, int day) {
        return 20 + 3 * (site % 4) * Math.sin(day / 3.0) + (site % 5) * Math.cos(day / 5.0);
    }

    private static LocalDate date(int day) {
        return LocalDate.of(2025, 1, 1).plusDays(day);
    }

    /** Half the cells of 12 sites on 30 days, in random order. */
    private List<String> rows(double noise) {
        List<String> rows = new ArrayList<>();
        for (int cell = 0; cell < 12 * 30; cell++) {
            if (random.nextBoolean()) {
                rows.add(
                        random.nextInt(rows.size() + 1),
                        "s" + cell / 30 + "," + date(cell % 30) + ","
                                + (truth(cell / 30, cell % 30) + noise * random.nextGaussian()));
            }
        }
        return rows;
    }

    private Path file(String header, List<String> rows) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "data", ".csv"), header + "\n" + String.join("\n", rows) + "\n");
    }

    private List<Map<String, String>> fill(Path data, Object... options) throws IOException {
        Path cells = folder.resolve("cells.csv");
        Run.of(Stream.concat(Stream.of("impute", data, "--fill", cells), Stream.of(options))
                        .toArray())
                .exits(0);
        return table(Files.readString(cells));
    }

    private static List<Map<String, String>> table(String csv) {
        List<String[]> lines = csv.lines().map(line -> line.split(",", -1)).toList();
        return lines.stream()
                .skip(1)
                .map(line -> IntStream.range(0, line.length)
                        .boxed()
                        .collect(Collectors.toMap(at -> lines.get(0)[at], at -> line[at])))
                .toList();
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static double miss(List<Map<String, String>> cells) {
        return Math.sqrt(cells.stream()
                .filter(row -> row.get("status").equals("estimated"))
                .mapToDouble(row -> Math.pow(
                        number(row, "value")
                                - truth(
                                        Integer.parseInt(row.get("site").substring(1)),
                                        LocalDate.parse(row.get("day")).getDayOfYear() - 1),
                        2))
                .average()
                .orElseThrow());
    }

    @Test
    void givenCellsKeepTheirValuesAndShuffledDatesAreSmooth() throws IOException {
        List<String> rows = rows(0.5);
        Path data = file("site,day,y", rows);
        List<Map<String, String>> cells = fill(data, "-o", folder.resolve("r.json"));
        assertThat(miss(cells)).isLessThan(0.5);
        Map<String, Double> given = rows.stream()
                .collect(Collectors.toMap(
                        row -> row.substring(0, row.lastIndexOf(',')),
                        row -> Double.parseDouble(row.substring(row.lastIndexOf(',') + 1))));
        assertThat(cells).hasSize(360).allSatisfy(row -> {
            Double value = given.get(row.get("site") + "," + row.get("day"));
            assertThat(row.get("status")).isEqualTo(value == null ? "estimated" : "given");
            assertThat(number(row, "value")).isCloseTo(value == null ? number(row, "fitted") : value, within(1e-10));
            assertThat(number(row, "fitted")).isStrictlyBetween(number(row, "lower"), number(row, "upper"));
        });
        assertThat(Imputation.load(folder.resolve("r.json")).orderedModes()).contains("day");
        assertThat(table(Run.of("predict", folder.resolve("r.json"), "--data", data)
                        .exits(0)
                        .out()))
                .isEqualTo(cells);
        assertThat(fill(data, "--threads", 1)).isEqualTo(cells);
    }

    @Test
    void rowsThatAreWrittenTwiceChangeLittle() throws IOException {
        List<String> rows = rows(0.5);
        ToDoubleFunction<List<Map<String, String>>> width = cells -> cells.stream()
                .mapToDouble(row -> number(row, "upper") - number(row, "lower"))
                .sum();
        List<Map<String, String>> twice = fill(
                file("site,day,y", Stream.concat(rows.stream(), rows.stream()).toList()));
        assertThat(miss(twice)).isLessThan(0.5);
        assertThat(width.applyAsDouble(twice))
                .isCloseTo(width.applyAsDouble(fill(file("site,day,y", rows))), withinPercentage(25));
    }

    @Test
    void ratingsThatAgreeInOneBlockAreNotExactlyRankOne() throws IOException {
        List<String> rows = IntStream.range(0, 120)
                .mapToObj(at -> at < 24
                        ? "fan" + at / 6 + ",i" + at % 6 + ",5"
                        : "r" + at + ",i" + at % 6 + "," + random.nextInt(1, 6))
                .toList();
        assertThat(Run.of("impute", file("rater,item,stars", rows)).out()).doesNotContain("exactly rank 1");
    }

    @Test
    void weightsQuietTheNoisyEntries() throws IOException {
        List<String> rows = Stream.concat(
                        rows(0.1).stream().map(row -> row + ",100"),
                        rows(4).stream().map(row -> row + ",0.06"))
                .toList();
        Path data = file("site,day,y,w", rows);
        assertThat(miss(fill(data, "--value=y", "--weight=w")))
                .isLessThan(miss(fill(data, "--value=y", "--ignore=w")) / 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "log"})
    void theFactorsOfAFixedRankGiveTheCells(String transform) throws IOException {
        Path factors = folder.resolve("factors.csv");
        List<Map<String, String>> cells =
                fill(file("site,day,y", rows(0.01)), "--rank=4", "--transform", transform, "--factors", factors);
        Map<String, Map<String, String>> byLabel = table(Files.readString(factors)).stream()
                .collect(Collectors.toMap(
                        row -> row.get("label").isEmpty() ? row.get("mode") : row.get("label"), row -> row));
        for (Map<String, String> cell : cells) {
            double sum = IntStream.rangeClosed(1, 4)
                    .mapToObj(term -> "term" + term)
                    .mapToDouble(term -> number(byLabel.get("scale"), term)
                            * number(byLabel.get(cell.get("site")), term)
                            * number(byLabel.get(cell.get("day")), term))
                    .sum();
            assertThat(transform.equals("none") ? sum : Math.exp(sum + number(byLabel.get("offset"), "term1")))
                    .isCloseTo(number(cell, "fitted"), withinPercentage(transform.equals("none") ? 1e-9 : 0.1));
        }
    }

    @Test
    void blocksThatNothingLinksGetNoNumberUnlessAsked() throws IOException {
        Path data = file(
                "site,day,y",
                rows(0.5).stream()
                        .filter(row -> row.matches("s[0-5],.*") == row.matches(".*-01-(0.|1[0-5]),.*"))
                        .toList());
        Predicate<Map<String, String>> across =
                row -> row.get("site").matches("s[0-5]") != row.get("day").matches(".*-(0.|1[0-5])");
        assertThat(fill(data)).allSatisfy(row -> {
            assertThat(row.get("status").equals("free")).isEqualTo(across.test(row));
            assertThat((row.get("value") + row.get("fitted") + row.get("lower") + row.get("upper")).isEmpty())
                    .isEqualTo(across.test(row));
        });
        assertThat(fill(data, "--undetermined=fill"))
                .noneMatch(row -> row.get("value").isEmpty())
                .anyMatch(row -> row.get("status").equals("free"));
    }

    @Test
    void exactAndConstantDataGetTheirExactCompletion() throws IOException {
        Path exact = file("a,b,y", List.of("p,x,2", "p,y,-6", "q,x,5", "q,y,-15", "r,x,7", "t,z,1"));
        assertThat(Run.of("impute", exact).exits(0).out())
                .contains("exactly rank 1", "rankone complete")
                .doesNotContain("determined.");
        Map<String, Map<String, String>> cells =
                fill(exact).stream().collect(Collectors.toMap(row -> row.get("a") + row.get("b"), row -> row));
        assertThat(cells.get("ry"))
                .containsEntry("value", "-21")
                .containsEntry("lower", "-21")
                .containsEntry("status", "estimated");
        assertThat(cells.get("tx")).containsEntry("status", "free");
        Path constant = file("a,b,y", List.of("p,x,4", "p,y,4", "q,x,4"));
        assertThat(Run.of("impute", constant).exits(0).out()).contains("constant");
        assertThat(fill(constant)).allMatch(row -> row.get("value").equals("4"));
    }

    @Test
    void eachGroupIsImputedOnItsOwnAndATinyOneIsInconclusive() throws IOException {
        List<String> rows =
                new ArrayList<>(rows(0.5).stream().map(row -> "big," + row).toList());
        rows.addAll(rows(0.5).stream().limit(5).map(row -> "tiny," + row).toList());
        Path data = file("g,site,day,y", rows);
        Path saved = folder.resolve("r.json");
        assertThat(Run.of("impute", data, "--by=g", "-o", saved).exits(3).out()).contains("only 5");
        assertThat(miss(table(Run.of("predict", saved, "--data", data).exits(0).out())))
                .isLessThan(0.5);
        Run.of("verify", data, saved).exits(0);
    }

    @Test
    void verifyFindsOtherDataAndChangedFigures() throws IOException {
        List<String> rows = rows(0.5);
        Path saved = folder.resolve("r.json");
        Run.of("impute", file("site,day,y", rows), "-o", saved).exits(0);
        Collections.reverse(rows);
        Path reversed = file("site,day,y", rows);
        Run.of("verify", reversed, saved).exits(0);
        String text = Files.readString(saved);
        for (String forged : List.of(
                text.replaceFirst("\"error\": [^,]*", "\"error\": 0.001"),
                text.replaceFirst("\"trust\": [^,]*", "\"trust\": 0.9"),
                text.replaceFirst("\"noise\": [^,]*", "\"noise\": 0.5"))) {
            Run.of("verify", reversed, Files.writeString(folder.resolve("forged.json"), forged))
                    .exits(1);
        }
        rows.set(0, rows.get(0).replaceFirst("[^,]*$", "21"));
        Run.of("verify", file("site,day,y", rows), saved).exits(1);
    }

    @Test
    void whatItCannotDoIsSaidPlainly() throws IOException {
        Path data = file("site,day,y", rows(30));
        assertThat(Run.of("impute", data, "--transform=log").exits(2).err())
                .contains("line ", "cannot take the value -");
        assertThat(Run.of("impute", data, "--loss=log").exits(2).err()).contains("does not take --loss", "fit");
        assertThat(Run.of("impute", data, "--factors", folder.resolve("f.csv"))
                        .exits(2)
                        .err())
                .contains("--rank");
        assertThat(Run.of("impute", data, "--rank=0").exits(2).err()).contains("between 1 and 100");
        assertThat(Run.of("impute", Run.example("gains.csv")).exits(2).err()).contains("complex");
        assertThat(Run.of("impute", Run.example("typo.csv")).exits(3).out()).contains("19 entries");
        assertThat(Run.of("impute", data).exits(0).err()).contains("no better than by the mean");
        Run.of("impute", data, "--time-limit=0.001").exits(3);
    }
}
