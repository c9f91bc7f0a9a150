package io.github.rankone.relax.internal.model;

import io.github.rankone.relax.Relaxation;
import java.io.IOException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The implementation of {@link Relaxation}. The matrix and the SDPA text are formed only when asked for. */
public record SolvedRelaxation(
        Status status,
        double objective,
        int rank,
        int order,
        int iterations,
        double[] spectrum,
        Supplier<double[][]> optimum,
        Export export)
        implements Relaxation {
    /** Writes a relaxation in the SDPA format. */
    public interface Export {
        void writeTo(Appendable out) throws IOException;
    }

    /** A relaxation that has no optimum to show. */
    public static SolvedRelaxation unsolved(Status status, int order, int iterations, Export export) {
        return new SolvedRelaxation(
                status, Double.NaN, 0, order, iterations, new double[0], () -> new double[0][], export);
    }

    public SolvedRelaxation mapMatrix(UnaryOperator<double[][]> change) {
        return new SolvedRelaxation(
                status, objective, rank, order, iterations, spectrum, () -> change.apply(optimum.get()), export);
    }

    @Override
    public double[] spectrum() {
        return spectrum.clone();
    }

    @Override
    public double[][] matrix() {
        return optimum.get();
    }

    @Override
    public void writeSdpa(Appendable out) throws IOException {
        export.writeTo(out);
    }

    @Override
    public String toString() {
        return "Relaxation[status=" + status + ", objective=" + objective + ", rank=" + rank + ", order=" + order
                + ", iterations=" + iterations + "]";
    }
}
