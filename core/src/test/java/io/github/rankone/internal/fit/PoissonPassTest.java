package io.github.rankone.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.PartialTensor;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoissonPassTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void productsGiveTheLossAndTheGradientOfTheDefinition(int order) {
        SplittableRandom random = new SplittableRandom(order);
        int[] shape = new int[order];
        Arrays.fill(shape, 9);
        PartialTensor.Builder builder = PartialTensor.builder(shape);
        for (int row = 0; row < 3000; row++) {
            builder.add(random.nextInt(20), random.ints(order, 0, 9).toArray());
        }
        Entries entries = Entries.of(builder.build());
        Observations data = new Observations(
                new Batch(entries, null),
                random.doubles(3000).toArray(),
                random.doubles(3000).toArray());
        Design design = Design.of(entries, Columns.of(entries));
        double[] logs = random.doubles(design.columns(), -1, 1).toArray();
        double loss = 0;
        double[] expected = new double[logs.length];
        for (int row = 0; row < data.count(); row++) {
            double mean = data.exposure(row) * Math.exp(design.dot(row, logs));
            loss += data.weight(row) * (mean - data.value(row) * design.dot(row, logs));
            design.addRow(row, data.weight(row) * (data.value(row) - mean), expected);
        }
        double[] descent = new double[logs.length];
        double found = new PoissonPass(data, design, new Passes(design, Job.unlimited(2)))
                .evaluate(logs, Arrays.stream(logs).map(Math::exp).toArray(), new double[data.count()], descent);
        assertThat(found).isCloseTo(loss, within(1e-8));
        assertThat(descent).containsExactly(expected, within(1e-8));
    }
}
