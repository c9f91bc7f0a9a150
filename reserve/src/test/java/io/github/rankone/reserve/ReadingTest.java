package io.github.rankone.reserve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.FitSettings;
import io.github.rankone.Fitted;
import io.github.rankone.Loss;
import io.github.rankone.PartialTensor;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.io.InputException;
import io.github.rankone.io.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the sources, " / " ends a line. */
class ReadingTest {
    private static final ReserveOptions PLAIN = ReserveOptions.defaults();
    private static final ReserveOptions CUMULATIVE = PLAIN.withCumulative(true);
    private static final ReserveOptions INCREMENTAL = PLAIN.withCumulative(false);

    @TempDir
    Path folder;

    private Reserves reserves(String text, ReserveOptions options) throws IOException {
        return Reserves.of(
                Files.writeString(folder.resolve("in.csv"), text.replace(" / ", "\n") + "\n"),
                options,
                Settings.defaults());
    }

    private Reserve reserve(String text, ReserveOptions options) throws IOException {
        return reserves(text, options).triangles().get(0);
    }

    @Test
    void everyShapeGivesThePoissonFitsTotal() throws IOException {
        ReserveOptions ledger = INCREMENTAL
                .withOrigin("loss")
                .withValuation("paid")
                .withPeriod(ReserveOptions.Period.YEAR)
                .withReading(ReadOptions.defaults().withValue("amount"));
        for (int seed = 0; seed < 30; seed++) {
            RunOff run = RunOff.random(seed);
            RunOff.Line step = (origin, age) -> "" + run.increments()[origin][age];
            RunOff.Line total = (origin, age) -> "" + run.cumulative(origin, age);
            Map<String, ReserveOptions> shapes = new LinkedHashMap<>();
            shapes.put(run.wide(step, "", ""), PLAIN);
            shapes.put(run.wide(total, "", ""), PLAIN);
            shapes.put(run.wide(total, "", "Latest"), CUMULATIVE);
            shapes.put(run.wide(step, "", "Summa"), INCREMENTAL);
            shapes.put(run.wide(step, "0", ""), INCREMENTAL);
            shapes.put(run.wide(total, "0", ""), CUMULATIVE);
            shapes.put(run.cumulativeRows(), PLAIN);
            shapes.put(
                    run.rows(
                            "at,ay,y",
                            (origin, age) -> (2000 + origin + age) + "-12-31,AY" + (2000 + origin) + ","
                                    + total.of(origin, age)),
                    CUMULATIVE);
            shapes.put(
                    run.rows(
                            "a,b,y",
                            (origin, age) -> (origin + 1) + "," + (origin + age + 1) + "," + total.of(origin, age)),
                    CUMULATIVE);
            shapes.put(
                    run.rows(
                            "dev,origin,y",
                            (origin, age) -> "lag " + age + ",Q" + (origin % 4 + 1) + " " + (2000 + origin / 4) + ","
                                    + step.of(origin, age)),
                    INCREMENTAL);
            shapes.put(
                    run.rows(
                            "a,b,y",
                            (origin, age) -> (2005 + origin) + "/" + String.format(Locale.ROOT, "%02d", 6 + origin)
                                    + "," + (age + 1) + "y," + step.of(origin, age)),
                    INCREMENTAL);
            shapes.put(
                    run.rows(
                            "claim,loss,paid,amount",
                            (origin, age) -> "a,17.02." + (2000 + origin) + ",03.04." + (2000 + origin + age)
                                    + ",1\nb,02.06." + (2000 + origin) + ",28.11." + (2000 + origin + age) + ","
                                    + (run.increments()[origin][age] - 1)),
                    ledger);
            for (Map.Entry<String, ReserveOptions> shape : shapes.entrySet()) {
                Reserve reserve = reserve(shape.getKey(), shape.getValue());
                assertThat(reserve.total().reserve())
                        .as(shape.getKey())
                        .isCloseTo(run.poissonTotal(), withinPercentage(1e-5));
                assertThat(reserve.payments().values().stream()
                                .mapToDouble(amount -> amount)
                                .sum())
                        .isCloseTo(reserve.total().reserve(), withinPercentage(1e-9));
            }
        }
    }

    @Test
    void missingEarlyIncrementsAreNeitherZeroNorFuture() throws IOException {
        RunOff run = RunOff.random(3);
        String text = run.wide((origin, age) -> origin + age < 2 ? "" : "" + run.increments()[origin][age], "", "");
        run.increments()[0][0] = run.increments()[0][1] = run.increments()[1][0] = Double.NaN;
        Fitted fit = (Fitted) RankOne.fit(
                PartialTensor.of(run.increments()), FitSettings.defaults().withLoss(Loss.POISSON));
        Reserve reserve = reserve(text, INCREMENTAL);
        assertThat(reserve.total().reserve())
                .isCloseTo(
                        run.poissonTotal()
                                - fit.cell(0, 0).value()
                                - fit.cell(0, 1).value()
                                - fit.cell(1, 0).value(),
                        withinPercentage(1e-4));
        assertThat(reserve.total().mackError()).isNaN();
    }

    @Test
    void quartersDevelopFourToAYear() throws IOException {
        String text = "year,3,6,9,12,15,18 / 2023,10,20,30,40,50,60 / 2024,20,40,,,,";
        assertThat(reserve(text, CUMULATIVE).payments())
                .containsExactly(
                        Map.entry("2024Q3", 20.0),
                        Map.entry("2024Q4", 20.0),
                        Map.entry("2025Q1", 20.0),
                        Map.entry("2025Q2", 20.0));
        assertThat(reserve(text.replace("3,6,9,12,15,18", "1,2,3,4,5,6"), CUMULATIVE)
                        .payments())
                .containsKey("2024Q3");
    }

    @Test
    void runningTotalsAreGroupedAtTheirLastDate() throws IOException {
        String text =
                "origin,at,y / 2023,2023Q2,5 / 2023,2023Q4,10 / 2023,2024Q2,12 / 2023,2024Q4,15 / 2024,2024Q2,7 / 2024,2024Q4,20";
        assertThat(reserve(text, CUMULATIVE.withPeriod(ReserveOptions.Period.YEAR))
                        .total()
                        .reserve())
                .isEqualTo(10);
    }

    @Test
    void anAbsentPaymentIsZeroAndAStaleOriginIsProjected() throws IOException {
        assertThat(reserve("year,lag,y / 2022,1,10 / 2022,3,5 / 2023,1,10 / 2023,2,10 / 2024,1,20", INCREMENTAL)
                        .total()
                        .reserve())
                .isEqualTo(10 + 25);
        Reserve stale = reserve("year,1,2,3 / 2022,10,20,30 / 2023,10,, / 2024,10,,", CUMULATIVE);
        assertThat(stale.origins().get(1).reserve()).isEqualTo(10);
        assertThat(stale.warnings()).singleElement().asString().contains("2023");
    }

    @Test
    void aDegenerateTriangleStopsNoOther() throws IOException {
        Reserves all = reserves(
                "line,year,lag,y / a,2023,1,10 / a,2023,2,15 / a,2024,1,20 / b,2023,1,0 / b,2023,2,4 / b,2024,1,3 / c,2023,1,NA",
                CUMULATIVE.withBy("line"));
        assertThat(all.isComplete()).isFalse();
        assertThat(all.triangles().get(0).total().reserve()).isEqualTo(10);
        assertThat(all.triangles().get(1).origins())
                .extracting(Reserve.Amounts::reserve)
                .containsExactly(0.0, Double.NaN);
        assertThat(all.triangles().get(1).reasons()).containsExactly("no reserve: the factor at \"1-2\" divides by 0");
        assertThat(all.triangles().get(2).reasons()).containsExactly("no reserve: the triangle is empty");
        all.writeReport(folder.resolve("a.html"));
        assertThat(all.summary()).contains("1 of 3 triangles");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
year,1,2 / 2023,10,15 / 2024,20, | --cumulative or --incremental
line,year,lag,y / a,2023,1,10 / b,2023,1,15 | --by
loss,paid,y / 2023-01-02,2023-05-06,1 / 2023-01-09,2023-07-01,2 | --period
loss,paid,y / 01/02/2023,03/04/2023,1 / 05/06/2023,07/08/2023,2 | the day or the month first
year,at,y / 2022,2022,1 / 2022,2024,1 / 2023,2024,1 / 2024,2023,2 | before it began
calendar,lag,y / 2022,1,1 / 2023,1,1 / 2023,2,1 | sounds like valuations
year,lag,y / 2022,1,1 / 2023,1,1 / 9999,1,7 | which period "9999"
year,y / 2022,1 / 2023,2 | origins and ages
""")
    void asksAboutWhatIsInDoubt(String text, String question) {
        assertThatThrownBy(() -> reserves(text, PLAIN))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(question);
    }

    private static final String BASE =
            "%s,100,180,220,240,245 / %s,110,205,245,270, / %s,120,210,262,, / %s,130,240,,, / %s,140,,,,";
    private static final double BASE_RESERVE = 332.94;

    @Test
    void originsAreOrderedAndSpacedByTheirMeaning() throws IOException {
        for (String origins : List.of(
                "98 99 00 01 02",
                "98/99 99/00 00/01 01/02 02/03",
                "20233 20234 20241 20242 20243",
                "2023.3 2023.4 2024.1 2024.2 2024.3",
                "23Q3 23Q4 24Q1 24Q2 24Q3")) {
            assertThat(reserve("origin,1,2,3,4,5 / " + BASE.formatted((Object[]) origins.split(" ")), CUMULATIVE)
                            .total()
                            .reserve())
                    .as(origins)
                    .isCloseTo(BASE_RESERVE, within(0.01));
        }
    }

    @Test
    void zerosAreTheFutureWhereverTheDiagonalLies() throws IOException {
        String runOff =
                "AY,12,24,36,48,60 / 2020,100,180,220,240,245 / 2021,110,205,245,270,0 / 2022,120,210,262,0,0 / 2023,130,240,0,0,0";
        assertThat(reserve(runOff, CUMULATIVE).total().reserve()).isCloseTo(125.29, within(0.01));
        assertThat(reserve(runOff + " / 2024,140,0,0,0,0 / 2025,0,0,0,0,0", CUMULATIVE)
                        .total()
                        .reserve())
                .isCloseTo(BASE_RESERVE, within(0.01));
        String calendar =
                "AY,2020,2021,2022,2023,2024 / 2020,100,180,220,240,245 / 2021,0,110,205,245,270 / 2022,0,0,120,210,262 / 2023,0,0,0,130,240 / 2024,0,0,0,0,140";
        assertThat(reserve(calendar, CUMULATIVE).total().reserve()).isCloseTo(BASE_RESERVE, within(0.01));
    }

    @Test
    void aRunningTotalCountsAtTheLastDayOfItsPeriod() throws IOException {
        RunOff run = RunOff.random(1);
        String text = run.rows(
                "ay,at,y",
                (origin, age) -> (2000 + origin) + "," + (2000 + origin + age) + "-12-15,1\n" + (2000 + origin) + ","
                        + (2000 + origin + age) + "-12-31," + run.cumulative(origin, age));
        assertThat(reserve(text, CUMULATIVE.withPeriod(ReserveOptions.Period.YEAR))
                        .total()
                        .reserve())
                .isCloseTo(run.poissonTotal(), withinPercentage(1e-5));
    }

    @Test
    void aGroupLacksItsEarlyDiagonalsAsItDoesAlone() throws IOException {
        RunOff run = RunOff.random(3);
        String whole = run.rows(
                "co,ay,lag,y",
                (origin, age) -> "A," + (2000 + origin) + "," + age + "," + run.increments()[origin][age]);
        String late = run.rows(
                "",
                (origin, age) -> "B," + (2000 + origin) + "," + age + ","
                        + (origin + age < 2 ? "" : run.increments()[origin][age]));
        assertThat(reserves(whole + late, INCREMENTAL.withBy("co"))
                        .triangles()
                        .get(1)
                        .total()
                        .reserve())
                .isCloseTo(
                        reserve("co,ay,lag,y" + late, INCREMENTAL.withBy("co"))
                                .total()
                                .reserve(),
                        withinPercentage(1e-9));
    }

    @Test
    void whatWouldGiveAWrongReserveIsRefused() {
        String cut =
                "ay,at,y / 2021,2021-12-31,10 / 2021,2022-12-31,15 / 2021,2023-06-30,16 / 2022,2022-12-31,11 / 2022,2023-06-30,14 / 2023,2023-06-30,5";
        assertThatThrownBy(() -> reserve(cut, CUMULATIVE.withPeriod(ReserveOptions.Period.YEAR)))
                .hasMessageContaining("2023-06-30");
        assertThatThrownBy(() -> reserve("AQ,12,24 / 2022Q3,5,8 / 2022Q4,6,9 / 2023Q1,7, / 2023Q2,6,", CUMULATIVE))
                .hasMessageContaining("12 months apart");
        assertThatThrownBy(() -> reserve("AY,20,21,22 / 2020,10,18,22 / 2021,,11,20 / 2022,,,12", CUMULATIVE))
                .hasMessageContaining("valuations");
        RunOff run = RunOff.random(2);
        String totalled = run.rows(
                "line,ay,lag,y",
                (origin, age) -> String.format(
                        Locale.ROOT,
                        "Motor,%1$d,%2$d,%3$s%nHome,%1$d,%2$d,7%nTotal,%1$d,%2$d,%4$s",
                        2000 + origin,
                        age,
                        run.increments()[origin][age],
                        run.increments()[origin][age] + 7));
        assertThatThrownBy(() -> reserve(
                        totalled,
                        INCREMENTAL
                                .withOrigin("ay")
                                .withDevelopment("lag")
                                .withReading(ReadOptions.defaults().withValue("y"))))
                .hasMessageContaining("\"Total\" of \"line\"");
    }
}
