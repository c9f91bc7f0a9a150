package io.github.rankone.io.internal.solve;

import io.github.rankone.CellStatus;
import io.github.rankone.Structure;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.write.SheetWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Complex factors as rows of a table, with the phase in degrees. */
final class ComplexFactors {
    static final List<String> HEADINGS = List.of("mode", "label", "real", "imaginary", "size", "phase");

    private ComplexFactors() {}

    /** Against a base, a size or a phase that the data do not tie to it is NaN. */
    static List<SheetWriter.Line> lines(TableResult result, boolean based) {
        Factors factors = result.factors();
        List<SheetWriter.Line> lines = new ArrayList<>();
        for (int mode = 0; factors != null && mode < result.modes().size(); mode++) {
            Mode named = result.modes().get(mode);
            for (int index = 0; index < named.size(); index++) {
                Ties ties = based && result.answer() instanceof FitFigures fit
                        ? ties(fit, mode, index)
                        : new Ties(true, true);
                double real = factors.real(mode, index);
                double imaginary = factors.imaginary(mode, index);
                boolean whole = ties.size && ties.phase;
                lines.add(new SheetWriter.Line(
                        List.of(named.name(), named.label(index)),
                        whole ? real : Double.NaN,
                        whole ? imaginary : Double.NaN,
                        ties.size ? Math.hypot(real, imaginary) : Double.NaN,
                        ties.phase ? Math.toDegrees(Math.atan2(imaginary, real)) : Double.NaN));
            }
        }
        return lines;
    }

    private record Ties(boolean size, boolean phase) {}

    /** As {@link Factors#rebased} leaves them, the last mode holds cells, and the others ratios to their base. */
    private static Ties ties(FitFigures fit, int mode, int index) {
        Determinacy determinacy = fit.model().determinacy();
        Columns columns = determinacy.columns();
        int[] base = fit.base();
        if (base == null || !determinacy.isLive(columns.column(mode, index))) {
            return new Ties(false, false);
        }
        int[] moved = base.clone();
        moved[mode] = index;
        boolean matrix = columns.structure().isLinked() && base.length == 2;
        if (mode == base.length - 1 && !matrix) {
            int[] row = columns.row(moved);
            return new Ties(
                    determinacy.fixesSize(row, columns::sign),
                    determinacy.statusOfDirection(row, columns::phaseSign) == CellStatus.DETERMINED);
        }
        int[] ratio = {columns.column(mode, index), columns.column(mode, base[mode])};
        IntUnaryOperator signs = slot -> 1 - 2 * slot;
        return new Ties(
                determinacy.fixesSize(
                        matrix && columns.structure() == Structure.HERMITIAN ? Arrays.copyOf(ratio, 1) : ratio, signs),
                determinacy.statusOfDirection(ratio, signs) == CellStatus.DETERMINED);
    }
}
