package io.github.rankone.impute.internal.model;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;

/**
 * All that the update of a mode needs from the data: two sums over the entries of each label. With w an entry's weight, u
 * the other modes' rows and S their second moments, they are Σ w·y·∏u and Σ w·∏S, where ∏ multiplies element by element.
 *
 * @param sides for each label, Σ w·y·∏u
 * @param grams for each label, Σ w·∏S, as a packed lower triangle
 */
record LabelSums(double[][] sides, double[][] grams) {

    /** The entries × elements that make a task worth a thread. */
    private static final int TASK_WORK = 1 << 20;

    static LabelSums of(Sample sample, int mode, ModeRows[] rows, Job job) {
        int labels = sample.entries.size(mode);
        int rank = rows[mode].rank();
        LabelSums sums = new LabelSums(new double[labels][rank], new double[labels][Packed.size(rank)]);
        int tasks = (int) Math.min(labels, 1 + (long) sample.count * (Packed.size(rank) + 20) / TASK_WORK);
        job.parallel(tasks, task -> {
            Adder adder = new Adder(sample, sample.fibres[mode], rows);
            for (int label = Job.cut(labels, task, tasks); label < Job.cut(labels, task + 1, tasks); label++) {
                adder.addLabel(label, sums.sides[label], sums.grams[label]);
            }
        });
        return sums;
    }

    /** One thread's work space. It gathers the entries of a fibre in fours, which share one pass over each sum. */
    private static final class Adder {
        private final Sample sample;
        private final Fibres fibres;
        private final ModeRows[] rows;
        private final double[] outerMean;
        private final double[] outerMoment;
        private final int[] labels = new int[4];
        private final double[] weights = new double[4];
        private final double[] values = new double[4];

        Adder(Sample sample, Fibres fibres, ModeRows[] rows) {
            this.sample = sample;
            this.fibres = fibres;
            this.rows = rows;
            outerMean = new double[rows[0].rank()];
            outerMoment = new double[Packed.size(outerMean.length)];
            Arrays.fill(outerMean, 1);
            Arrays.fill(outerMoment, 1);
        }

        void addLabel(int label, double[] side, double[] gram) {
            for (int fibre = fibres.labelStarts[label]; fibre < fibres.labelStarts[label + 1]; fibre++) {
                addFibre(fibres.fibreStarts[fibre], fibres.fibreStarts[fibre + 1], side, gram);
            }
        }

        private void addFibre(int from, int to, double[] side, double[] gram) {
            double[] mean = outerMean;
            double[] moment = outerMoment;
            for (int at = 0; at < fibres.outerModes.length; at++) {
                ModeRows outer = rows[fibres.outerModes[at]];
                int label = sample.entries.indices(fibres.outerModes[at])[fibres.positions[from]];
                mean = at == 0 ? outer.means()[label] : Kernels.multiply(outerMean, mean, outer.means()[label]);
                moment = at == 0
                        ? outer.moments()[label]
                        : Kernels.multiply(outerMoment, moment, outer.moments()[label]);
            }
            ModeRows inner = rows[fibres.innerMode];
            for (int at = from; at < to; ) {
                int gathered = 0;
                for (; at < to && gathered < labels.length; at++) {
                    int position = fibres.positions[at];
                    labels[gathered] = fibres.innerLabels[at];
                    weights[gathered] = sample.weights[position];
                    values[gathered] = weights[gathered] * sample.values[position];
                    gathered += weights[gathered] > 0 ? 1 : 0;
                }
                Kernels.addProducts(side, mean, inner.means(), labels, values, gathered);
                Kernels.addProducts(gram, moment, inner.moments(), labels, weights, gathered);
            }
        }
    }
}
