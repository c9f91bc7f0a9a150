package io.github.rankone.io.internal.result;

import io.github.rankone.Cell;
import io.github.rankone.CellStatus;
import io.github.rankone.Entry;
import io.github.rankone.Infeasible;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.Verification;
import io.github.rankone.internal.check.FitCheck;
import io.github.rankone.internal.check.Verifier;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Names;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Product;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Holds a saved result against a table, through the checkers of the core. */
public final class ResultCheck {
    private ResultCheck() {}

    /** The explanation names the offending entry with its labels and line. */
    public static Verification verify(TableResult result, LabelledTensor table, Settings settings) {
        if (table.modes().size() != result.modes().size()) {
            return failed("the data have " + table.modes().size() + " modes and the result has "
                    + result.modes().size());
        }
        Structure structure = table.entries().structure();
        if (structure != result.input().structure()
                && (structure.isLinked() || result.input().structure().isLinked())) {
            return failed("the data are read as " + Names.of(structure) + ", and the result is "
                    + Names.of(result.input().structure()));
        }
        if (result.answer() instanceof FitFigures fit
                && !fit.model().isComplex()
                && table.entries().imaginary() != null) {
            return failed("the data are complex and the fit is not");
        }
        if (result.answer() instanceof FitFigures fit
                && table.further().covariates().length != fit.model().slopes().size()) {
            return failed("the data have other covariates than the result");
        }
        AlignedData data = AlignedData.of(table, result);
        if (data.stranger() >= 0 && !(result.outcome() instanceof Infeasible)) {
            return failed(place(table.modes(), table.entries().entry(data.stranger()), table.line(data.stranger()))
                    + " has a label that the result lacks");
        }
        if (result.answer() instanceof ImputeFigures imputed) {
            return ImputeAudit.recognise(imputed, data.rows().informative(), new Job(settings));
        }
        Observations rows = result.answer() instanceof FitFigures fit ? data.usedBy(fit) : data.rows();
        Verification verification = result.answer() instanceof FitFigures fit
                ? FitCheck.verify(
                        rows,
                        row -> meanUnlessFree(fit.model(), rows, row),
                        fit.model().loss(),
                        fit.model().family().power(),
                        fit.model().goodness().deviance(),
                        fit.wrongSigns())
                : Verifier.verify(rows.entries(), Objects.requireNonNull(result.outcome()), settings);
        Entry offender = verification.offender().orElse(null);
        if (offender == null) {
            return verification;
        }
        int line = result.outcome() instanceof Infeasible
                ? result.line(offender)
                : table.line(rows.batch().position(offender.position()));
        return failed(verification.explanation() + ": " + place(result.modes(), offender, line));
    }

    private static Cell meanUnlessFree(FitModel model, Observations rows, int row) {
        int[] index = rows.entries().index(row);
        double[] covariates = rows.covariates(row);
        CellStatus status = model.status(index, covariates);
        Product cell = model.value(index, covariates);
        // A complex zero that is fitted by another number says nothing of that number's phase.
        boolean unusable = status == CellStatus.FREE
                && !(model.isComplex() && rows.entries().isZero(row));
        return new Cell(
                unusable ? Double.NaN : rows.exposure(row) * cell.real(),
                rows.exposure(row) * cell.imaginary(),
                status);
    }

    private static String place(List<Mode> modes, Entry entry, int line) {
        int[] index = entry.index().stream().mapToInt(Integer::intValue).toArray();
        return "the entry at " + quote(modes, index) + (line == 0 ? "" : " on line " + line);
    }

    static String quote(List<Mode> modes, int[] index) {
        return Messages.quote(IntStream.range(0, modes.size())
                .mapToObj(mode -> modes.get(mode).label(index[mode]))
                .collect(Collectors.joining(",")));
    }

    private static Verification failed(String explanation) {
        return new Verification(false, explanation, Optional.empty());
    }
}
