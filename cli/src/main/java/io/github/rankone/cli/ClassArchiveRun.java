package io.github.rankone.cli;

import java.io.OutputStream;
import java.util.List;

/** Runs the usual commands once, so that the launcher can archive the classes that they load. */
public final class ClassArchiveRun {
    private ClassArchiveRun() {}

    /** Takes the folder of the examples. */
    public static void main(String[] arguments) {
        String examples = arguments[0] + "/";
        for (String command : List.of(
                "complete paper/strong-3x3x3.tns",
                "complete benchmarks.csv --json",
                "complete prices.csv",
                "complete typo.csv",
                "fit triangle.csv --loss poisson",
                "reserve triangle.csv --bootstrap 10",
                "suggest prices.csv")) {
            String[] words = command.split(" ", -1);
            words[1] = examples + words[1];
            Main.run(new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false), words);
        }
    }
}
