package io.github.rankone.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the usual commands once, so that the launcher can archive the classes that they load. */
public final class ClassArchiveRun {
    private ClassArchiveRun() {}

    /** Takes the folder of the examples. */
    public static void main(String[] arguments) throws IOException {
        String examples = arguments[0] + "/";
        for (String command : List.of(
                "complete paper/strong-3x3x3.tns",
                "complete benchmarks.csv --json",
                "complete prices.csv",
                "complete typo.csv",
                "fit triangle.csv --loss poisson",
                "impute demand.csv --rank=1",
                "reserve triangle.csv --bootstrap 10",
                "suggest prices.csv")) {
            String[] words = command.split(" ", -1);
            words[1] = examples + words[1];
            run(words);
        }
        // The packages' columns, which a saved result and a prediction go with.
        Path folder = Files.createTempDirectory("rankone-");
        Path data = folder.resolve("data.columns");
        Path result = folder.resolve("result.json");
        Path cells = folder.resolve("cells.columns");
        run("convert", examples + "claims.csv", data.toString(), "--value=claims", "--ignore=years");
        run("fit", data.toString(), "-o", result.toString());
        run("predict", result.toString(), "--data=" + data, "--fill=" + cells);
        for (Path file : List.of(data, result, cells, folder)) {
            Files.deleteIfExists(file);
        }
    }

    private static void run(String... words) {
        Main.run(new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false), words);
    }
}
