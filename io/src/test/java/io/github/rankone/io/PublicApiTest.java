package io.github.rankone.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.FitSettings;
import io.github.rankone.Loss;
import io.github.rankone.Outcome;
import io.github.rankone.PartialTensor;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program's way through the public types, from a file or from columns to the files that it passes on. */
class PublicApiTest {
    private static final Settings SETTINGS = Settings.defaults();

    @TempDir
    Path folder;

    private Table read(String rows, ReadOptions options) throws IOException {
        return Table.read(Files.writeString(folder.resolve("data.csv"), rows.replace('/', '\n')), options, SETTINGS);
    }

    @Test
    void aFitIsAskedSavedLoadedAndVerified() throws IOException {
        Table table = read("year,12,24,36/2023,100,60,25/2024,120,80,/2025,90,,", ReadOptions.defaults());
        Result result = table.fit(FitSettings.defaults().withLoss(Loss.POISSON));
        result.save(folder.resolve("result.json"));
        Result loaded = Result.load(folder.resolve("result.json"));
        for (Result each : List.of(result, loaded)) {
            assertThat(each.cell("2025", "24").value()).isCloseTo(90 * 140.0 / 220, within(1e-6));
            assertThat(each.estimate("2025", "24").orElseThrow().upper()).isGreaterThan(90 * 140.0 / 220);
            assertThat(each.missingTotal().orElseThrow().value()).isCloseTo(111.534, within(1e-3));
            assertThat(each.verify(table).holds()).isTrue();
            assertThat(each.summary()).contains("Fitted");
            each.writeTotals(folder.resolve("totals.csv"));
            assertThat(Files.readAllLines(folder.resolve("totals.csv"))).hasSize(8);
        }
        result.writeReport(folder.resolve("page.html"));
        assertThat(Files.readString(folder.resolve("page.html"))).contains("Total of the missing cells");
        assertThatThrownBy(() -> loaded.writeReport(folder.resolve("page.html")))
                .isInstanceOf(IllegalStateException.class);
        assertThat(loaded.verify(read("year,12,24,36/2023,100,60,25/2024,120,81,/2025,90,,", loaded.readOptions()))
                        .holds())
                .isFalse();
    }

    @Test
    void columnsGiveTheSameResultAsTheirFile() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<String> sites = List.of("north", "south", "east", "never used");
        int[] site = random.ints(40, 0, 3).toArray();
        double[] year = random.ints(40, 2020, 2025).asDoubleStream().toArray();
        double[] weight = random.doubles(40).toArray();
        double[] amount = random.doubles(40, 1, 9).toArray();
        amount[7] = Double.NaN;
        ReadOptions roles = ReadOptions.defaults().withModes("site", "year").withWeight("weight");
        Table columns = Table.builder()
                .numbers("amount", amount)
                .labels("site", site, sites)
                .numbers("year", year)
                .numbers("weight", weight)
                .build(roles);
        Table file = read(
                IntStream.range(0, 40)
                        .mapToObj(row ->
                                sites.get(site[row]) + "," + (int) year[row] + "," + weight[row] + "," + amount[row])
                        .collect(Collectors.joining("/", "site,year,weight,amount/", "")),
                roles);
        assertThat(cells(columns.fit(FitSettings.defaults()))).isEqualTo(cells(file.fit(FitSettings.defaults())));
        assertThat(columns.labels(1)).containsExactly("2020", "2021", "2022", "2023", "2024");
    }

    private static String cells(Result result) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        result.cells().write(out);
        return out.toString(StandardCharsets.UTF_8);
    }

    @Test
    void labelsInMemoryAreTakenAsTheyAre() {
        Table table = Table.builder()
                .labels("a", " x", "NA", " x")
                .labels("b", "007", "007", "'=1")
                .numbers("v", 2.0, 4.0, 3.0)
                .build();
        Result result = table.complete(SETTINGS.withDecimals(1));
        assertThat(result.labels(0)).containsExactly(" x", "NA");
        assertThat(result.cell("NA", "'=1").value()).isCloseTo(6, within(1e-12));
        assertThat(result.bounds("NA", "'=1").orElseThrow().upper()).isCloseTo(3.05 * 4.05 / 1.95, within(1e-9));
        assertThat(table.suggest(SETTINGS).cells()).isEmpty();
    }

    @Test
    void aBadEntrySaysWhichItIs() throws IOException {
        Table zero = read("a,b,v/x,p,2/x,q,0", ReadOptions.defaults());
        assertFault(() -> zero.fit(FitSettings.defaults().withLoss(Loss.LOG)), 3, "a x, b q: the log loss");
        assertFault(() -> read("a,b,v/x,p,2/x,q,3/y,p,oops", ReadOptions.defaults()), 4, "oops");
        assertFault(
                () -> Table.builder().labels("a", "x", null).numbers("v", 1, 2).build(), 2, "no label");
        assertFault(
                () -> Table.builder()
                        .labels("a", new int[] {0, 5}, List.of("x"))
                        .numbers("v", 1, 2)
                        .build(),
                2,
                "no label");
        assertFault(
                () -> Table.builder()
                        .labels("a", "x")
                        .numbers("v", Double.POSITIVE_INFINITY)
                        .build(),
                1,
                "infinite");
        assertFault(
                () -> Table.builder()
                        .labels("a", "x", "y")
                        .numbers("v", 1, 2)
                        .numbers("w", 1, -1)
                        .build(ReadOptions.defaults().withWeight("w")),
                2,
                "weight");
        assertFault(
                () -> Table.builder()
                        .labels("a", "x")
                        .numbers("v", 1)
                        .numbers("w", 1)
                        .build(),
                0,
                "name the one");
        assertFault(() -> Table.builder().labels("a", "x").numbers("v", 1, 2), 0, "2 rows");
        assertFault(() -> zero.complete(SETTINGS).cell("x", "r"), 0, "no label \"r\"");
    }

    private static void assertFault(ThrowingCallable call, int line, String words) {
        assertThatThrownBy(call)
                .hasMessageContaining(words)
                .isInstanceOfSatisfying(
                        InputException.class,
                        fault -> assertThat(fault.line().orElse(0)).isEqualTo(line));
    }

    @Test
    void anOutcomeOfOtherDataIsNoResult() {
        Table table = Table.of(PartialTensor.of(new double[][] {{1, 2}, {3}}));
        Outcome other = RankOne.complete(PartialTensor.of(new double[][] {{1, 2}, {4}}));
        assertThatThrownBy(() -> table.resultOf("mine", other, MethodTrace.NONE, SETTINGS))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aFitHoldsForTheTableThatItsSettingsWeighted() {
        Table table = Table.builder()
                .labels("a", "x", "x", "z", "z")
                .labels("b", "u", "v", "u", "v")
                .numbers("y", 1, 5, 4, 7)
                .build();
        assertThat(table.fit(FitSettings.defaults().withWeight(1, 5, 2, 9))
                        .verify(table)
                        .holds())
                .isTrue();
    }

    @Test
    void theBuilderCopiesItsArraysAndRefusesLabelsThatNoFileHolds() {
        double[] values = {2};
        Table.Builder builder = Table.builder().labels("a", "x").numbers("y", values);
        values[0] = 3;
        assertThat(builder.build().tensor().entry(0).value()).isEqualTo(2);
        for (String label : List.of("", "\ud83d")) {
            assertThatThrownBy(() ->
                            Table.builder().labels("a", label).numbers("y", 1).build())
                    .isInstanceOf(InputException.class);
        }
    }

    @Test
    void aPathOnAnotherFileSystemIsRefused() throws IOException {
        try (java.nio.file.FileSystem zip =
                FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
            assertThatThrownBy(() -> Table.read(zip.getPath("pom.xml"))).hasMessageContaining("default file system");
        }
    }
}
