package io.github.rankone.relax;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.Completed;
import io.github.rankone.Inconclusive;
import io.github.rankone.PartialTensor;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Entries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tensors for the tests, and a check of factors that shares no code with the methods. */
public final class Tensors {
    private Tensors() {}

    /** Entries written as {@code "111=10 122=1"}, with one digit for each index, counted from 1. */
    public static PartialTensor parse(String text, boolean symmetric) {
        return build(
                Arrays.stream(text.split(" ", -1))
                        .map(entry -> entry.split("=", -1))
                        .map(parts -> (String.join(" ", parts[0].split("")) + " " + parts[1]).split(" ", -1))
                        .toList(),
                symmetric);
    }

    /** One of the files in {@code examples/paper}. */
    public static PartialTensor example(String name) throws IOException {
        List<String> lines = Files.readAllLines(Path.of("..", "examples", "paper", name + ".tns"));
        return build(
                lines.stream()
                        .filter(line -> !line.startsWith("#"))
                        .map(line -> line.split(" ", -1))
                        .toList(),
                name.startsWith("symmetric"));
    }

    private static PartialTensor build(List<String[]> rows, boolean symmetric) {
        int order = rows.get(0).length - 1;
        int[] shape = new int[order];
        Arrays.setAll(
                shape,
                mode -> rows.stream()
                        .mapToInt(row -> Integer.parseInt(row[mode]))
                        .max()
                        .orElseThrow());
        PartialTensor.Builder builder = symmetric
                ? PartialTensor.symmetricBuilder(Arrays.stream(shape).max().orElseThrow(), order)
                : PartialTensor.builder(shape);
        for (String[] row : rows) {
            builder.add(
                    Double.parseDouble(row[order]),
                    IntStream.range(0, order)
                            .map(mode -> Integer.parseInt(row[mode]) - 1)
                            .toArray());
        }
        return builder.build();
    }

    /** A uniform pattern with normal factors. */
    public static Entries random(int[] shape, boolean symmetric, int count, double noise, long seed) {
        return Instances.of(new Instances.Recipe(
                        shape, symmetric, Instances.Pattern.UNIFORM, count, Instances.Distribution.NORMAL, noise, seed))
                .entries();
    }

    public static Completed assertCompletes(PartialTensor tensor, MethodResult result) {
        return assertCompletes(tensor, result, 1e-9);
    }

    public static Completed assertCompletes(PartialTensor tensor, MethodResult result, double tolerance) {
        assertThat(result.outcome()).isInstanceOf(Completed.class);
        Completed completed = (Completed) result.outcome();
        double[][] factors =
                IntStream.range(0, tensor.order()).mapToObj(completed::factor).toArray(double[][]::new);
        Entries entries = Entries.of(tensor);
        for (int entry = 0; entry < entries.count(); entry++) {
            double product = completed.scale();
            for (int mode = 0; mode < factors.length; mode++) {
                product *= factors[mode][entries.indices(mode)[entry]];
            }
            assertThat(Math.abs(product - entries.values()[entry]))
                    .isLessThanOrEqualTo(tolerance * entries.magnitude(entry));
        }
        return completed;
    }

    public static String reason(MethodResult result) {
        assertThat(result.outcome()).isInstanceOf(Inconclusive.class);
        return ((Inconclusive) result.outcome()).reason();
    }
}
