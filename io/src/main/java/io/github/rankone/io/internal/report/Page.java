package io.github.rankone.io.internal.report;

import io.github.rankone.Infeasible;
import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.ImputeFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.summary.CoefficientText;
import io.github.rankone.io.internal.summary.Findings;
import io.github.rankone.io.internal.summary.FitText;
import io.github.rankone.io.internal.summary.GroupText;
import io.github.rankone.io.internal.summary.ImputeText;
import io.github.rankone.io.internal.summary.RoundingText;
import io.github.rankone.io.internal.summary.Wording;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.io.internal.table.Mode;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The page from top to bottom: the verdict, the evidence, the table, the details, and what was left out. */
final class Page {
    private final Html html = new Html();
    private final List<String> omissions = new ArrayList<>();
    private final PageLimits limits;
    private final Findings findings;
    private final TableResult result;

    Page(Findings full, PageLimits limits) {
        this.limits = limits;
        TableResult whole = full.result();
        List<Mode> modes = whole.modes().stream().map(this::shortened).toList();
        if (!modes.equals(whole.modes())) {
            omissions.add(
                    "Labels and names of more than " + limits.characters() + " characters are cut in the middle.");
        }
        result = new TableResult(
                whole.method(),
                modes,
                whole.input(),
                whole.lines(),
                whole.answer(),
                whole.diagnostics(),
                null,
                whole.table());
        // The page is sent on, and the folder is none of the reader's business.
        String file = full.file().equals("-") ? "standard input" : limits.shorten(new File(full.file()).getName());
        findings = new Findings(
                result,
                full.table(),
                file,
                full.determined(),
                full.openness(),
                full.completesOverComplex(),
                full.rounding());
    }

    private Mode shortened(Mode mode) {
        if (mode.columns().size() > 1) {
            return mode;
        }
        if (!mode.isNumbered() && IntStream.range(0, mode.size()).anyMatch(index -> limits.isLong(mode.label(index)))) {
            return Mode.labelled(
                    limits.shorten(mode.name()),
                    IntStream.range(0, mode.size())
                            .mapToObj(index -> limits.shorten(mode.label(index)))
                            .toList());
        }
        return limits.isLong(mode.name()) ? mode.renamed(limits.shorten(mode.name())) : mode;
    }

    String html() {
        PageContext context = new PageContext(findings, new Wording(result), limits, html, omissions);
        addHead();
        html.open("body", "class", result.status());
        addVerdict();
        if (result.outcome() instanceof Infeasible infeasible) {
            CertificateSection.add(context, infeasible);
        }
        if (result.answer() instanceof TableResult.Grouped grouped) {
            addGroups(context, grouped);
        } else if (result.hasTerms()) {
            addTerms();
        } else {
            HeatMap.add(context);
        }
        addBounds();
        if (result.answer() instanceof FitFigures fit) {
            TotalsSection.add(context, fit);
        }
        if (result.factors() != null) {
            FactorSection.add(context);
        }
        if (result.answer() instanceof FitFigures fit) {
            ResidualSection.add(context, fit);
        }
        if (result.answer() instanceof ImputeFigures imputed) {
            ImputeSection.add(context, imputed);
        }
        if (result.answer() instanceof TableResult.Exact exact) {
            MethodSection.add(context, exact.trace());
        }
        addEnd();
        html.close();
        return html + "</html>\n";
    }

    private void addHead() {
        html.resource("head.html");
        html.element("title", findings.file() + (result.isImputation() ? ": imputation" : ": rank-1 report"));
        html.open("style");
        html.resource("page.css");
        html.resource("heat-map.css");
        html.close();
    }

    private void addVerdict() {
        html.open("header");
        html.open("p", "class", "source");
        html.element("strong", result.status());
        html.element("span", findings.file());
        html.close();
        html.element("h1", findings.verdict());
        if (result.factors() != null) {
            List<String> sentences = new ArrayList<>(List.of(findings.determined()));
            if (result.answer() instanceof FitFigures fit) {
                sentences.addAll(new FitText(findings, fit).assessment());
            }
            html.element("p", String.join(" ", sentences));
            html.list(findings.causes());
            html.list(RoundingText.warning(findings));
        }
        if (result.answer() instanceof ImputeFigures imputed) {
            ImputeText text = new ImputeText(result, imputed);
            html.element("p", text.choices());
            html.list(text.freeCells());
        }
        if (result.answer() instanceof FitFigures fit) {
            TotalsSection.addHeadline(html, fit, result.levelText());
        }
        // A misread file explains a strange verdict, and the reader of the page has not seen the terminal.
        html.list(Message.texts(
                        result.isImputation()
                                ? Objects.requireNonNull(result.diagnostics())
                                : findings.table().diagnostics(),
                        Diagnostic.Severity.WARNING)
                .stream()
                .limit(limits.rows())
                .map(warning -> "Warning: " + warning)
                .toList());
        if (!findings.advice().isEmpty()) {
            html.element("p", String.join(" ", findings.advice()), "class", "advice");
        }
        html.close();
    }

    private void addGroups(PageContext context, TableResult.Grouped grouped) {
        html.section("groups", "The groups");
        html.table(
                GroupText.headings(result),
                GroupText.rows(grouped, context.rows(grouped.results().size(), "groups")),
                "totals");
        html.list(GroupText.method(grouped));
        html.list(GroupText.troubles(grouped, limits.rows()));
        html.close();
        omissions.add("A group's own table and plots are on the page of a run with --where in place of --by.");
    }

    private void addTerms() {
        omissions.add("With covariates or combined modes there is no heat map; --fill FILE writes the cells.");
        if (result.answer() instanceof FitFigures fit && !fit.coefficients().isEmpty()) {
            List<String> names =
                    result.input().covariates().stream().map(limits::shorten).toList();
            html.section("coefficients", "The coefficients");
            html.element(
                    "p",
                    "A cell is also multiplied by exp(coefficient × covariate), for each covariate.",
                    "class",
                    "note");
            html.open("div", "class", "panels narrow");
            html.table(CoefficientText.headings(result), CoefficientText.rows(fit, names), "totals");
            html.close();
            html.list(Message.texts(CoefficientText.open(fit, names), Diagnostic.Severity.WARNING));
            html.close();
        }
    }

    private void addBounds() {
        List<List<String>> rows = RoundingText.rows(findings);
        if (!rows.isEmpty()) {
            html.section("bounds", "How far the cells can move");
            html.element("p", RoundingText.title(findings), "class", "note");
            html.open("div", "class", "panels narrow");
            html.table(RoundingText.HEADINGS, rows, "bounds");
            html.close();
            html.close();
        }
    }

    private void addEnd() {
        if (!omissions.isEmpty()) {
            html.section("omissions", "Left out of this page");
            html.list(omissions);
            html.close();
        }
        html.open("footer");
        html.element("p", "Read " + findings.file() + ": " + findings.table().description());
        html.element(
                "p",
                result.answer() instanceof TableResult.Exact exact
                        ? "Made by rankone complete, with the " + result.method() + " method and "
                                + (exact.precision().isRounded() ? "values rounded to " : "")
                                + RoundingText.name(exact.precision()) + "."
                        : "Made by rankone " + (result.method().equals("algebraic") ? "complete" : result.method())
                                + ".");
        html.close();
        html.open("script");
        html.resource("heat-map.js");
        html.close();
    }
}
