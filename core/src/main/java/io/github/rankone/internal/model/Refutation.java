package io.github.rankone.internal.model;

import io.github.rankone.Certificate;
import io.github.rankone.Infeasible;
import io.github.rankone.Suspect;
import java.util.List;
import java.util.OptionalDouble;

/** A checked certificate, with advice on what is wrong. */
public record Refutation(Certificate certificate, List<Suspect> suspects, OptionalDouble passingTolerance)
        implements Infeasible {
    public static final int MAX_SUSPECTS = 10;

    public Refutation {
        suspects = List.copyOf(suspects);
    }

    @Override
    public String toString() {
        return "Infeasible[kind=" + certificate.kind() + ", entries="
                + certificate.entries().size() + "]";
    }
}
