package io.github.rankone.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.Infeasible;
import io.github.rankone.RankOne;
import io.github.rankone.internal.check.FactorCheck;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each tuned pass against its plain form. */
class KernelsTest {
    private static final Job JOB = Job.unlimited(2);

    private static Instances noisy(int size, int order, int count) {
        int[] shape = new int[order];
        Arrays.fill(shape, size);
        return Instances.of(new Instances.Recipe(
                shape, false, Instances.Pattern.UNIFORM, count, Instances.Distribution.SIGNED, 0.1, order));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 7})
    void theNormalProductIsTheSumOverTheRows(int order) {
        Instances instance = noisy(500, order, 40_000);
        Design design = Design.of(instance.entries(), Columns.of(instance.entries()));
        double[] x = instance.truth().real();
        double[] weights = new SplittableRandom(1).doubles(design.rows()).toArray();
        double[] plain = new double[x.length];
        for (int row = 0; row < design.rows(); row++) {
            for (int column : design.row(row)) {
                plain[column] += weights[row]
                        * Arrays.stream(Gather.of(x, design.row(row))).sum();
            }
        }
        double[] tuned = new double[x.length];
        new LocalNormalMatrix(design, weights, new Passes(design, JOB), JOB).multiply(x, tuned);
        assertThat(tuned).containsExactly(plain, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 7})
    void blockedErrorsAreThoseOfSingleProducts(int order) {
        Instances instance = noisy(100, order, FactorCheck.BLOCK);
        FactorCheck check = new FactorCheck(instance.entries(), instance.truth());
        double[] blocked = new double[FactorCheck.BLOCK];
        check.errors(0, blocked.length, blocked);
        assertThat(blocked)
                .containsExactly(
                        IntStream.range(0, blocked.length)
                                .mapToDouble(check::error)
                                .toArray(),
                        within(1e-15));
    }

    @Test
    void tiledEntriesKeepTheirPositions() {
        Entries entries = noisy(20_000, 3, 300_000).entries();
        int[] order = Tiling.order(entries, Columns.of(entries));
        assertThat(Arrays.equals(
                        Arrays.stream(order).sorted().toArray(),
                        IntStream.range(0, entries.count()).toArray()))
                .isTrue();
        entries.values()[777] = 0;
        Infeasible infeasible = (Infeasible) RankOne.complete(entries.withValues(
                Arrays.stream(entries.values()).map(Math::signum).toArray()));
        assertThat(infeasible.certificate().entries().get(0).entry()).isEqualTo(entries.entry(777));
    }
}
