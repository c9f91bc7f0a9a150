package io.github.rankone.reserve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.Settings;
import io.github.rankone.io.InputException;
import io.github.rankone.io.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Valuation dates, and rows that are added up. */
class LedgerTest {

    private static final ReserveOptions NAMED = ReserveOptions.defaults()
            .withOrigin("loss")
            .withValuation("paid")
            .withReading(ReadOptions.defaults().withValue("amount"));
    private static final ReserveOptions YEARLY = NAMED.withCumulative(false).withPeriod(ReserveOptions.Period.YEAR);
    private static final RunOff RUN = RunOff.random(4);
    private static final int LAST_YEAR = 1999 + RUN.increments().length;

    @TempDir
    Path folder;

    private Reserves reserves(String text, ReserveOptions options) throws IOException {
        return Reserves.of(Files.writeString(folder.resolve("in.csv"), text + "\n"), options, Settings.defaults());
    }

    private static void assertRight(Reserves reserves) {
        assertThat(reserves.triangles().get(0).total().reserve()).isCloseTo(RUN.poissonTotal(), withinPercentage(1e-5));
    }

    private void assertRefused(String text, ReserveOptions options, String code, String words) {
        assertThatThrownBy(() -> reserves(text, options)).isInstanceOfSatisfying(InputException.class, refused -> {
            assertThat(refused.diagnostic().code()).isEqualTo(code);
            assertThat(refused).hasMessageContaining(words);
        });
    }

    /** Each cell is paid in equal parts on every fifth day of its year, which starts so many months late. */
    private static String ledger(int months) {
        return RUN.rows(
                "loss,paid,amount",
                (origin, age) -> IntStream.range(0, 73)
                        .mapToObj(part -> LocalDate.of(2000 + origin, 1, 1).plusMonths(months) + ","
                                + LocalDate.of(2000 + origin + age, 1, 5)
                                        .plusMonths(months)
                                        .plusDays(5L * part) + "," + RUN.increments()[origin][age] / 73)
                        .collect(Collectors.joining("\n")));
    }

    @ParameterizedTest
    @CsvSource({"1, 01-03, thin-diagonal", "1, 12-30, thin-diagonal", "9, 12-30, thin-diagonal"})
    void aPostDatedRowIsRefusedWithAdviceThatWorks(int years, String day, String code) throws IOException {
        String text = ledger(0) + "\n" + LAST_YEAR + "-01-01," + (LAST_YEAR + years) + "-" + day + ",10";
        assertRefused(text, YEARLY, code, "--as-of " + LAST_YEAR + "-12-31");
        Reserves cut = reserves(text, YEARLY.withAsOf(LocalDate.of(LAST_YEAR, 12, 31)));
        assertRight(cut);
        assertThat(cut.notes()).anyMatch(note -> note.contains("1 row, with a sum of 10"));
        assertThat(cut.valuation()).contains(LocalDate.of(LAST_YEAR, 12, 31));
    }

    @Test
    void aLedgerThatStopsEarlyInItsLastMonthIsUnfinished() {
        String text = ledger(0)
                .lines()
                .filter(line -> !line.matches(".*," + LAST_YEAR + "-12-[123].*"))
                .collect(Collectors.joining("\n"));
        assertRefused(text, YEARLY, "unfinished-period", "--as-of " + (LAST_YEAR - 1) + "-12-31");
    }

    @Test
    void theValuationDateMustEndAPeriodThatHasRows() {
        assertRefused(ledger(0), YEARLY.withAsOf(LocalDate.of(LAST_YEAR, 6, 30)), "bad-triangle", "--year-end");
        assertRefused(
                ledger(0),
                YEARLY.withAsOf(LocalDate.of(LAST_YEAR + 1, 12, 31)),
                "bad-triangle",
                "last period with a row");
    }

    @Test
    void yearsOfAccountsEndInTheirMonth() throws IOException {
        Reserves reserves = reserves(ledger(3), YEARLY.withYearEnd(3));
        assertRight(reserves);
        assertThat(reserves.valuation()).contains(LocalDate.of(LAST_YEAR + 1, 3, 31));
        assertThat(reserves.triangles().get(0).origins().get(0).origin()).isEqualTo("2000/01");
        reserves.save(folder.resolve("saved.json"));
        assertThat(Reserves.load(folder.resolve("saved.json")).valuation()).isEqualTo(reserves.valuation());
    }

    @Test
    void aYearWithoutRowsIsNotMadeUp() {
        assertRefused(ledger(0).replaceAll("\n.*,2002-.*", ""), YEARLY, "missing-period", "2002");
    }

    @Test
    void valuationsInTheMiddleOfTheYearHaveTheirTrueAges() throws IOException {
        String text = RUN.rows(
                "loss,paid,amount",
                (origin, age) ->
                        (2000 + origin) + "," + (2000 + origin + age) + "-06-30," + RUN.cumulative(origin, age));
        for (ReserveOptions options : List.of(NAMED, NAMED.withPeriod(ReserveOptions.Period.YEAR))) {
            Reserves reserves = reserves(text, options);
            assertRight(reserves);
            assertThat(reserves.triangles().get(0).ages()).startsWith("6", "18", "30");
            assertThat(reserves.valuation()).contains(LocalDate.of(LAST_YEAR, 6, 30));
        }
    }

    @Test
    void theDateCutsATableOfAgesToo() throws IOException {
        String later = RUN.cumulativeRows() + "\n" + LAST_YEAR + ",1,99999";
        assertRight(reserves(later, ReserveOptions.defaults().withAsOf(LocalDate.of(LAST_YEAR, 12, 31))));
    }

    private static String lines(String first, String second, double share) {
        return RUN.rows("kind,loss,paid,amount", (origin, age) -> {
            String cell = "," + (2000 + origin) + "," + (2000 + origin + age) + ",";
            return first + cell + share * RUN.cumulative(origin, age) + "\n" + second + cell
                    + (1 - share) * RUN.cumulative(origin, age);
        });
    }

    @Test
    void onlyPartsAreAddedUp() throws IOException {
        assertRight(reserves(lines("home", "motor", 0.25), NAMED));
        assertRight(reserves(lines("paid", "outstanding", 0.25), NAMED));
        assertRight(reserves(lines("Large losses", "Late reported", 0.25), NAMED));
        assertRefused(lines("Paid", "Incurred", 0.25), NAMED, "measures-among-parts", "kind");
        assertRefused(lines("gross", "net", 0.25), NAMED, "measures-among-parts", "kind");
        assertRefused(
                lines("home", "motor", 0.25).replaceAll("\nhome,2000,2003.*", ""),
                NAMED.withCumulative(true),
                "gap-in-totals",
                "kind");
        assertRight(reserves(
                lines("gross", "net", 0.25), NAMED.withReading(NAMED.reading().withOption("keep-all", "true"))));
    }

    @Test
    void aTotalIsFoundByItsArithmeticAmongRepeatedRows() {
        String text = RUN.rows("kind,loss,paid,amount", (origin, age) -> {
            String cell = "," + (2000 + origin) + "," + (2000 + origin + age) + ",";
            return "a" + cell + RUN.increments()[origin][age] + "\nb" + cell + "3\nb" + cell + "4\nc" + cell
                    + (RUN.increments()[origin][age] + 7);
        });
        assertRefused(text, NAMED.withCumulative(false), "total-among-parts", "\"c\"");
    }

    @Test
    void theAdvisedDateLeavesOutEveryStrayRowAndAnUnfinishedYear() {
        String strays = "\n2000-01-01," + (LAST_YEAR + 2) + "-03-01,5\n2000-01-01," + (LAST_YEAR + 3) + "-03-01,5";
        assertRefused(ledger(0) + strays, YEARLY, "thin-diagonal", "--as-of " + LAST_YEAR + "-12-31");
        String half = ledger(0).replaceAll("\n.*," + LAST_YEAR + "-(0[7-9]|1).*", "");
        assertRefused(half + strays, YEARLY, "thin-diagonal", "--as-of " + (LAST_YEAR - 1) + "-12-31");
        assertRefused(
                half + "\n2000-01-01," + LAST_YEAR + "-12-31,5",
                YEARLY,
                "unfinished-period",
                "--as-of " + (LAST_YEAR - 1) + "-12-31");
    }

    @Test
    void aPaddedFutureDoesNotReachALaterDate() throws IOException {
        String padded = RUN.wide((origin, age) -> "" + RUN.cumulative(origin, age), "0", "");
        ReserveOptions totals = ReserveOptions.defaults().withCumulative(true);
        assertRefused(
                padded, totals.withAsOf(LocalDate.of(LAST_YEAR + 1, 12, 31)), "bad-triangle", LAST_YEAR + "-12-31");
        assertRefused(
                padded, totals.withAsOf(LocalDate.of(LAST_YEAR, 6, 30)), "bad-triangle", (LAST_YEAR - 1) + "-12-31");
        assertRight(reserves(padded, totals.withAsOf(LocalDate.of(LAST_YEAR, 12, 31))));
    }

    @Test
    void aLoneLatePaymentKeepsItsAge() throws IOException {
        String text =
                "year,lag,y\n2018,0,100\n2018,1,50\n2018,6,15\n2019,0,100\n2019,1,50\n2023,0,100\n2023,1,50\n2024,0,100";
        assertThat(reserves(text, ReserveOptions.defaults().withCumulative(false))
                        .triangles()
                        .get(0)
                        .total()
                        .reserve())
                .isCloseTo(15 + 15 + 65, withinPercentage(1e-9));
    }
}
