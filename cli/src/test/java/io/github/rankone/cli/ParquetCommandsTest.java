package io.github.rankone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every command reads and writes Parquet. */
class ParquetCommandsTest {
    @TempDir
    Path folder;

    /** What the command prints. A word that ends in .parquet or .json names a file in the folder. */
    private String run(String command) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] words = Arrays.stream(command.split(" ", -1))
                .map(word -> word.matches(".*\\.(parquet|json)")
                        ? folder.resolve(word).toString()
                        : word.startsWith("examples/") ? Run.ROOT.resolve(word).toString() : word)
                .toArray(String[]::new);
        assertThat(Main.run(new Terminal(out, err, false), words))
                .as(err.toString(StandardCharsets.UTF_8))
                .isZero();
        return out.toString(StandardCharsets.UTF_8);
    }

    @Test
    void completingPredictingAndVerifying() {
        run("convert examples/benchmarks.csv given.parquet");
        run("complete given.parquet -o result.json --fill cells.parquet");
        assertThat(run("verify given.parquet result.json")).startsWith("Verified");
        run("predict result.json examples/wanted.csv --fill listed.parquet");
        assertThat(run("convert listed.parquet -")).contains("server,clang,hash,0.75");
        assertThat(run("predict result.json cells.parquet")).isEqualTo(run("predict result.json"));
    }

    @Test
    void suggestedCellsServeAsCandidates() {
        run("suggest examples/prices.csv -o cells.parquet");
        assertThat(run("suggest examples/prices.csv --candidates cells.parquet"))
                .isEqualTo(run("suggest examples/prices.csv"));
    }

    @Test
    void fittingAndReserving() {
        run("convert examples/triangle.csv paid.parquet");
        run("fit paid.parquet --loss poisson --base year=2020 --factors factors.parquet --totals totals.parquet");
        assertThat(run("convert factors.parquet - --where mode=year --modes label --value factor"))
                .contains("2020,1\n");
        assertThat(run("convert totals.parquet - --where mode=year --modes label --value value"))
                .contains("2021,77.068");
        assertThat(run("reserve paid.parquet --incremental --summary summary.parquet"))
                .contains("10,376");
        assertThat(run("convert summary.parquet - --modes origin --value reserve"))
                .contains("total,10376.148");
    }

    @Test
    void generatedEntriesReadBackExactly() {
        String generate = "generate --shape 4x5x6 --entries 60 --field complex -o ";
        run(generate + "random.parquet");
        run(generate + folder.resolve("random.csv"));
        assertThat(run("convert random.parquet -")).isEqualTo(run("convert " + folder.resolve("random.csv") + " -"));
    }
}
