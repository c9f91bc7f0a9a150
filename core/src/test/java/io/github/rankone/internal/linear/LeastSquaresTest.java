package io.github.rankone.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.Settings;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LeastSquaresTest {
    @ParameterizedTest
    @EnumSource(Instances.Pattern.class)
    void theWeightedResidualIsOrthogonalToEveryColumn(Instances.Pattern pattern) {
        Entries entries = Instances.of(new Instances.Recipe(
                        new int[] {2000, 2000, 2000}, false, pattern, 40_000, Instances.Distribution.SIGNED, 0.1, 1))
                .entries();
        Design design = Design.of(entries, Columns.of(entries));
        double[] weights =
                new SplittableRandom(1).doubles(entries.count(), 0.1, 10).toArray();
        double[] x = new LeastSquares(design, weights, new Job(Settings.defaults())).solve(entries.values());
        double[] gradient = new double[x.length];
        for (int row = 0; row < design.rows(); row++) {
            double residual = entries.values()[row]
                    - Arrays.stream(Gather.of(x, design.row(row))).sum();
            for (int column : design.row(row)) {
                gradient[column] += weights[row] * residual;
            }
        }
        assertThat(Arrays.stream(gradient).map(Math::abs).max().orElseThrow()).isLessThan(1e-8);
    }
}
