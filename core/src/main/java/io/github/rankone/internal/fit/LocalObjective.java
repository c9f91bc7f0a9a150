package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LocalNormalMatrix;
import io.github.rankone.internal.linear.NormalMatrix;
import io.github.rankone.internal.linear.Passes;

/** A loss over entries in memory. Not thread-safe. */
public final class LocalObjective implements Objective {
    private final Loss loss;
    private final Observations data;
    private final Design design;
    private final Passes passes;
    private final Job job;

    /** For the log loss, log|y / exposure|; for the others, each row's curvature at the last point. */
    private final double[] perRow;

    public LocalObjective(Loss loss, Observations data, Design design, Job job) {
        this.loss = loss;
        this.data = data;
        this.design = design;
        this.job = job;
        passes = new Passes(design, job);
        perRow = new double[data.count()];
        if (loss == Loss.LOG) {
            double[] values = data.entries().values();
            passes.sum(null, (from, count, block) -> {
                for (int row = from; row < from + count; row++) {
                    perRow[row] = values[row] == 0 ? 0 : Math.log(Math.abs(values[row]));
                }
                for (int row = from; data.exposure() != null && row < from + count; row++) {
                    perRow[row] -= Math.log(data.exposure(row));
                }
                return 0;
            });
        }
    }

    @Override
    public double evaluate(Point point, double[] descent) {
        Passes.Kernel kernel = switch (loss) {
            case POISSON -> this::poisson;
            case GAMMA -> this::gamma;
            case SQUARES -> (from, count, block) -> squares(point, from, count, block);
            default -> this::log;
        };
        return passes.scatter(point.logs(), kernel, descent);
    }

    @Override
    public NormalMatrix curvature() {
        return new LocalNormalMatrix(design, loss == Loss.LOG ? data.weights() : perRow, passes, job);
    }

    /** ½ w (log|y| − η)², where the block holds η = M x. */
    private double log(int from, int count, double[] block) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            double residual = perRow[from + i] - block[i];
            block[i] = data.weight(from + i) * residual;
            sum += block[i] * residual;
        }
        return sum / 2;
    }

    /** w (μ − y η). */
    private double poisson(int from, int count, double[] block) {
        double sum = 0;
        for (int i = 0, row = from; i < count; i++, row++) {
            double value = data.weight(row) * data.value(row);
            perRow[row] = data.weight(row) * data.exposure(row) * Math.exp(block[i]);
            sum += perRow[row] - value * block[i];
            block[i] = value - perRow[row];
        }
        return sum;
    }

    /** w (y/μ + η). */
    private double gamma(int from, int count, double[] block) {
        double sum = 0;
        for (int i = 0, row = from; i < count; i++, row++) {
            perRow[row] = data.weight(row) * data.value(row) / (data.exposure(row) * Math.exp(block[i]));
            sum += perRow[row] + data.weight(row) * block[i];
            block[i] = perRow[row] - data.weight(row);
        }
        return sum;
    }

    /** ½ w (y − μ)². */
    private double squares(Point point, int from, int count, double[] block) {
        double sum = 0;
        for (int i = 0, row = from; i < count; i++, row++) {
            double mean = Point.sign(design.dot(row, point.turns())) * data.exposure(row) * Math.exp(block[i]);
            double residual = data.value(row) - mean;
            perRow[row] = data.weight(row) * mean * mean;
            block[i] = data.weight(row) * residual * mean;
            sum += data.weight(row) * residual * residual;
        }
        return sum / 2;
    }
}
