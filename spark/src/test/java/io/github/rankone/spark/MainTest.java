package io.github.rankone.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.Settings;
import io.github.rankone.Verification;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.internal.read.TableReader;
import io.github.rankone.io.internal.result.ResultCheck;
import io.github.rankone.io.internal.result.ResultFile;
import io.github.rankone.io.internal.result.SavedResult;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
        SavedResult result = ResultFile.read(saved.toString());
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
        assertBad("--loss takes", "fit", sales, "--loss", "gamma");
        assertBad("tolerance must be", "complete", sales, "--tolerance", 2);
        assertBad("overwrite", "fit", sales, "-o", sales);
        assertBad("no column \"price\"", "fit", sales, "--value", "price");
        assertBad("does not exist", "fit", folder.resolve("absent.csv"));
        assertBad("cannot read the input", "fit", sales, "--format", "parquet");
        assertBad("007,rye,1,2", "fit", csv(SALES + "007,rye,1,2\n"));
        assertBad("--delimiter", "fit", csv("a;b;y\n1;2;3\n"));
    }
}
