package io.github.rankone.relax.internal.method;

import io.github.rankone.Completed;
import io.github.rankone.Field;
import io.github.rankone.Inconclusive;
import io.github.rankone.Infeasible;
import io.github.rankone.LimitException;
import io.github.rankone.Outcome;
import io.github.rankone.PartialTensor;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Undecided;
import io.github.rankone.relax.Attempt;
import io.github.rankone.relax.Attempt.Method;
import io.github.rankone.relax.Attempt.Status;
import io.github.rankone.relax.MethodResult;
import io.github.rankone.relax.Relaxation;
import io.github.rankone.relax.RelaxationSettings;
import io.github.rankone.relax.internal.minors.Minors;
import io.github.rankone.relax.internal.minors.Slices;
import io.github.rankone.relax.internal.model.Finding;
import io.github.rankone.relax.internal.model.Report;
import io.github.rankone.relax.internal.model.SolvedRelaxation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Runs methods in turn until one decides. */
public final class Cascade {
    private final Entries entries;
    private final RelaxationSettings settings;
    private final Job job;
    private final LivePart live;
    private final int[] pivot;
    private Optional<Relaxation> relaxation = Optional.empty();
    private OptionalInt dimension = OptionalInt.empty();
    private String reason = "";

    private Cascade(Entries entries, RelaxationSettings settings) {
        this.entries = entries;
        this.settings = settings;
        job = new Job(settings.settings());
        live = new LivePart(entries);
        List<Integer> asked = settings.pivot().orElse(List.of());
        pivot = new int[asked.size()];
        Arrays.setAll(pivot, mode -> live.liveIndex(mode, asked.get(mode)));
        if (Arrays.stream(pivot).anyMatch(index -> index < 0)) {
            throw new IllegalArgumentException(Minors.NO_PIVOT);
        }
    }

    public static MethodResult run(PartialTensor tensor, RelaxationSettings settings, List<Method> methods) {
        Entries entries = Entries.of(tensor);
        if (entries.structure().isLinked()) {
            throw new IllegalArgumentException("the paper's methods take no linked modes; the algebraic method does");
        }
        if (entries.imaginary() != null || settings.settings().field() != Field.REAL) {
            throw new IllegalArgumentException(
                    "the iterative, nuclear, moment and cascade methods work over the reals only; use the algebraic method for complex data or factors");
        }
        return new Cascade(entries, settings).run(methods);
    }

    private MethodResult run(List<Method> methods) {
        List<Attempt> attempts = new ArrayList<>();
        while (true) {
            Method method = methods.get(attempts.size());
            Outcome outcome = attempt(method, methods.subList(0, attempts.size() + 1));
            attempts.add(
                    outcome instanceof Inconclusive open
                            ? new Attempt(method, Status.INCONCLUSIVE, open.reason())
                            : new Attempt(
                                    method,
                                    outcome instanceof Completed ? Status.COMPLETED : Status.INFEASIBLE,
                                    reason));
            boolean stopped = job.secondsLeft() < 0 || Thread.currentThread().isInterrupted();
            if (!(outcome instanceof Inconclusive) || stopped || attempts.size() == methods.size()) {
                return new Report(outcome, relaxation, dimension, attempts);
            }
        }
    }

    private Outcome attempt(Method method, List<Method> methodsSoFar) {
        try {
            job.checkpoint();
            Finding finding = live.isEmpty()
                    ? Finding.found(new double[0], false, "no entry is other than 0", null)
                    : find(method, methodsSoFar);
            reason = finding.reason();
            Outcome outcome = new FindingCheck(entries, live, settings.settings(), job).of(finding);
            SolvedRelaxation solved = finding.relaxation();
            if (solved != null && solved.status() == Relaxation.Status.INFEASIBLE && !(outcome instanceof Infeasible)) {
                solved = SolvedRelaxation.unsolved(
                        Relaxation.Status.STOPPED, solved.order(), solved.iterations(), solved.export());
            }
            if (solved != null) {
                relaxation = Optional.of(method == Method.NUCLEAR ? solved.mapMatrix(live::expand) : solved);
            }
            return outcome;
        } catch (LimitException limit) {
            return new Undecided(limit.getMessage());
        }
    }

    private Finding find(Method method, List<Method> methodsSoFar) {
        Entries part = live.entries();
        Reshaping reshaping = new Reshaping(method, methodsSoFar, settings, job);
        // Scaling would change the nuclear-norm relaxation, but not what the other methods solve.
        boolean scale = method == Method.MOMENT || (method == Method.ITERATIVE && Scaling.isNeededForRange(part));
        Finding finding;
        if (scale) {
            Scaling scaling = new Scaling(part, job);
            int[] unscaledPivot = pivot.length > 0 || part.order() == 1
                    ? pivot
                    : Slices.of(part, job).largestPair();
            finding = reshaping.complete(scaling.scaled(), unscaledPivot);
            finding = finding.at(scaling.restore(finding.point()));
        } else {
            finding = reshaping.complete(part, pivot);
        }
        if (method == Method.ITERATIVE) {
            dimension = reshaping.dimension();
        }
        return finding;
    }
}
