package io.github.rankone.bench;

import io.github.rankone.FitSettings;
import io.github.rankone.Fitted;
import io.github.rankone.Loss;
import io.github.rankone.RankOne;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Entries;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** How often a least-squares fit of a cubic tensor is proved to be the global optimum, by size and absolute noise. */
final class OptimumSuite implements Suite {
    private static final double[] NOISES = {1e-5, 1e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1};

    @Override
    public void run(Scoreboard board, Path scratch) {
        for (Instances.Distribution factors : List.of(Instances.Distribution.SIGNED, Instances.Distribution.NORMAL)) {
            row(factors, 10, 200, 20, board);
            row(factors, 10, 500, 20, board);
            row(factors, 100, 2000, 20, board);
            row(factors, 1000, 20_000, 3, board);
        }
    }

    private static void row(Instances.Distribution factors, int size, int count, int instances, Scoreboard board) {
        List<String> shares = new ArrayList<>();
        double slowest = 0;
        for (double noise : NOISES) {
            int proved = 0;
            for (int seed = 0; seed < instances; seed++) {
                Entries exact = Instances.of(new Instances.Recipe(
                                new int[] {size, size, size},
                                false,
                                Instances.Pattern.UNIFORM,
                                count,
                                factors,
                                0,
                                seed))
                        .entries();
                SplittableRandom random = new SplittableRandom(~seed);
                Entries noisy = exact.withValues(Arrays.stream(exact.values())
                        .map(value -> value + noise * random.nextGaussian())
                        .toArray());
                if (RankOne.fit(noisy, FitSettings.defaults().withLoss(Loss.SQUARES)) instanceof Fitted fit) {
                    Timed<Boolean> proof = Timed.once(fit::globalOptimum);
                    proved += proof.result() ? 1 : 0;
                    slowest = Math.max(slowest, proof.seconds());
                }
            }
            shares.add(proved + " at " + Scoreboard.digits(noise));
        }
        board.row(
                factors.name().toLowerCase(Locale.ROOT) + ", n = " + size + ", " + count + " entries",
                "at most " + Scoreboard.seconds(slowest),
                "",
                "of " + instances + ": " + String.join(", ", shares),
                "",
                true,
                "");
    }
}
