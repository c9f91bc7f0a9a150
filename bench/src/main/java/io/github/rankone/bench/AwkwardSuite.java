package io.github.rankone.bench;

import io.github.rankone.Completed;
import io.github.rankone.Inconclusive;
import io.github.rankone.Infeasible;
import io.github.rankone.Outcome;
import io.github.rankone.RankOne;
import io.github.rankone.internal.generate.Instances;
import java.nio.file.Path;
import java.util.Locale;

/** How the time grows on awkward patterns, from one size to ten times that size. */
final class AwkwardSuite implements Suite {
    @Override
    public void run(Scoreboard board, Path scratch) {
        for (Awkward pattern : Awkward.values()) {
            Instances small = pattern.generate(pattern.size);
            Instances large = pattern.generate(10 * pattern.size);
            Timed<Outcome> first = Timed.best(3, () -> RankOne.complete(small.entries()));
            Timed<Outcome> second = Timed.once(() -> RankOne.complete(large.entries()));
            board.row(
                    String.format(
                            Locale.ROOT,
                            "%s, %,d entries",
                            pattern.title,
                            large.entries().count()),
                    Scoreboard.seconds(second.seconds()),
                    "a tenth of it " + Scoreboard.seconds(first.seconds()),
                    Scoreboard.times(second.seconds() / first.seconds()) + " as long",
                    "",
                    true,
                    describe(large, second.result()));
        }
    }

    private static String describe(Instances instance, Outcome outcome) {
        if (outcome instanceof Completed completed) {
            return "residual " + Scoreboard.error(completed.residual());
        }
        if (outcome instanceof Infeasible infeasible) {
            return infeasible.suspects().size() + " suspect; verified: "
                    + RankOne.verify(instance.entries(), outcome).holds();
        }
        return ((Inconclusive) outcome).reason();
    }
}
