package io.github.rankone.io.internal.result;

import io.github.rankone.Structure;
import io.github.rankone.internal.covariate.CovariateSpace;
import io.github.rankone.internal.covariate.Dependence;
import io.github.rankone.internal.covariate.Slopes;
import io.github.rankone.internal.inference.DenseCovariance;
import io.github.rankone.internal.linear.Symmetric;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.ZeroSets;
import io.github.rankone.internal.pattern.ZeroLimits;
import io.github.rankone.io.internal.table.Mode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a result that only {@code predict} reads. Vectors of 64-bit words are Base64, big-endian, since many JSON
 * tools would round them as numbers. A key that would say nothing is left out.
 */
final class StatusCodec {
    private StatusCodec() {}

    static void write(Determinacy determinacy, @Nullable ZeroLimits limits, JsonWriter json) throws IOException {
        Columns columns = determinacy.columns();
        if (IntStream.range(0, columns.order()).anyMatch(mode -> columns.used(mode) != null)) {
            json.key("indices").list(columns.order(), mode -> {
                int[] used = columns.used(mode);
                if (used == null) {
                    json.whole(null);
                } else {
                    json.wholes(used);
                }
            });
        }
        BitSet dead = (BitSet) determinacy.live().clone();
        dead.flip(0, columns.count());
        json.key("dead").wholes(dead.stream().toArray());
        List<int[]> sets = determinacy.zeros().sets();
        json.key("zeroSets").list(sets.size(), i -> json.wholes(sets.get(i)));
        if (determinacy.kernel() != null) {
            json.key("kernel").text(text(determinacy.kernel()));
        }
        if (determinacy.signKernel() != null) {
            json.key("signKernel").text(text(determinacy.signKernel()));
        }
        if (determinacy.angleKernel() != null) {
            json.key("angleKernel").text(text(determinacy.angleKernel()));
        }
        long[][] phases = determinacy.phaseKernel();
        if (phases.length > 0) {
            json.key("phaseKernel").list(phases.length, i -> json.text(text(phases[i])));
            json.key("phaseModulus").text(Long.toString(determinacy.phaseModulus()));
        }
        if (limits != null && !limits.rows().isEmpty()) {
            json.key("separatedRows")
                    .list(limits.rows().size(), i -> json.wholes(limits.rows().get(i)));
            json.key("directions").list(limits.directions().length, i -> json.text(text(limits.directions()[i])));
            if (limits.moves().get(0).length > 0) {
                json.key("separatedMoves")
                        .list(
                                limits.moves().size(),
                                i -> json.text(text(limits.moves().get(i))));
            }
        }
    }

    static void write(Slopes slopes, JsonWriter json) throws IOException {
        json.key("values").list(slopes.size(), j -> json.number(slopes.values()[j]));
        json.key("origins").list(slopes.size(), j -> json.number(slopes.origins()[j]));
        json.key("centres").list(slopes.size(), j -> json.number(slopes.space().centres()[j]));
        List<Dependence> dependences = slopes.space().dependences();
        json.key("dependences")
                .rows(
                        dependences.size(),
                        i -> json.object(() -> {
                            json.key("covariates")
                                    .list(
                                            slopes.size(),
                                            j -> json.number(dependences.get(i).covariates()[j]));
                            json.key("tolerance").number(dependences.get(i).tolerance());
                            json.key("columns").text(text(dependences.get(i).columns()));
                        }));
    }

    static Slopes slopes(JsonInput json, int size, int columns) {
        return size == 0
                ? Slopes.NONE
                : new Slopes(
                        json.get("values").numbers(size, 0),
                        json.get("origins").numbers(size, 0),
                        new CovariateSpace(
                                json.get("centres").numbers(size, 0),
                                json.get("dependences")
                                        .map(one -> new Dependence(
                                                numbers(one.get("columns"), columns),
                                                one.get("covariates").numbers(size, 0),
                                                one.get("tolerance").number()))));
    }

    static String text(double[] numbers) {
        return text(bits(Arrays.stream(numbers)));
    }

    static String encode(DenseCovariance covariance) {
        return text(bits(Arrays.stream(covariance.lower()).flatMapToDouble(Arrays::stream)));
    }

    static Determinacy determinacy(JsonInput json, int[] shape, Structure structure) {
        List<JsonInput> indices = json.get("indices").map(mode -> mode);
        int[][] used = new int[shape.length][];
        for (int mode = 0; mode < Math.min(indices.size(), shape.length); mode++) {
            if (indices.get(mode).exists()) {
                used[mode] = Columns.sortedDistinct(indices.get(mode).allBelow(shape[mode]));
            }
        }
        Arrays.fill(used, 0, Columns.sharing(structure, shape.length), used[0]);
        Columns columns = new Columns(shape, structure, used);
        int count = columns.count();
        BitSet live = new BitSet();
        live.set(0, count);
        Arrays.stream(json.get("dead").allBelow(count)).forEach(live::clear);
        return new Determinacy(
                columns,
                live,
                new ZeroSets(json.get("zeroSets").map(set -> Columns.sortedDistinct(set.allBelow(count)))),
                json.has("kernel") ? words(json.get("kernel"), count) : null,
                json.has("signKernel") ? words(json.get("signKernel"), count) : null,
                json.get("phaseKernel").map(vector -> words(vector, count)).toArray(long[][]::new),
                json.has("phaseModulus")
                        ? Mode.wholeNumber(json.get("phaseModulus").text())
                        : 1,
                json.has("angleKernel") ? words(json.get("angleKernel"), count) : null);
    }

    static ZeroLimits limits(JsonInput json, Determinacy determinacy, int dependences) {
        int count = determinacy.columns().count();
        List<int[]> rows = json.get("separatedRows").map(row -> row.allBelow(count));
        List<double[]> moves = dependences == 0
                ? Collections.nCopies(rows.size(), ZeroLimits.UNMOVED)
                : json.get("separatedMoves").map(row -> numbers(row, dependences));
        if (moves.size() != rows.size()) {
            throw json.get("separatedMoves").wrong("one for each separated row");
        }
        return new ZeroLimits(
                determinacy,
                rows,
                moves,
                json.get("directions").map(vector -> numbers(vector, count)).toArray(double[][]::new));
    }

    static DenseCovariance covariance(JsonInput result, int labels, int slopes) {
        int size = labels + slopes;
        int[] replicates = result.has("replicates") ? result.get("replicates").allBelow(Integer.MAX_VALUE) : null;
        if (replicates != null && replicates.length != labels) {
            throw result.get("replicates").wrong("one number for each label");
        }
        return new DenseCovariance(
                Symmetric.unpack(numbers(result.get("covariance"), (long) size * (size + 1) / 2), size), replicates);
    }

    private static long[] bits(DoubleStream numbers) {
        return numbers.mapToLong(Double::doubleToLongBits).toArray();
    }

    static double[] numbers(JsonInput json, long count) {
        return Arrays.stream(words(json, count))
                .mapToDouble(Double::longBitsToDouble)
                .toArray();
    }

    static String text(long[] words) {
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * words.length);
        bytes.asLongBuffer().put(words);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    static long[] words(JsonInput json, long count) {
        byte[] bytes = Base64.getDecoder().decode(json.text());
        if (bytes.length != Long.BYTES * count) {
            throw json.wrong(count + " words of 64 bits");
        }
        long[] words = new long[(int) count];
        ByteBuffer.wrap(bytes).asLongBuffer().get(words);
        return words;
    }
}
