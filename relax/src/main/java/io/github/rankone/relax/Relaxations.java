package io.github.rankone.relax;

import io.github.rankone.PartialTensor;
import io.github.rankone.relax.Attempt.Method;
import io.github.rankone.relax.internal.method.Cascade;
import java.util.List;

/**
 * Completes a real tensor of any order by the methods of Zhou, Nie, Peng and Zhou (arXiv:2404.08171).
 *
 * <p>The factors and the verdict are each method's own, and are checked before they are returned. The certificate of an
 * infeasible tensor comes from the algebraic method, as do the statuses of cells that the data may leave open. A limit,
 * an interrupt or a missing OpenBLAS library makes the outcome inconclusive. All methods are thread-safe, and throw
 * {@link IllegalArgumentException} for complex data, the complex field, linked modes, or a pivot that no non-zero entry has.
 */
public final class Relaxations {
    private Relaxations() {}

    /** Runs {@link #iterative(PartialTensor, RelaxationSettings)} with the default settings. */
    public static MethodResult iterative(PartialTensor tensor) {
        return iterative(tensor, RelaxationSettings.defaults());
    }

    /** The iterative formula, in linear time. Inconclusive if the 2×2 minors leave more than one dimension. */
    public static MethodResult iterative(PartialTensor tensor, RelaxationSettings settings) {
        return Cascade.run(tensor, settings, List.of(Method.ITERATIVE));
    }

    /** Runs {@link #nuclear(PartialTensor, RelaxationSettings)} with the default settings. */
    public static MethodResult nuclear(PartialTensor tensor) {
        return nuclear(tensor, RelaxationSettings.defaults());
    }

    /** The nuclear-norm relaxation, or the trace relaxation if symmetric. Inconclusive if the optimum is not rank 1. */
    public static MethodResult nuclear(PartialTensor tensor, RelaxationSettings settings) {
        return Cascade.run(tensor, settings, List.of(Method.NUCLEAR));
    }

    /** Runs {@link #moment(PartialTensor, RelaxationSettings)} with the default settings. */
    public static MethodResult moment(PartialTensor tensor) {
        return moment(tensor, RelaxationSettings.defaults());
    }

    /** The moment hierarchy, for small tensors. Inconclusive if it needs an order that is too high or too large. */
    public static MethodResult moment(PartialTensor tensor, RelaxationSettings settings) {
        return Cascade.run(tensor, settings, List.of(Method.MOMENT));
    }

    /** Runs {@link #cascade(PartialTensor, RelaxationSettings)} with the default settings. */
    public static MethodResult cascade(PartialTensor tensor) {
        return cascade(tensor, RelaxationSettings.defaults());
    }

    /** The iterative, nuclear and moment methods in turn, until one decides. */
    public static MethodResult cascade(PartialTensor tensor, RelaxationSettings settings) {
        return Cascade.run(tensor, settings, List.of(Method.values()));
    }
}
