package io.github.rankone.bench;

import io.github.rankone.Completed;
import io.github.rankone.RankOne;
import io.github.rankone.internal.generate.Instances;
import java.nio.file.Path;
import java.util.Arrays;

/** Ten times the entries and the labels of bulk, in a JVM of its own with a 5 GB heap. */
public final class GrowthSuite implements Suite {
    private static final int HEAP_MEGABYTES = 5 << 10;

    /** Prints the time and the error of a workload. */
    public static void main(String[] arguments) {
        Instances instance = Workload.valueOf(arguments[0]).exact();
        Timed<Completed> ours =
                Timed.best(Integer.parseInt(arguments[1]), () -> (Completed) RankOne.complete(instance.entries()));
        System.out.print(ours.seconds() + " "
                + Workload.error(instance, index -> ours.result().cell(index).value()));
    }

    @Override
    public void run(Scoreboard board, Path scratch) {
        double[] bulk = measure(Workload.BULK, 20);
        double[] huge = measure(Workload.HUGE, 5);
        board.within("10⁸ entries, 10⁵ per mode, heap 5 GB", huge[0], "bulk", bulk[0], 12, Scoreboard.error(huge[1]));
    }

    private static double[] measure(Workload workload, int runs) {
        String printed = Command.inHeap(HEAP_MEGABYTES, GrowthSuite.class, workload, runs)
                .orElse("NaN NaN");
        return Arrays.stream(printed.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
