package io.github.rankone.io.internal.solve;

import io.github.rankone.Estimate;
import io.github.rankone.internal.covariate.Contrast;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.inference.Covariance;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Ranking;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.summary.Multipliers;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.write.FactorWriter;
import io.github.rankone.io.internal.write.SheetWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Factors as an index or a tariff has them: 1 at a base label of each mode, and with intervals. */
public final class Bases {
    private static final List<String> HEADINGS = List.of("mode", "label", "factor", "standardError", "lower", "upper");

    private Bases() {}

    /** Each fit with factors of 1 at these labels, by the names of their modes. */
    public static TableResult apply(Map<String, String> labels, TableResult solved) {
        check(labels, solved.modes());
        return solved.withFits(
                (part, fit) -> apply(labels, fit, part.modes(), !(solved.answer() instanceof TableResult.Grouped)));
    }

    /** Throws {@link InputException} for a mode or a label that the modes lack. */
    private static void check(Map<String, String> base, List<Mode> modes) {
        base.forEach((name, label) -> {
            int mode = modeOf(name, modes);
            if (mode < 0) {
                throw new InputException("--base names " + Messages.quote(name) + ", and the modes are "
                        + Messages.list(modes.stream().map(Mode::name).toList()));
            }
            if (modes.get(mode).indexOf(label) == Mode.ABSENT) {
                throw new InputException("--base: " + modes.get(mode).lacks(label));
            }
        });
    }

    private static int modeOf(String name, List<Mode> modes) {
        return ColumnNames.indexOf(modes.stream().map(Mode::name).toList(), name);
    }

    /**
     * A mode that is not named gets its first label whose factor is not 0. If a named label has none such, a single fit is
     * refused, and a group stays as it is.
     */
    private static FitFigures apply(Map<String, String> named, FitFigures fit, List<Mode> modes, boolean strict) {
        Factors factors = fit.model().factors();
        if (fit.model().isComplex() && factors.columns().symmetric()) {
            throw new InputException(
                    "--base cannot go with a complex symmetric fit, which has no other vector to take the scale");
        }
        int[] base = new int[modes.size()];
        Arrays.setAll(
                base,
                mode -> IntStream.range(0, modes.get(mode).size())
                        .filter(index -> isUsable(factors, mode, index))
                        .findFirst()
                        .orElse(0));
        Map<Integer, String> byVector = new HashMap<>();
        for (Map.Entry<String, String> choice : named.entrySet()) {
            int mode = modeOf(choice.getKey(), modes);
            String earlier = byVector.put(factors.columns().offset(mode), choice.getValue());
            if (earlier != null && !earlier.equals(choice.getValue())) {
                throw new InputException(
                        "--base names both " + Messages.list(List.of(earlier, choice.getValue())) + " for one vector");
            }
            for (int other = 0; other < base.length; other++) {
                base[other] =
                        factors.columns().offset(other) == factors.columns().offset(mode)
                                ? modes.get(mode).indexOf(choice.getValue())
                                : base[other];
            }
        }
        if (IntStream.range(0, base.length)
                        .allMatch(mode -> base[mode] != Mode.ABSENT && isUsable(factors, mode, base[mode]))
                && factors.product(base).fitsDouble()) {
            return fit.with(fit.model().with(factors.rebased(base)), base);
        }
        if (strict) {
            throw new InputException("--base: " + (named.size() > 1 ? "one of " : "") + Messages.list(named.values())
                    + " has a factor of 0 or none, so it cannot be 1");
        }
        return fit;
    }

    private static boolean isUsable(Factors factors, int mode, int index) {
        return factors.real(mode, index) != 0 || factors.imaginary(mode, index) != 0;
    }

    /** Writes the factors. If a base was chosen, a table has intervals, and no number where the data do not tie a label to it. */
    public static void write(TableResult solved, Path file, Job job) {
        boolean based =
                solved.parts().stream().anyMatch(part -> part.answer() instanceof FitFigures fit && fit.base() != null);
        boolean table = FactorWriter.isTable(file);
        Factors factors = solved.factors();
        if (factors != null
                && !(table
                        && (based
                                || FactorWriter.isTyped(file)
                                || !origins(solved).isEmpty()))) {
            FactorWriter.write(factors, table ? solved.components() : null, solved.modes(), file);
        } else if (!table) {
            throw new InputException("cannot write " + file + ": the factors of groups go to .csv, .tsv or .parquet");
        } else if (solved.input().complex()) {
            GroupSheets.writeFactors(solved, ComplexFactors.HEADINGS, part -> ComplexFactors.lines(part, based), file);
        } else {
            GroupSheets.writeFactors(
                    solved,
                    based ? HEADINGS : HEADINGS.subList(0, 3),
                    part -> based ? withIntervals(part, job) : plain(part),
                    file);
        }
    }

    private static List<SheetWriter.Line> plain(TableResult result) {
        Factors factors = result.factors();
        List<SheetWriter.Line> lines = new ArrayList<>();
        for (int mode = -1; factors != null && mode < result.modes().size(); mode++) {
            for (int index = 0; index < (mode < 0 ? 1 : result.modes().get(mode).size()); index++) {
                lines.add(
                        mode < 0
                                ? new SheetWriter.Line(List.of("scale", ""), factors.scale())
                                : new SheetWriter.Line(
                                        List.of(
                                                result.modes().get(mode).name(),
                                                result.modes().get(mode).label(index)),
                                        factors.real(mode, index)));
            }
        }
        origins(result).forEach(line -> lines.add(new SheetWriter.Line(line.labels(), line.numbers()[0])));
        return lines;
    }

    /** The values of the covariates at which the scale holds, unless all are 0. */
    private static List<SheetWriter.Line> origins(TableResult result) {
        double[] origins =
                result.answer() instanceof FitFigures fit ? fit.model().slopes().origins() : new double[0];
        return IntStream.range(0, Arrays.stream(origins).allMatch(origin -> origin == 0) ? 0 : origins.length)
                .mapToObj(j ->
                        GroupSheets.line("origin", result.input().covariates().get(j), origins[j], Optional.empty()))
                .toList();
    }

    private static List<SheetWriter.Line> withIntervals(TableResult part, Job job) {
        int[] base = part.answer() instanceof FitFigures fit ? fit.base() : null;
        if (base == null || !(part.answer() instanceof FitFigures fit)) {
            return part.modes().stream()
                    .flatMap(mode -> mode.labels().stream()
                            .map(label -> GroupSheets.line(mode.name(), label, Double.NaN, Optional.empty())))
                    .toList();
        }
        FitModel model = fit.model();
        List<Mode> modes = part.modes();
        Multipliers multipliers = new Multipliers(part, base);
        int[] covered = covered(part, modes);
        Covariance covariance = fit.covariance() != null || part.fit() == null
                ? fit.covariance()
                : part.fit()
                        .covariances()
                        .forCells(
                                Arrays.stream(covered)
                                        .map(mode -> modes.get(mode).size())
                                        .sum(),
                                job);
        List<SheetWriter.Line> lines = new ArrayList<>();
        lines.add(GroupSheets.line(
                "scale",
                "",
                multipliers.baseValue(),
                covariance == null
                        ? Optional.empty()
                        : model.estimate(covariance, base, model.slopes().origins())));
        lines.addAll(origins(part));
        for (int mode = 0; mode < modes.size(); mode++) {
            job.progress("computing the intervals of the factors");
            for (int index = 0; index < modes.get(mode).size(); index++) {
                job.checkpoint();
                double factor = multipliers.of(mode, index);
                Contrast ratio = model.ratio(mode, index, base[mode]);
                boolean known = covariance != null && ratio != null && Arrays.binarySearch(covered, mode) >= 0;
                lines.add(GroupSheets.line(
                        modes.get(mode).name(),
                        modes.get(mode).label(index),
                        factor,
                        !known
                                ? Optional.empty()
                                : index == base[mode]
                                        ? Optional.of(new Estimate(1, 0, 1, 1))
                                        : model.interval(
                                                factor,
                                                Objects.requireNonNull(ratio),
                                                Objects.requireNonNull(covariance))));
            }
        }
        return lines;
    }

    /** The modes whose factors get intervals: as many as can, smallest first. */
    private static int[] covered(TableResult part, List<Mode> modes) {
        Fit fit = part.fit();
        int[] bySize = Ranking.top(
                modes.size(), modes.size(), mode -> 1.0 / modes.get(mode).size());
        int count = bySize.length;
        while (fit != null
                && !fit.covariances()
                        .affords(Arrays.stream(bySize, 0, count)
                                .mapToDouble(mode -> modes.get(mode).size())
                                .sum())) {
            count--;
        }
        return Arrays.stream(bySize, 0, count).sorted().toArray();
    }
}
