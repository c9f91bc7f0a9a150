package io.github.rankone.internal.partitioned;

import io.github.rankone.LimitException;
import io.github.rankone.internal.fit.Solution;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.pattern.NoisySigns;
import io.github.rankone.internal.pattern.RowSpace;

/**
 * The signs of a log fit. The skeleton's are right unless some entry contradicts them. Then, as on one machine, a start
 * by elimination and a start of all plus each follow the labels' majorities, and the better one is kept.
 */
final class PartitionedSigns {
    private static final int SWEEPS = 30;

    /** With more dissent than this share of the weight, a search on a sample may have missed the signs altogether. */
    private static final double MOST_DISSENT = 0.2;

    private PartitionedSigns() {}

    /** Each column's turn, 0 or ½. */
    static double[] settle(Partitions rows, Solution skeleton, Job job) {
        if (dissent(votes(rows, skeleton.point().turns())) == 0) {
            return skeleton.point().turns();
        }
        Columns columns = rows.columns();
        Observations sample = skeleton.data().join(rows.sample(3 * RowSpace.sampleSize(columns.count())));
        double[] greedy = new NoisySigns(
                        Design.of(sample.entries(), columns),
                        sample.entries().values(),
                        sample::weight,
                        columns.rescalings(),
                        job)
                .turns();
        double[] plain = new double[columns.count()];
        double greedyDissent = followMajorities(rows, greedy);
        double plainDissent = followMajorities(rows, plain);
        if (Math.min(greedyDissent, plainDissent) > MOST_DISSENT) {
            throw new LimitException(
                    "the signs are too far from rank 1 for the distributed solver; fit the absolute values");
        }
        return plainDissent <= greedyDissent ? plain : greedy;
    }

    /** Changes the turns, and returns the dissent that is left. No entry holds two labels of a mode, so those flip together. */
    private static double followMajorities(Partitions rows, double[] turns) {
        Columns columns = rows.columns();
        double[] votes = votes(rows, turns);
        for (int step = 0, calm = 0; step < SWEEPS * columns.order() && calm < columns.order(); step++) {
            int mode = step % columns.order();
            calm++;
            for (int column = columns.offset(mode); column < columns.offset(mode) + columns.length(mode); column++) {
                if (votes[column] < 0) {
                    turns[column] = 0.5 - turns[column];
                    calm = 0;
                }
            }
            votes = calm == 0 ? votes(rows, turns) : votes;
        }
        return dissent(votes);
    }

    private static double dissent(double[] votes) {
        return votes[votes.length - 2] / votes[votes.length - 1];
    }

    /** For each column the weight that agrees less the weight that does not; then all that does not, and all. */
    private static double[] votes(Partitions rows, double[] turns) {
        return rows.sum((data, design) -> {
            double[] votes = new double[turns.length + 2];
            double[] agreement = new double[data.count()];
            for (int row = 0; row < agreement.length; row++) {
                agreement[row] =
                        data.weight(row) * Math.signum(data.value(row)) * LogFactors.sign(design.dot(row, turns));
                votes[turns.length] -= Math.min(0, agreement[row]);
                votes[turns.length + 1] += data.weight(row);
            }
            design.scatter(agreement, 0, agreement.length, votes);
            return votes;
        });
    }
}
