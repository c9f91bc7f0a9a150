package io.github.rankone.relax.internal.moment;

import io.github.rankone.internal.job.Job;
import java.util.List;

/**
 * Multiplies or divides a binomial equation by another wherever that leaves fewer factors. The solutions without a zero
 * coordinate stay the same, and a low order of the hierarchy holds more of what the equations imply.
 */
final class Shortening {
    /** How far along the list an equation looks for a partner. */
    private static final int REACH = 200;

    private Shortening() {}

    /** The equations must be in lowest terms. */
    static void apply(List<Binomial> equations, Job job) {
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int at = 0; at < equations.size(); at++) {
                job.checkpoint();
                changed |= shorten(equations, at);
            }
        }
    }

    private static boolean shorten(List<Binomial> equations, int at) {
        int before = equations.get(at).length();
        for (int by = Math.max(0, at - REACH); by < Math.min(equations.size(), at + REACH); by++) {
            Binomial equation = equations.get(at);
            Binomial other = equations.get(by);
            if (by != at && equation.length() > 0 && other.length() > 0) {
                Binomial product = equation.times(other);
                Binomial shorter = product.length() < equation.length() ? product : equation.times(other.reversed());
                if (shorter.length() < equation.length()) {
                    equations.set(at, shorter);
                }
            }
        }
        return equations.get(at).length() < before;
    }
}
