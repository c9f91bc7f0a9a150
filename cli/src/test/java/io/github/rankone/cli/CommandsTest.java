package io.github.rankone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path saved() {
        return folder.resolve("result.json");
    }

    @Test
    void aCertificateReadsAsArithmeticWithItsLines() throws IOException {
        Run run = Run.of("complete", file("in.tns", "# four cells\n1 1 1\n1 2 2\n2 1 3\n2 2 4\n"))
                .exits(1);
        assertThat(run.out())
                .contains(
                        "A[1,1]·A[2,2] = 4 but A[1,2]·A[2,1] = 6", "line 5: A[2,2] = 4", "rankone fit", "--decimals 0");
    }

    @Test
    void sidesThatDifferLateShowEnoughDigits() throws IOException {
        Run run = Run.of("complete", file("in.tns", "1 1 1\n1 2 1\n2 1 1\n2 2 1.00000002\n"))
                .exits(1);
        assertThat(run.out()).contains("= 1.00000002 but");
    }

    @Test
    void aSignConflictPointsToTheComplexNumbersOnlyIfTheyHelp() throws IOException {
        Path helps = file("helps.tns", "1 1 1 1\n1 2 2 1\n2 1 2 1\n2 2 1 -1\n");
        assertThat(Run.of("complete", helps).exits(1).out()).contains("which is negative", "--field complex");
        assertThat(Run.of("complete", helps, "--field", "complex").exits(0).out())
                .contains("there are 2 completions");
        assertThat(Run.of("complete", file("no.tns", "1 1 1\n1 2 1\n2 1 1\n2 2 -1\n"))
                        .exits(1)
                        .out())
                .doesNotContain("--field complex");
    }

    @Test
    void eachCauseOfOpenCellsIsNamed() throws IOException {
        Path thin = file("thin.tns", "1 1 1 2\n1 2 2 3\n2 1 2 5\n3 3 3 7\n");
        String summary = Run.of("complete", thin, "--shape", "4x3x3").exits(0).out();
        assertThat(summary)
                .contains("never seen with a value: mode1 4", "Nothing links 2 groups", "too thin: it lacks 1 ");
        Run suggestion = Run.of("suggest", thin, "--shape", "4x3x3").exits(0);
        assertThat(suggestion.out().lines()).hasSize(1 + 4);
        assertThat(suggestion.err()).contains("never seen", "Nothing links", "too thin");
    }

    @Test
    void tooFewCandidatesExitThree() throws IOException {
        Run run = Run.of("suggest", Run.example("prices.csv"), "--candidates", file("cells.csv", "coffee,feb\n"))
                .exits(3);
        assertThat(run.err()).contains("1 more cell");
    }

    @Test
    void aCellBeyondDoublesIsPrintedAsADecimal() throws IOException {
        Run.of("complete", file("in.tns", "1 1 1e-100\n1 2 1e200\n2 1 1e200\n"), "-o", saved())
                .exits(0);
        assertThat(Run.of("predict", saved(), file("cells", "2 2\n")).exits(0).out())
                .contains("2,2,1e500,determined");
    }

    @Test
    void aShapeFarLargerThanTheDataSurvivesTheResultFile() throws IOException {
        Run.of("complete", file("in.tns", "1 1 2\n4000 1 4\n1 2 3\n77 2 0\n"), "--shape", "5000x2", "-o", saved())
                .exits(0);
        assertThat(Run.of("predict", saved(), file("cells", "4000 2\n77 1\n78 1\n"))
                        .exits(0)
                        .out())
                .endsWith("4000,2,6,determined\n77,1,0,determined\n78,1,,free\n");
    }

    @Test
    void verifyMatchesLabelsAndColumnsInAnyOrder() throws IOException {
        Run.of("complete", file("a.csv", "site,crop,yield\nn,rye,2\nn,oat,3\ns,rye,4\n"), "-o", saved())
                .exits(0);
        Run.of("verify", file("b.csv", "crop,site,yield\noat,s,6\nrye,n,2\noat,n,3\n"), saved())
                .exits(0);
        // These two entries meet the factors, but do not determine the cells that the result says are.
        Run.of("verify", file("e.csv", "crop,site,yield\noat,s,6\nrye,n,2\n"), saved())
                .exits(1);
        assertThat(Run.of("verify", file("c.csv", "crop,site,yield\nrye,n,2\noat,s,7\n"), saved())
                        .exits(1)
                        .out())
                .contains("line 3");
        assertThat(Run.of("verify", file("d.csv", "crop,site,yield\nrye,n,2\nrye,w,7\n"), saved())
                        .exits(1)
                        .out())
                .contains("label");
    }

    @ParameterizedTest
    @ValueSource(strings = {"log", "poisson", "gamma", "squares"})
    void aSavedFitPredictsItsCellsAndVerifiesOnlyOnItsData(String loss) throws IOException {
        Path data = Run.example("triangle.csv");
        Path cells = folder.resolve("cells.csv");
        Run.of("fit", data, "--loss", loss, "-o", saved(), "--fill", cells).exits(0);
        assertThat(Run.of("predict", saved(), "--data", data).exits(0).out())
                .isEqualTo(Files.readString(cells))
                .contains("standardError");
        Run.of("verify", data, saved()).exits(0);
        Run.of("verify", file("other.csv", Files.readString(data).replace("2690", "2790")), saved())
                .exits(1);
    }

    @Test
    void aCumulativeTriangleWithTotalsIsNoticedAndThenGivesTheSameReserve() throws IOException {
        Path plain = file("plain.csv", "y,1,2,3,4\na,9,5,3,1\nb,8,6,2\nc,7,4\nd,9\n");
        Path sheet = file("sheet.csv", "y,1,2,3,4,Latest\na,9,14,17,18,18\nb,8,14,16,,16\nc,7,11,,,11\nd,9,,,,9\n");
        assertThat(Run.of("fit", plain).exits(0).out())
                .contains("needs --loss poisson")
                .doesNotContain("--cumulative");
        assertThat(Run.of("fit", sheet).exits(2).err())
                .contains("You probably mean: rankone fit " + sheet + " --ignore Latest");
        assertThat(Run.of("fit", sheet, "--ignore", "Latest", "--json").exits(0).err())
                .contains("pass --cumulative");
        Run.of("fit", plain, "--loss", "poisson", "--totals", folder.resolve("a.csv"))
                .exits(0);
        Run.of(
                        "fit",
                        sheet,
                        "--loss",
                        "poisson",
                        "--totals",
                        folder.resolve("b.csv"),
                        "--ignore",
                        "Latest",
                        "--cumulative",
                        "-o",
                        saved())
                .exits(0);
        assertThat(folder.resolve("b.csv")).hasSameTextualContentAs(folder.resolve("a.csv"));
        Run.of("verify", sheet, saved()).exits(0);
        assertThat(Run.of("fit", sheet, "--cumulative").exits(0).err()).contains("repeats the latest values");
        Run.of("fit", sheet, "--ignore", "Total").exits(2);
        Run.of("fit", plain, "--totals", folder.resolve("a.xlsx")).exits(2);
    }

    @Test
    void aLogFitDoesNotVerifyAgainstOtherSigns() throws IOException {
        Run.of("fit", file("a.tns", "1 1 1\n1 2 2\n2 1 3\n2 2 1\n"), "-o", saved())
                .exits(0);
        assertThat(Run.of("verify", file("b.tns", "1 1 -1\n1 2 2\n2 1 -3\n2 2 -1\n"), saved())
                        .exits(1)
                        .out())
                .contains("sign");
    }

    @Test
    void aRobustFitWithSeparatedZerosVerifies() throws IOException {
        Path data = file(
                "in.csv",
                Files.readString(Run.example("typo.csv"))
                        + "west,rye,0\nwest,oat,0\nhill,rye,1\nhill,oat,1.5\nhill,barley,2.5\n");
        Run run = Run.of("fit", data, "--robust", "-o", saved()).exits(0);
        assertThat(run.out())
                .contains(
                        "poisson",
                        "exactly 0:\n  line 11: A[west,rye] = 0",
                        "left out of the fit:\n  line 6: A[south,oat] = 60, fitted 6\n");
        Run.of("verify", data, saved()).exits(0);
        assertThat(Run.of("predict", saved()).exits(0).out()).contains("west,barley,0,determined");
    }

    @Test
    void aLargeFitGetsItsIntervalsAndTotalsOnDemand() throws IOException {
        Path data = folder.resolve("large.tns");
        Path totals = folder.resolve("totals.csv");
        Run.of("generate", "--shape", "400x20", "--entries", "4000", "--noise", "0.1", "-o", data)
                .exits(0);
        Run.of("fit", data, "-o", saved(), "--totals", totals).exits(0);
        assertThat(Files.readAllLines(totals)).hasSize(2 + 420);
        Path cells = file("cells", "7 7\n");
        assertThat(Run.of("predict", saved(), cells).exits(0).out()).doesNotContain("standardError");
        String[] row = Run.of("predict", saved(), cells, "--data", data)
                .exits(0)
                .out()
                .lines()
                .toList()
                .get(1)
                .split(",", -1);
        assertThat(Double.parseDouble(row[5]) / Double.parseDouble(row[2])).isBetween(0.02, 0.06);
    }

    @Test
    void aBadFitAndAFitThatDivergesSaySo() throws IOException {
        assertThat(Run.of("fit", file("bad.tns", "1 1 9\n1 2 1\n2 1 1\n2 2 9\n"))
                        .exits(0)
                        .out())
                .contains("fits badly");
        Run run = Run.of("fit", file("far.tns", "1 1 5\n1 2 -1\n2 2 4\n"), "--loss", "poisson", "--json")
                .exits(3);
        assertThat(run.out()).contains("\"converged\": false").doesNotContain("factors");
    }

    @Test
    void generateIsSeededAndItsInstanceCompletes() throws IOException {
        Object[] command = {
            "generate", "--shape", "9x9x9", "--pattern", "strong", "--distribution", "normal", "--seed", "4"
        };
        String text = Run.of(command).exits(0).out();
        assertThat(Run.of(command).out()).isEqualTo(text);
        Run.of("complete", file("strong.tns", text), "--method", "iterative").exits(0);
        Run.of("generate", "--shape", "2x2", "--entries", "5").exits(2);
    }

    @Test
    void limitsAreRefusedBeforeAnyWorkWithTheWayOut() throws IOException {
        Path data = file("in.tns", "1 1 1 2\n");
        assertThat(Run.of("complete", data, "--shape", "9999x9999x9999", "--fill", folder.resolve("all.csv"))
                        .exits(3)
                        .err())
                .contains("predict");
        assertThat(Run.of("complete", data, "--shape", "2000000000x9x9", "--json")
                        .exits(3)
                        .err())
                .contains("--shape");
        assertThat(Run.of("complete", data, "--shape", "2000000000x2000000000x9")
                        .exits(0)
                        .out())
                .contains("never seen");
        assertThat(Run.of("complete", data, "--time-limit", "1e-9").exits(3).err())
                .contains("time limit");
    }

    @Test
    void badUsageExitsTwoAndLeavesTheInputAlone() throws IOException {
        Path data = file("in.tns", "1 1 2\n");
        for (List<?> options : List.of(
                List.of("-o", data),
                List.of("--tolerance", "0"),
                List.of("--tolerance", "NaN"),
                List.of("--threads", "0"),
                List.of("--time-limit", "-1"),
                List.of("--method", "best"),
                List.of("--pivot", "1,1"),
                List.of("--method", "nuclear", "--pivot", "1,5"),
                List.of("--method", "moment", "--field", "complex"))) {
            assertThat(Run.of(Stream.concat(Stream.of("complete", data), options.stream())
                                    .toArray())
                            .exits(2)
                            .out())
                    .isEmpty();
        }
        assertThat(data).hasContent("1 1 2");
        assertThat(Run.of("predict", data).exits(2).err()).contains("not a result file");
        Run.of("compleet", data).exits(2);
    }

    @Test
    void progressShowsOnATerminalAndIsClearedBeforeTheAnswer() throws InterruptedException {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(OutputStream.nullOutputStream(), err, true);
        terminal.progress("solving");
        for (int wait = 0; wait < 600 && err.size() == 0; wait++) {
            Thread.sleep(50);
        }
        terminal.out();
        assertThat(err.toString(StandardCharsets.UTF_8)).contains("s: solving").endsWith(" \r");
    }
}
