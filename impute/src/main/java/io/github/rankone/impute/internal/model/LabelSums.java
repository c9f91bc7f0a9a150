package io.github.rankone.impute.internal.model;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * All that the update of a mode needs from the data: two sums over the entries of each label. With u the other modes' rows
 * of an entry and S their second moments, they are Σ y·∏u and Σ ∏S, where ∏ multiplies element by element.
 *
 * @param sides for each label, Σ y·∏u
 * @param grams for each label, Σ ∏S, as a packed lower triangle
 */
record LabelSums(double[][] sides, double[][] grams) {

    /** The entries × elements that make a task worth a thread. */
    private static final int TASK_WORK = 1 << 19;

    static LabelSums of(Sample sample, int mode, Rows[] rows, Job job) {
        int labels = sample.entries.size(mode);
        int rank = rows[mode].rank();
        LabelSums sums = new LabelSums(new double[labels][rank], new double[labels][Packed.size(rank)]);
        int[] others =
                IntStream.range(0, rows.length).filter(other -> other != mode).toArray();
        int tasks = (int) Math.min(labels, 1 + (long) sample.count() * Packed.size(rank) / TASK_WORK);
        job.parallel(tasks, task -> {
            Products means = new Products(
                    sample, others, Arrays.stream(rows).map(Rows::means).toArray(double[][][]::new));
            Products moments = new Products(
                    sample, others, Arrays.stream(rows).map(Rows::moments).toArray(double[][][]::new));
            for (int label = Job.cut(labels, task, tasks); label < Job.cut(labels, task + 1, tasks); label++) {
                int from = sample.starts[mode][label];
                int to = sample.starts[mode][label + 1];
                for (int at = from; at < to; at++) {
                    int position = sample.positions[mode][at];
                    addScaled(
                            sums.sides[label], sample.values[position], means.head(position, 0), means.last(position));
                }
                moments.addTo(sums.grams[label], sample.positions[mode], from, to);
            }
        });
        return sums;
    }

    // Each of these loops runs over whole arrays with one index, which is the form that the JVM turns into vector code.

    private static void addScaled(double[] sum, double scale, double[] a, double[] b) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += scale * a[k] * b[k];
        }
    }

    private static void addTwo(double[] sum, double[] a, double[] b, double[] c, double[] d) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += a[k] * b[k] + c[k] * d[k];
        }
    }

    private static void multiply(double[] product, double[] a, double[] b) {
        for (int k = 0; k < product.length; k++) {
            product[k] = a[k] * b[k];
        }
    }

    /** An entry's product over the other modes, as two factors, so that the last multiplication joins the addition. */
    private static final class Products {
        private final int[][] labels;
        private final double[][][] vectors;
        private final double[][] scratch;
        private final double[] ones;

        Products(Sample sample, int[] modes, double[][][] byMode) {
            labels = Arrays.stream(modes).mapToObj(sample.entries::indices).toArray(int[][]::new);
            vectors = Arrays.stream(modes).mapToObj(mode -> byMode[mode]).toArray(double[][][]::new);
            ones = new double[byMode[0][0].length];
            Arrays.fill(ones, 1);
            scratch = new double[2][ones.length];
        }

        double[] last(int position) {
            return vectors[labels.length - 1][labels[labels.length - 1][position]];
        }

        /** The product over all but the last mode. It may lie in one of two scratch arrays. */
        double[] head(int position, int slot) {
            double[] head = labels.length == 1 ? ones : vectors[0][labels[0][position]];
            for (int mode = 1; mode < labels.length - 1; mode++) {
                multiply(scratch[slot], head, vectors[mode][labels[mode][position]]);
                head = scratch[slot];
            }
            return head;
        }

        /** Two entries at a time halve the passes over the sum. */
        void addTo(double[] sum, int[] positions, int from, int to) {
            for (int at = from; at + 1 < to; at += 2) {
                addTwo(
                        sum,
                        head(positions[at], 0),
                        last(positions[at]),
                        head(positions[at + 1], 1),
                        last(positions[at + 1]));
            }
            if ((to - from) % 2 == 1) {
                addScaled(sum, 1, head(positions[to - 1], 0), last(positions[to - 1]));
            }
        }
    }
}
