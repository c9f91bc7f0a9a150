package io.github.rankone.spark;

import io.github.rankone.internal.fit.NoisySigns;
import io.github.rankone.internal.fit.Observations;
import io.github.rankone.internal.fit.Point;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.job.LimitException;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Columns;

/**
 * The signs of a log fit. The skeleton's are right unless some entry contradicts them. Then, as on one machine, a start
 * by elimination and a start of all plus each follow the labels' majorities, and the better one is kept.
 */
final class DistributedSigns {
    private static final int SWEEPS = 30;

    /** With more dissent than this share of the weight, a search on a sample may have missed the signs altogether. */
    private static final double MOST_DISSENT = 0.2;

    private final Blocks blocks;
    private final Columns columns;
    private final Job job;

    DistributedSigns(Blocks blocks, Job job) {
        this.blocks = blocks;
        this.job = job;
        columns = blocks.columns();
    }

    /** Each column's turn, 0 or ½. */
    double[] settle(double[] skeletonTurns, Block skeleton) {
        if (dissent(votes(skeletonTurns)) == 0) {
            return skeletonTurns;
        }
        Block sample = skeleton.join(blocks.sample(3 * Skeleton.sampleSize(columns)));
        double[] greedy = new NoisySigns(
                        sample.design(columns),
                        sample.values,
                        sample.observations(columns)::weight,
                        columns.rescalings(),
                        job)
                .turns();
        double[] plain = new double[columns.count()];
        double greedyDissent = followMajorities(greedy);
        double plainDissent = followMajorities(plain);
        if (Math.min(greedyDissent, plainDissent) > MOST_DISSENT) {
            throw new LimitException(
                    "the signs are too far from rank 1 for the distributed solver; fit the absolute values, or "
                            + Limits.COLLECT_ADVICE);
        }
        return plainDissent <= greedyDissent ? plain : greedy;
    }

    /** Changes the turns, and returns the dissent that is left. No entry holds two labels of a mode, so those flip together. */
    private double followMajorities(double[] turns) {
        double[] votes = votes(turns);
        for (int step = 0, calm = 0; step < SWEEPS * columns.order() && calm < columns.order(); step++) {
            int mode = step % columns.order();
            calm++;
            for (int column = columns.offset(mode); column < columns.offset(mode) + columns.length(mode); column++) {
                if (votes[column] < 0) {
                    turns[column] = 0.5 - turns[column];
                    calm = 0;
                }
            }
            votes = calm == 0 ? votes(turns) : votes;
        }
        return dissent(votes);
    }

    private static double dissent(double[] votes) {
        return votes[votes.length - 2] / votes[votes.length - 1];
    }

    /** For each column the weight that agrees less the weight that does not; then all that does not, and all. */
    private double[] votes(double[] turns) {
        job.progress("fitting the signs");
        Columns shared = columns;
        return blocks.sum(block -> {
            Design design = block.design(shared);
            Observations data = block.observations(shared);
            double[] votes = new double[turns.length + 2];
            double[] agreement = new double[block.count()];
            for (int row = 0; row < agreement.length; row++) {
                agreement[row] = data.weight(row) * Math.signum(data.value(row)) * Point.sign(design.dot(row, turns));
                votes[turns.length] -= Math.min(0, agreement[row]);
                votes[turns.length + 1] += data.weight(row);
            }
            design.scatter(agreement, 0, agreement.length, votes);
            return votes;
        });
    }
}
