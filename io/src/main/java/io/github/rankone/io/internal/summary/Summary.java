package io.github.rankone.io.internal.summary;

import io.github.rankone.Infeasible;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Product;
import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.ImputeFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.write.CellWriter;
import java.util.ArrayList;
import java.util.List;

/** The summary for a person: the verdict, the evidence, the table if it is small, and what to do next. */
public final class Summary {
    private static final int LISTED_FACTOR = 12;

    private final Findings findings;
    private final TableResult result;
    private final Wording words;
    private final List<String> lines = new ArrayList<>();

    private Summary(Findings findings) {
        this.findings = findings;
        result = findings.result();
        words = new Wording(result);
    }

    /** The files are sentences on what was written. */
    public static List<String> lines(Findings findings, List<String> files) {
        Summary summary = new Summary(findings);
        summary.addAll(files);
        return summary.lines;
    }

    private void addAll(List<String> files) {
        lines.add(Wording.printable(
                "Read " + findings.file() + ": " + findings.table().description()));
        lines.add(findings.verdict());
        if (result.answer() instanceof TableResult.Grouped grouped) {
            lines.addAll(GroupText.lines(result, grouped));
        }
        if (result.answer() instanceof TableResult.Exact exact) {
            addTrace(exact.trace());
        }
        if (result.answer() instanceof ImputeFigures imputed) {
            lines.addAll(new ImputeText(result, imputed).lines(findings.observed()));
        }
        if (result.outcome() instanceof Infeasible infeasible) {
            addCertificate(infeasible);
        }
        if (result.factors() != null) {
            lines.add(findings.determined());
            indent(findings.causes());
            lines.addAll(RoundingText.warning(findings));
            if (result.answer() instanceof FitFigures fit) {
                lines.addAll(new FitText(findings, fit).assessment());
            }
            lines.addAll(TableText.lines(result, findings.observed()));
            addBounds();
        }
        if (result.answer() instanceof FitFigures fit) {
            lines.addAll(new FitText(findings, fit).details());
        } else if (result.outcome() instanceof Completion completion
                && completion.uniqueness().unique()) {
            addFactors(completion.factors());
        }
        List<String> next = new ArrayList<>(files);
        next.addAll(findings.advice());
        if (files.isEmpty() && result.hasCells()) {
            next.add(
                    result.isImputation() && Cells.count(result.shape()) <= CellWriter.MAX_CELLS
                            ? "--fill FILE writes every cell with its interval, and -o RESULT saves the model for rankone predict."
                            : !result.input().covariates().isEmpty()
                                    ? "--fill FILE writes the fit of every row, and -o RESULT saves the model for rankone predict."
                                    : Cells.count(result.shape()) <= CellWriter.MAX_CELLS
                                            ? "--fill FILE writes every cell"
                                                    + (findings.rounding().bounds() == null ? "" : " with its bounds")
                                                    + ", and -o RESULT saves the factors."
                                            : "-o RESULT saves the factors, and rankone predict RESULT CELLS gives the cells you list.");
        }
        if (!next.isEmpty()) {
            lines.add("");
            lines.addAll(next);
        }
    }

    private void addBounds() {
        List<List<String>> rows = RoundingText.rows(findings);
        if (!rows.isEmpty()) {
            Grid grid = new Grid();
            grid.add(RoundingText.HEADINGS);
            rows.forEach(grid::add);
            lines.addAll(List.of("", RoundingText.title(findings)));
            lines.addAll(grid.lines());
        }
    }

    private void addFactors(Factors factors) {
        List<String> vectors = new ArrayList<>();
        for (int mode = 0;
                mode < (factors.columns().symmetric() ? 1 : result.modes().size());
                mode++) {
            if (factors.columns().size(mode) > LISTED_FACTOR) {
                return;
            }
            List<String> numbers = new ArrayList<>();
            for (int index = 0; index < factors.columns().size(mode); index++) {
                numbers.add(Wording.number(Product.of(factors.real(mode, index), factors.imaginary(mode, index)), 6));
            }
            String name = result.input().symmetric()
                    ? "every mode"
                    : Wording.printable(result.modes().get(mode).name());
            vectors.add(name + ": " + String.join(", ", numbers));
        }
        lines.add("");
        lines.add(factors.scale() == 1 ? "Factors:" : "Factors, whose product is negated:");
        indent(vectors);
    }

    private void addTrace(MethodTrace trace) {
        indent(result.method().equals("cascade") ? TraceText.attempts(trace) : List.of());
        if (trace.relaxation() != null) {
            lines.add(TraceText.relaxation(trace.relaxation()));
        }
    }

    private void addCertificate(Infeasible infeasible) {
        CertificateText text = new CertificateText(infeasible.certificate(), words);
        lines.add("");
        lines.add("  " + text.arithmetic());
        lines.add("");
        lines.add(text.rule());
        indent(text.entries());
        if (!findings.suspects().isEmpty()) {
            lines.add("");
            lines.add(findings.suspects().size() == 1 ? "The likeliest wrong entry:" : "The likeliest wrong entries:");
            indent(findings.suspects().stream().map(words::suspect).toList());
        }
    }

    private void indent(List<String> items) {
        for (String item : items) {
            lines.add("  " + item);
        }
    }
}
