package io.github.rankone.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.Settings;
import io.github.rankone.Verification;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.Result;
import io.github.rankone.io.internal.read.TableReader;
import io.github.rankone.io.internal.result.ResultCheck;
import io.github.rankone.io.internal.result.ResultFile;
import io.github.rankone.io.internal.result.TableResult;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main class, with result files that the command line's reader and checker accept. */
class MainTest {
    private static final String SALES = "store,product,units\n007,rye,10\n007,oat,20\n'=x,rye,30\n'=x,oat,NA\n";

    @TempDir
    Path folder;

    private final ByteArrayOutputStream output = new ByteArrayOutputStream();

    private int run(Object... words) {
        output.reset();
        PrintStream stream = new PrintStream(output, true, StandardCharsets.UTF_8);
        return Main.run(Arrays.stream(words).map(String::valueOf).toList(), () -> LocalSpark.SESSION, stream, stream);
    }

    private String said() {
        return output.toString(StandardCharsets.UTF_8);
    }

    private Path csv(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "table", ".csv"), text);
    }

    private static void assertVerifies(Path data, Path saved, String status) {
        TableResult result = ResultFile.read(saved.toString());
        var table = TableReader.read(data.toString(), result.input(), Job.unlimited(1));
        Verification verification = ResultCheck.verify(result, table, result.settings(Settings.defaults()));
        assertThat(result.status()).isEqualTo(status);
        assertThat(verification.holds()).as(verification.explanation()).isTrue();
    }

    @Test
    void completesRefutesAndFitsCsv() throws IOException {
        Path exact = csv(SALES);
        Path noisy = csv(SALES.replace("NA", "61") + "007,spelt,?\n");
        Path saved = folder.resolve("result.json.gz");

        assertThat(run("complete", exact, "-o", saved)).as(this::said).isZero();
        assertVerifies(exact, saved, "completed");
        assertThat(run("complete", noisy, "--missing", "?", "-o", saved.toUri()))
                .as(this::said)
                .isEqualTo(1);
        assertVerifies(noisy, saved, "infeasible");
        assertThat(run("fit", noisy, "--missing=?", "--value", 3, "-o", saved, "--json", "--quiet"))
                .as(this::said)
                .isZero();
        assertVerifies(noisy, saved, "fitted");
        assertThat(said()).startsWith("{").contains("\"log\"");
    }

    @Test
    void readsParquet() throws IOException {
        Path data = csv("region,age,claims,years\n1,20,3,10\n1,30,0,12\n2,20,5,9\n2,30,4,20\n");
        Path parquet = folder.resolve("claims");
        LocalSpark.SESSION
                .read()
                .option("header", true)
                .schema("region int, age long, claims int, years double")
                .csv(data.toString())
                .write()
                .parquet(parquet.toString());
        Path saved = folder.resolve("result.json");

        assertThat(run("fit", parquet, "--exposure", "years", "-o", saved))
                .as(this::said)
                .isZero();

        assertThat(said()).contains("Fitted 4 entries with the poisson loss.");
        assertVerifies(data, saved, "fitted");
    }

    @Test
    void replacesAResultOnAHadoopFileSystem() throws IOException {
        Path data = csv(SALES);
        Path saved = Files.writeString(folder.resolve("result.json"), "older");
        LocalSpark.SESSION
                .sparkContext()
                .hadoopConfiguration()
                .set("fs.viewfs.mounttable.test.link./out", folder.toUri().toString());

        assertThat(run("complete", data, "-o", "viewfs://test/out/result.json"))
                .as(this::said)
                .isZero();

        assertVerifies(data, saved, "completed");
    }

    @Test
    void aLimitIsInconclusiveAndItsResultCanBeRead() throws IOException {
        Path saved = folder.resolve("result.json");

        assertThat(run("fit", csv(SALES), "--time-limit", 1e-9, "-o", saved))
                .as(this::said)
                .isEqualTo(3);

        assertThat(ResultFile.read(saved.toString()).status()).isEqualTo("inconclusive");
    }

    private void assertBad(String message, Object... words) {
        assertThat(run(words)).as(this::said).isEqualTo(2);
        assertThat(said()).contains(message).doesNotContain("\tat ");
    }

    @Test
    void badInputGetsAMessage() throws IOException {
        Path sales = csv(SALES);
        assertBad("complete|fit", "predict", sales);
        assertBad("no option --loss", "complete", sales, "--loss", "log");
        assertBad("--loss takes", "fit", sales, "--loss", "squares");
        assertBad("tolerance must be", "complete", sales, "--tolerance", 2);
        assertBad("overwrite", "fit", sales, "-o", sales);
        assertBad("no column \"price\"", "fit", sales, "--value", "price");
        assertBad("does not exist", "fit", folder.resolve("absent.csv"));
        assertBad("cannot read the input", "fit", sales, "--format", "parquet");
        assertBad("the row has 4 fields", "fit", csv(SALES + "007,rye,1,2\n"));
        assertBad("--delimiter", "fit", csv("a;b;y\n1;2;3\n"));
    }

    @Test
    void takesAFileAsTheCommandLineDoes() throws IOException {
        Path saved = folder.resolve("result.json");
        String start = "site,crop,yield\nnorth,rye,2\nnorth,oat,3\nsouth,rye,4\n";
        for (String text : List.of(
                start + "south,oat,-999.0\n",
                start + "south,oat,-\n",
                "site,crop,yield\nZ\u00fcrich,rye,2\nZu\u0308rich,oat,3\nsouth,rye,4\n",
                "\"\",\"site\",\"crop\",\"yield\"\n\"1\",\"north\",\"rye\",2\n\"2\",\"north\",\"oat\",3\n\"3\",\"south\",\"rye\",4\n")) {
            Path data = csv(text);
            assertThat(run("complete", data, "--missing", -999, "-o", saved))
                    .as(this::said)
                    .isZero();
            assertVerifies(data, saved, "completed");
            Result result = Result.load(saved);
            assertThat(result.modes()).containsExactly("site", "crop");
            assertThat(result.cell("south", "oat").value()).isCloseTo(6, within(1e-9));
        }
    }

    @Test
    void refusesWhatItWouldReadInAnotherWay() throws IOException {
        Path legacy = Files.write(
                folder.resolve("legacy.csv"),
                "site,crop,yield\nM\u00fcller,rye,2\nM\u00f6ller,rye,4\n".getBytes(StandardCharsets.ISO_8859_1));
        assertBad("line 2 is not UTF-8", "complete", legacy);
        assertBad("header on line 1", "complete", csv("north,rye,2\nnorth,oat,3\nsouth,rye,4\n"));
        assertBad("wide table", "fit", csv("year,12,24,36\n2020,10,5,2\n2021,20,11,\n2022,30,,\n"));
        assertBad(
                "--modes a,b --value paid",
                "fit",
                csv("a,b,paid,incurred\nx,u,10.5,20\nx,v,7.5,9\ny,u,30.1,44\ny,v,2.2,5\n"));
        assertBad("mean the same", "complete", csv("a,b,y\nx,0.5,1\nx,7,2\nz,0.50,3\n"));
        Path total = csv("a,b,y\nx,u,105\nx,v,72\nz,u,311\nTotal,u,416\nTotal,v,72\n");
        assertBad("\"Total\" is a total", "fit", total);
        assertThat(run("fit", total, "--keep-all")).as(this::said).isZero();
        Preview blind = new Preview(null, false);
        assertThatThrownBy(() -> blind.check(List.of("north", "Grand total")))
                .hasMessageContaining("looks like a total");
        assertThatThrownBy(() -> blind.check(List.of("M\uFFFDller"))).hasMessageContaining("not UTF-8");
    }

    @Test
    void refusesWhatSparkAloneCannotDo() throws IOException {
        assertBad("automatic loss is squares", "fit", csv("a,b,y\nx,u,1.5\nx,v,-2.5\nz,u,0\nz,v,4.5\n"));
        assertBad("no rate can give", "fit", csv("a,y,e\nx,1,0\nz,2,1\n"), "--exposure", "e");
        assertBad("needs columns of labels", "fit", csv("y\n1\n"));
        assertThatThrownBy(() -> NumberFields.read("1e-999", "value")).hasMessageContaining("too small for a double");
        assertThatThrownBy(() -> Selectors.field(LocalSpark.SESSION.sql("SELECT 1 AS ab, 2 AS AB"), "Ab"))
                .hasMessageContaining("more than one column");
        assertThatThrownBy(() -> Main.checkVersion("3.5.1"))
                .hasMessageContaining("Spark 3.5.1, and rankone needs Spark 4");
        LocalSpark.SESSION.conf().set(Limits.PASSES, "many");
        try {
            assertBad("takes a whole number", "fit", csv(SALES));
        } finally {
            LocalSpark.SESSION.conf().unset(Limits.PASSES);
        }
    }
}
