package io.github.rankone.reserve.internal.method;

import io.github.rankone.Estimate;
import io.github.rankone.Fitted;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.reserve.Reserve;
import io.github.rankone.reserve.internal.read.PoissonFit;
import io.github.rankone.reserve.internal.read.Request;
import io.github.rankone.reserve.internal.read.Triangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every method on one triangle.
 *
 * @param ladder null, as Mack's model is, if the triangle is empty
 * @param draws the bootstrap's totals in increasing order; none without one
 */
public record Analysis(
        Figures figures,
        @Nullable ChainLadder ladder,
        @Nullable Mack mack,
        double[] draws) {
    /** The fit converges to this share of the largest amount. */
    private static final double AGREEMENT = 1e-6;

    public static Analysis of(Triangle triangle, Request request, Job job) {
        List<String> reasons = new ArrayList<>();
        List<String> warnings = new ArrayList<>(triangle.warnings());
        if (triangle.origins().isEmpty()) {
            Figures.Line none = new Figures.Line("total", Double.NaN, Double.NaN, Double.NaN, Double.NaN);
            return new Analysis(
                    new Figures(
                            triangle.labels(),
                            List.of(),
                            List.of(),
                            List.of(),
                            List.of(),
                            none,
                            Double.NaN,
                            Double.NaN,
                            Map.of(),
                            Optional.empty(),
                            List.of("no reserve: the triangle is empty"),
                            List.copyOf(warnings)),
                    null,
                    null,
                    new double[0]);
        }
        Request.Tail tail = request.tail();
        ChainLadder ladder = new ChainLadder(triangle, tail.factor(), warnings);
        Mack mack = new Mack(ladder, tail);
        List<Reserve.Amounts> origins = IntStream.range(0, triangle.origins().size())
                .<Reserve.Amounts>mapToObj(origin -> new Figures.Line(
                        triangle.origins().get(origin),
                        triangle.cumulative()[origin][triangle.present(origin)],
                        ladder.ultimate(origin),
                        ladder.reserve(origin),
                        mack.error(origin, origin + 1)))
                .toList();
        Figures.Line total = new Figures.Line(
                "total",
                sum(origins, Reserve.Amounts::latest),
                sum(origins, Reserve.Amounts::ultimate),
                sum(origins, Reserve.Amounts::reserve),
                mack.error(0, origins.size()));
        warnOfAssumptions(ladder, origins, tail, warnings);
        double oneYear = Double.NaN;
        double poisson = Double.NaN;
        double[] draws = null;
        if (!Double.isFinite(total.reserve())) {
            reasons.add("no reserve: " + whyNoReserve(ladder));
        } else {
            if (Double.isNaN(total.mackError())) {
                reasons.add("no Mack's error and no one-year error: " + mack.reason());
            } else if (tail.isUncertain()) {
                reasons.add("no one-year error: it is not known how much of the tail's error shows in one year");
            } else {
                oneYear = mack.oneYearError();
            }
            poisson = poissonError(ladder, total, tail, reasons);
            draws = request.draws() == 0 ? null : Bootstrap.draw(ladder, request, reasons, job);
            if (draws != null && tail.isUncertain()) {
                warnings.add("the bootstrap takes the tail factor as certain");
            }
        }
        return new Analysis(
                new Figures(
                        triangle.labels(),
                        triangle.ages(),
                        Arrays.stream(ladder.factors, 0, ladder.factors.length - 1)
                                .boxed()
                                .toList(),
                        mack.sigmas(),
                        origins,
                        total,
                        oneYear,
                        poisson,
                        ladder.payments(tail.exists()),
                        Optional.ofNullable(draws).map(Figures.Spread::of),
                        List.copyOf(reasons),
                        List.copyOf(warnings)),
                ladder,
                mack,
                draws == null ? new double[0] : draws);
    }

    private static double sum(List<Reserve.Amounts> origins, ToDoubleFunction<Reserve.Amounts> amount) {
        return origins.stream().mapToDouble(amount).sum();
    }

    private static void warnOfAssumptions(
            ChainLadder ladder, List<Reserve.Amounts> origins, Request.Tail tail, List<String> warnings) {
        Triangle triangle = ladder.triangle;
        List<String> stale = origins.stream()
                .filter(origin -> Double.isNaN(origin.latest()) && !Double.isNaN(origin.reserve()))
                .map(Reserve.Amounts::origin)
                .toList();
        if (!stale.isEmpty()) {
            warnings.add("without an amount at the latest valuation, and so projected to it from an earlier one: "
                    + Messages.list(stale));
        }
        List<String> idle = IntStream.range(0, origins.size())
                .filter(origin -> origins.get(origin).latest() == 0
                        && triangle.present(origin) < triangle.ages().size() - 1)
                .mapToObj(triangle.origins()::get)
                .toList();
        if (!idle.isEmpty()) {
            warnings.add("the chain ladder gives no reserve to an origin that stands at 0: " + Messages.list(idle));
        }
        if (triangle.present(origins.size() - 1) == triangle.ages().size() - 1 && !tail.exists()) {
            warnings.add("every origin has reached the last age, so nothing is left to reserve");
        }
        if (tail.exists() && !tail.isUncertain()) {
            warnings.add("the errors take the tail as certain; --tail-error and --tail-sigma add its own");
        }
    }

    private static String whyNoReserve(ChainLadder ladder) {
        for (int age = ladder.factors.length - 2; age >= 0; age--) {
            if (Double.isNaN(ladder.factors[age])) {
                return "the factor at " + Messages.quote(ladder.step(age))
                        + (ladder.paired(age).length == 0 ? " has no origin with both ages" : " divides by 0");
            }
        }
        return ladder.triangle.estimated()
                ? "an origin has no running total"
                : "the amounts are beyond the range of doubles";
    }

    /** The fit's total is the same reserve by another route, so its error is taken only if the two agree. */
    private static double poissonError(
            ChainLadder ladder, Figures.Line total, Request.Tail tail, List<String> reasons) {
        Triangle triangle = ladder.triangle;
        String obstacle = tail.exists()
                ? "its model has no tail"
                : !triangle.isWhole()
                        ? "it needs every cell of the past"
                        : Arrays.stream(ladder.factors).anyMatch(factor -> factor < 1) ? "a factor is below 1" : null;
        if (obstacle == null) {
            Fitted fit = PoissonFit.of(IntStream.range(0, triangle.origins().size())
                    .mapToObj(origin -> IntStream.range(0, triangle.ages().size())
                            .mapToDouble(age -> triangle.increment(origin, age))
                            .toArray())
                    .toArray(double[][]::new));
            Estimate estimate = fit == null ? null : fit.missingTotal().orElse(null);
            if (estimate != null
                    && Math.abs(estimate.value() - total.reserve()) <= AGREEMENT * Math.abs(total.ultimate())
                    && !Double.isNaN(estimate.standardError())) {
                return estimate.standardError();
            }
        }
        reasons.add("no Poisson error: "
                + Objects.requireNonNullElse(obstacle, "the increments are too few or do not suit its model"));
        return Double.NaN;
    }
}
