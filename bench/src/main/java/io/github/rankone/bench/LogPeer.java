package io.github.rankone.bench;

import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Entries;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Scanner;

/**
 * A least-squares solver on the logarithms. It finds magnitudes only, so its error is taken with the true signs.
 *
 * @param name the peer, with its iterations
 * @param deviance its sum of squares
 */
record LogPeer(String name, double seconds, double error, double deviance) {
    private static final int ITERATION_LIMIT = 6000;

    /** SciPy's LSMR with scaled columns, which suits a well-linked pattern. */
    static LogPeer lsmr(Instances instance, int runs, Path scratch) throws IOException {
        List<Object> command = List.of("/usr/bin/python3", Command.script("lsmr.py", scratch));
        return run("LSMR (%s iterations)", command, List.of(ITERATION_LIMIT, runs), instance, scratch);
    }

    /** R's sparse Cholesky factorisation, which suits a band. */
    static LogPeer cholesky(Instances instance, int runs, Path scratch) throws IOException {
        List<Object> command = List.of("Rscript", Command.script("cholesky.R", scratch));
        return run("R's `Matrix::Cholesky` (%s solves)", command, List.of(runs), instance, scratch);
    }

    private static LogPeer run(
            String name, List<Object> command, List<Object> options, Instances instance, Path scratch)
            throws IOException {
        Entries entries = instance.entries();
        ByteBuffer bytes =
                ByteBuffer.allocate(entries.count() * (4 * entries.order() + 8)).order(ByteOrder.LITTLE_ENDIAN);
        for (int mode = 0; mode < entries.order(); mode++) {
            Arrays.stream(entries.indices(mode), 0, entries.count()).forEach(bytes::putInt);
        }
        Arrays.stream(entries.values(), 0, entries.count()).forEach(bytes::putDouble);
        Path file = Files.write(scratch.resolve("instance"), bytes.array());
        List<Object> words = new ArrayList<>(command);
        words.addAll(List.of(file, entries.order(), entries.size(0), entries.count()));
        words.addAll(options);
        Scanner printed = new Scanner(Command.output(words.toArray()));
        double seconds = Double.parseDouble(printed.next());
        ByteBuffer logs = ByteBuffer.wrap(Files.readAllBytes(scratch.resolve("instance.x")))
                .order(ByteOrder.LITTLE_ENDIAN);
        double error = Workload.error(instance, index -> {
            double sum = 0;
            for (int mode = 0; mode < index.length; mode++) {
                sum += logs.getDouble(Double.BYTES * (mode * entries.size(0) + index[mode]));
            }
            return Math.copySign(Math.exp(sum), instance.truth().product(index).real());
        });
        return new LogPeer(name.replace("%s", printed.next()), seconds, error, Double.parseDouble(printed.next()));
    }

    /** Our error beside the peer's. */
    String errors(double ours) {
        return Scoreboard.error(ours) + " (peer " + Scoreboard.error(error) + ")";
    }
}
