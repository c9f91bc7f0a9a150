package io.github.rankone.io.internal.summary;

import io.github.rankone.impute.Validation;
import io.github.rankone.impute.internal.answer.Imputed;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.io.internal.result.ImputeFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.CellSpace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An imputation in words: what was chosen, how well it predicts, and which cells get no number. */
public final class ImputeText {

    public static final List<String> HEADINGS = List.of("predicted by", "error");

    /** The free cells of a larger table are not counted. */
    private static final double COUNTED_CELLS = 2e7;

    /** The verdict gives the error on the missing cells if it is this many times the held-out one. */
    private static final double HARDER = 1.25;

    private final TableResult result;
    private final ImputeFigures figures;
    private final Imputed model;

    public ImputeText(TableResult result, ImputeFigures figures) {
        this.result = result;
        this.figures = figures;
        model = figures.model();
    }

    String verdict() {
        String entries = Wording.count(figures.entries(), "entry", "entries");
        if (!model.exact()) {
            Validation validation = model.validation();
            return "Imputed from " + entries
                    + (validation.missingError() > HARDER * validation.error()
                            ? ". Expect an error of about " + Wording.percent(validation.missingError())
                                    + ": the missing cells have fewer entries near them than the held-out ones."
                            : ", with a held-out error of " + Wording.percent(validation.error()) + ".");
        }
        return model.determinacy() == null
                ? "The table is constant: all " + entries + " are "
                        + Wording.amount(model.ensemble().scale().unit()) + ", and so is each estimate."
                : "Imputed from " + entries + ", which are exactly rank 1.";
    }

    /** The number of terms, the transform and the ordered modes. */
    public String choices() {
        if (model.exact()) {
            return "The estimates are the exact completion of the values themselves, and their intervals have no width; rankone complete proves it.";
        }
        int members = model.ensemble().members().size();
        String terms = Wording.count(figures.rank(), "rank-1 term", "rank-1 terms");
        List<String> ordered = figures.orderedModes(result.modes());
        double trust = model.ensemble().calibration().trust();
        return (members == 1
                        ? "The model is a sum of " + terms
                        : "The estimates average " + members + " models of about " + terms + " each")
                + ", fitted to the " + scaleName() + "."
                + (ordered.isEmpty()
                        ? ""
                        : " Neighbouring labels are alike along " + Wording.printable(String.join(" and ", ordered))
                                + ".")
                + (trust == 1
                        ? ""
                        : " Each estimate is drawn " + Wording.percent(1 - trust)
                                + " of the way to the mean, which predicts held-out entries better.");
    }

    public String scaleName() {
        return switch (figures.transform()) {
            case AUTO, NONE -> "values themselves";
            case SQRT -> "square roots of the values";
            case LOG -> "logarithms of the values";
        };
    }

    public String errorTitle() {
        return "Error on " + Wording.amount(model.validation().entries())
                + " held-out entries, as a root mean square relative to that of their values";
    }

    public List<List<String>> errors() {
        Validation validation = model.validation();
        return List.of(
                List.of("this imputation", Wording.percent(validation.error())),
                List.of(
                        "rank 1",
                        Double.isFinite(validation.rankOneError())
                                ? Wording.percent(validation.rankOneError())
                                : "none"),
                List.of("the mean", Wording.percent(validation.meanError())));
    }

    /** A sentence on the cells without a number, or none. */
    public List<String> freeCells() {
        if (model.links().pairs().isEmpty() && model.determinacy() == null) {
            return List.of();
        }
        CellSpace space = new CellSpace(result.modes());
        int[] shape = result.shape();
        boolean counted = Cells.count(shape) <= COUNTED_CELLS && !space.isCombined();
        long free = 0;
        int[] cell = new int[shape.length];
        for (boolean more = counted; more; more = Cells.advance(cell, shape)) {
            free += model.reaches(cell) ? 0 : 1;
        }
        return counted && free == 0
                ? List.of()
                : List.of(
                        (counted
                                        ? Wording.count((double) free, "cell is", "cells are") + " free"
                                        : "Some cells may be free")
                                + ", with no number: a label has no entry, or no entries link the cell's labels. --undetermined fill gives them a guess, which no held-out entry has tested.");
    }

    /** With the data, a small table is shown in full. */
    List<String> lines(@Nullable Observations given) {
        List<String> lines = new ArrayList<>(List.of(choices()));
        lines.addAll(freeCells());
        if (!model.exact()) {
            Grid grid = new Grid();
            errors().forEach(grid::add);
            lines.addAll(List.of("", errorTitle()));
            lines.addAll(grid.lines());
        }
        lines.addAll(given == null ? List.of() : TableText.lines(result, given));
        return lines;
    }
}
