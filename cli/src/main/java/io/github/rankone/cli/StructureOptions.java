package io.github.rankone.cli;

import io.github.rankone.Field;
import io.github.rankone.Structure;
import io.github.rankone.io.InputException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which modes share their labels and one vector. */
final class StructureOptions {
    @Option(
            names = "--symmetric",
            description = "One vector for all modes: an entry stands for all permutations of its index.")
    private boolean symmetric;

    @Option(names = "--reciprocal", description = "The first two modes share one vector, as ratios v[i] / v[j].")
    private boolean reciprocal;

    @Option(names = "--hermitian", description = "The first two modes share one complex vector, as v[i] * conj(v[j]).")
    private boolean hermitian;

    Structure structure() {
        if (Stream.of(symmetric, reciprocal, hermitian).filter(given -> given).count() > 1) {
            throw new InputException("give one of --symmetric, --reciprocal and --hermitian");
        }
        return symmetric
                ? Structure.SYMMETRIC
                : reciprocal ? Structure.RECIPROCAL : hermitian ? Structure.HERMITIAN : Structure.GENERAL;
    }

    /** The field that was asked for, or else that of the structure. */
    Field field(@Nullable Field asked) {
        if (hermitian && asked == Field.REAL) {
            throw new InputException("--hermitian is complex; a real table with one vector is --symmetric");
        }
        return asked != null ? asked : hermitian ? Field.COMPLEX : Field.REAL;
    }
}
