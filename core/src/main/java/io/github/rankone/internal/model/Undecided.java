package io.github.rankone.internal.model;

import io.github.rankone.Inconclusive;
import java.util.OptionalDouble;

/** The reason for giving no verdict. */
public record Undecided(String reason, OptionalDouble passingTolerance) implements Inconclusive {
    public Undecided(String reason) {
        this(reason, OptionalDouble.empty());
    }

    @Override
    public String toString() {
        return "Inconclusive[reason=" + reason + "]";
    }
}
