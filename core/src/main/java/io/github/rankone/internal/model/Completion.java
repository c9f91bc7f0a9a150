package io.github.rankone.internal.model;

import io.github.rankone.Cell;
import io.github.rankone.CellStatus;
import io.github.rankone.Completed;
import io.github.rankone.Uniqueness;

/** Checked factors, with what gives each cell's status. */
public record Completion(Factors factors, Determinacy determinacy, Uniqueness uniqueness, double residual)
        implements Completed {
    public static Completion of(Completed completed) {
        return (Completion) completed;
    }

    @Override
    public Cell cell(int... index) {
        Cell cell = filledCell(index);
        return cell.status() == CellStatus.DETERMINED
                ? cell
                : new Cell(Double.NaN, factors.imaginary() == null ? 0 : Double.NaN, cell.status());
    }

    @Override
    public Cell filledCell(int... index) {
        factors.columns().check(index);
        Product product = factors.product(index);
        return new Cell(product.real(), product.imaginary(), determinacy.status(index));
    }

    @Override
    public double scale() {
        return factors.scale();
    }

    @Override
    public double[] factor(int mode) {
        return factors.realVector(mode);
    }

    @Override
    public double[] imaginaryFactor(int mode) {
        return factors.imaginaryVector(mode);
    }

    @Override
    public String toString() {
        return "Completed[residual=" + residual + ", uniqueness=" + uniqueness + "]";
    }
}
