package io.github.rankone.bench;

import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Entries;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Scanner;

/**
 * SciPy's LSMR on the logarithms, with scaled columns. It finds magnitudes only, so its error is taken with the true signs.
 *
 * @param name the peer, with its iterations
 * @param deviance its sum of squares
 */
record Lsmr(String name, double seconds, double error, double deviance) {
    private static final int ITERATION_LIMIT = 6000;

    static Lsmr run(Instances instance, int runs, Path scratch) throws IOException {
        Entries entries = instance.entries();
        ByteBuffer bytes =
                ByteBuffer.allocate(entries.count() * (4 * entries.order() + 8)).order(ByteOrder.LITTLE_ENDIAN);
        for (int mode = 0; mode < entries.order(); mode++) {
            Arrays.stream(entries.indices(mode), 0, entries.count()).forEach(bytes::putInt);
        }
        Arrays.stream(entries.values(), 0, entries.count()).forEach(bytes::putDouble);
        Path file = Files.write(scratch.resolve("instance"), bytes.array());
        Scanner printed = new Scanner(Command.output(
                "/usr/bin/python3",
                Command.script("lsmr.py", scratch),
                file,
                entries.order(),
                entries.size(0),
                entries.count(),
                ITERATION_LIMIT,
                runs));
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
        return new Lsmr("LSMR (" + printed.next() + " iterations)", seconds, error, Double.parseDouble(printed.next()));
    }

    /** Our error beside the peer's. */
    String errors(double ours) {
        return Scoreboard.error(ours) + " (peer " + Scoreboard.error(error) + ")";
    }
}
