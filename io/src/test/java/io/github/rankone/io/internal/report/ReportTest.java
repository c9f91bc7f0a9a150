package io.github.rankone.io.internal.report;

import static io.github.rankone.io.internal.report.Reports.completed;
import static io.github.rankone.io.internal.report.Reports.findings;
import static io.github.rankone.io.internal.report.Reports.fitted;
import static io.github.rankone.io.internal.report.Reports.page;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rankone.Loss;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.InputException;
import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.Tables;
import io.github.rankone.io.internal.read.TableReader;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.summary.Findings;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.ReadSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;

class ReportTest {
    private final Path folder;

    ReportTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private LabelledTensor table(String rows) {
        return table("p,q,v " + rows, ReadSettings.DEFAULTS);
    }

    private LabelledTensor table(String lines, ReadSettings options) {
        Path file = Tables.write(
                folder.resolve("data.csv"), lines.replace(' ', '\n').getBytes(StandardCharsets.UTF_8));
        return TableReader.read(file.toString(), options, new Job(Settings.defaults()));
    }

    @Test
    void theVerdictComesFirstAndTheFolderIsNotNamed() {
        assertThat(page(completed(table("a,x,2 a,y,3 b,x,8"))))
                .containsSubsequence("<h1>Completed", "The table", "{\"value\":[\"12\"", "The factors", "×4", "×1.5")
                .doesNotContain("private", "Left out");
    }

    @Test
    void openCellsAndMultipliersHaveNoNumber() {
        assertThat(page(completed(table("a,x,2 b,y,3"))))
                .contains("{\"open\":\"free\"},{\"open\":\"free\"}", "b</th><td>?</td>", "y</th><td>?</td>");
        assertThat(page(completed(
                        table("p,q,v a,a,4 b,b,9", ReadSettings.DEFAULTS.withStructure(Structure.SYMMETRIC)))))
                .contains("{\"open\":\"finite\"},{\"open\":\"finite\"}", "b</th><td>?</td>");
    }

    @Test
    void aSymmetricEntryIsGivenInEachOfItsCells() {
        String page =
                page(completed(table("p,q,v a,a,4 a,b,6", ReadSettings.DEFAULTS.withStructure(Structure.SYMMETRIC))));
        assertThat(page).containsSubsequence("\"6 (line 3)\"", "\"6 (line 3)\"", "{\"value\":[\"9\"", "every mode");
    }

    @Test
    void complexMultipliersKeepTheirPhase() {
        assertThat(page(completed(table("p,q,v a,x,2i a,y,4 b,x,1+1i", ReadSettings.DEFAULTS.withComplex(true)))))
                .contains("A[a,x] = 0+2i", "×0.707107 at -45°", "×2 at -90°", "[\"2-2i\"");
    }

    @Test
    void aCertificateIsWorkedOutAndMarked() {
        assertThat(page(completed(table("a,x,2 a,y,3 b,x,4 b,y,7"))))
                .contains("A[a,x]·A[b,y] = 2 × 7 = 14", "A[a,y]·A[b,x] = 3 × 4 = 12", "\"cited\":1", "\"cited\":4")
                .doesNotContain("The factors", "\"value\"");
        assertThat(page(completed(table("a,x,0 a,y,3 b,x,4")))).contains("A[a,x] = 0", "= 12");
    }

    @Test
    void valuesBeyondDoublesAndTablesOfZerosAreShown() {
        assertThat(page(completed(table("a,x,1e-100 a,y,1e150 b,x,1e150")))).contains("[\"1e400\",400");
        assertThat(page(completed(table("a,x,0 b,y,0")))).contains("There are no multipliers");
    }

    @Test
    void aTriangleShowsItsReserve() {
        // By the chain ladder: 120 · 165/150 − 120 = 12, and 130 · (270/180) · 1.1 − 130 = 84.5.
        String page = page(fitted(table("a,x,100 a,y,50 a,z,15 b,x,80 b,y,40 c,x,130"), Loss.POISSON, false));
        assertThat(page).contains("<dd>96.5</dd>", "b</th><td>12</td>", "c</th><td>84.5</td>", "\"interval\"");
        assertThat(page.split("<circle", -1)).hasSize(1 + 2 * 6);
    }

    @Test
    void repeatedObservationsWithExposureShowTheirPooledRate() {
        ReadSettings options = ReadSettings.DEFAULTS.with("exposure", "e");
        LabelledTensor table = table("p,q,e,v a,x,10,1 a,x,30,11 a,y,5,2 b,x,5,3 b,y,4,4", options);
        assertThat(page(fitted(table, Loss.POISSON, false)))
                .contains("1 at exposure 10 (line 2), 11 at exposure 30 (line 3)\",\"observed\":[\"0.3\"");
    }

    @Test
    void aGrossErrorIsMarkedInTheMapAndThePlots() {
        String rows = IntStream.range(0, 64)
                .mapToObj(at -> "r" + at / 8 + ",c" + at % 8 + ","
                        + (at == 20 ? 1e5 : (1 + at / 8) * (2 + at % 8) * (1 + Math.sin(at * at) / 100)))
                .collect(Collectors.joining(" "));
        assertThat(page(fitted(table(rows), Loss.LOG, true)))
                .contains("\"suspect\":\"line 22: A[r2,c4]", "class=\"ring\"><title>line 22", "Gross errors");
    }

    @Test
    void withoutAVerdictTheEntriesAreStillShown() {
        assertThat(page(findings(table("a,x,2 b,y,3"), new TableResult.FailedFit(Loss.GAMMA, "it stalled"))))
                .contains("<h1>Inconclusive: it stalled.</h1>", "\"observed\":[\"3\"", "},{},{},{");
    }

    @Test
    void aRelaxationShowsItsSpectrum() {
        LabelledTensor table = table("a,x,2 a,y,3 b,x,8");
        MethodTrace trace = new MethodTrace(
                new MethodTrace.Relaxation("optimal", 9, 2, 1, 10, new double[] {7.25, 1.75, 0}),
                OptionalInt.empty(),
                List.of());
        String page = page(findings(
                table, new TableResult.Exact(RankOne.complete(table.entries()), new Precision.Relative(1e-9), trace)));
        assertThat(page)
                .containsSubsequence("rank 2", "\"dot\"><title>7.25", "\"dot\"><title>1.75", "\"ring\"><title>0<");
    }

    @Test
    void theReadersWarningsAreShown() {
        String rows = IntStream.range(0, 60)
                .mapToObj(at -> "id" + at + ",c" + at % 3 + ",2")
                .collect(Collectors.joining(" "));
        assertThat(page(completed(table(rows)))).containsSubsequence("Warning: column &quot;p&quot;", "</header>");
    }

    @Test
    void labelsStayText() {
        assertThat(page(fitted(table("</script><i>,x,2 </script><i>,<!--&,3 b,x,8 b,<!--&,11"), Loss.LOG, false)))
                .contains("&lt;/script&gt;&lt;i&gt;", "\\u003c/script>", "&lt;!--&amp;")
                .doesNotContain("</script><i>", "<!--");
    }

    @Test
    void theSameInputGivesTheSameFile() throws IOException {
        String rows = IntStream.range(0, 1600)
                .mapToObj(at -> "r" + at / 40 + ",c" + at % 40 + "," + (5 + at % 7))
                .collect(Collectors.joining(" "));
        Findings first = fitted(table(rows), Loss.LOG, false);
        Report.write(first, folder.resolve("report.html"));
        assertThat(Files.readAllBytes(folder.resolve("report.html")))
                .isEqualTo(Report.render(fitted(table(rows), Loss.LOG, false)));
        assertThat(page(first)).contains("The plots show 1000 of 1600 entries");
    }

    @Test
    void anotherExtensionIsRefused() {
        assertThatThrownBy(() -> Report.checkFormat(Path.of("report.pdf")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(".html");
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.CsvSource({
        "0,0",
        "5,5",
        "-1.7e308,1.7e308",
        "1e-320,2e-320",
        "1e-300,1e300",
        "1,1.0000001",
        "-3,-2",
        "2,70"
    })
    void anAxisHoldsItsValuesAndHasAFewTicks(double least, double most) {
        Axis axis = Axis.over(new double[] {least, most});
        assertThat(axis.share(least)).isBetween(0.0, axis.share(most));
        assertThat(axis.share(most)).isLessThanOrEqualTo(1);
        assertThat(Arrays.stream(axis.ticks()).mapToObj(Axis::label).toList())
                .hasSizeBetween(2, 9)
                .doesNotHaveDuplicates();
    }
}
