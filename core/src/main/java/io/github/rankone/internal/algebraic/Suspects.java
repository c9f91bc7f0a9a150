package io.github.rankone.internal.algebraic;

import io.github.rankone.Cell;
import io.github.rankone.CellStatus;
import io.github.rankone.Entry;
import io.github.rankone.Suspect;
import io.github.rankone.internal.check.FactorCheck;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Ranking;
import io.github.rankone.internal.model.Refutation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Entries beside the values that the other entries imply. */
final class Suspects {
    private Suspects() {}

    static Suspect of(Entry entry, @Nullable Completion consensus) {
        Cell cell = consensus == null
                ? null
                : consensus.cell(
                        entry.index().stream().mapToInt(Integer::intValue).toArray());
        return cell != null && Double.isFinite(cell.value()) && Double.isFinite(cell.imaginary())
                ? new Suspect(entry, cell.value(), cell.imaginary())
                : new Suspect(entry, Double.NaN, 0);
    }

    /** The entries that a completion determines and misses by the most. */
    static List<Suspect> worstAgainst(Completion consensus, Batch candidates, double tolerance) {
        Entries entries = candidates.entries();
        FactorCheck check = new FactorCheck(entries, consensus.factors());
        double[] scores = new double[entries.count()];
        for (int row = 0; row < scores.length; row++) {
            Cell cell = consensus.cell(entries.index(row));
            double error = check.error(row);
            if (cell.status() == CellStatus.DETERMINED && error > tolerance) {
                // Ten times too large is as bad as ten times too small.
                scores[row] = error * Math.max(1, entries.magnitude(row) / Math.hypot(cell.value(), cell.imaginary()));
            }
        }
        List<Suspect> suspects = new ArrayList<>();
        for (int row : Ranking.top(scores.length, Refutation.MAX_SUSPECTS, row -> scores[row])) {
            suspects.add(of(candidates.entry(row), consensus));
        }
        return suspects;
    }
}
