package io.github.rankone.reserve.internal.write;

import io.github.rankone.io.internal.report.Html;
import io.github.rankone.io.internal.report.Report;
import io.github.rankone.io.internal.write.AtomicFile;
import io.github.rankone.reserve.internal.method.Analysis;
import io.github.rankone.reserve.internal.method.ChainLadder;
import io.github.rankone.reserve.internal.method.Mack;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Reserves as one web page: the verdict, each triangle's tables and plots, and how the file was read. */
public final class ReservePage {
    private static final int SHOWN_IN_FULL = 12;
    private static final int LISTED = 5000;

    private final Html html = new Html();
    private final Study study;

    private ReservePage(Study study) {
        this.study = study;
    }

    public static void write(Study study, Path file) {
        Report.checkFormat(file);
        byte[] page = new ReservePage(study).render().getBytes(StandardCharsets.UTF_8);
        AtomicFile.write(file, out -> out.write(page));
    }

    private String render() {
        html.resource("head.html");
        html.element("title", study.source() + ": reserves");
        html.open("style");
        html.resource("page.css");
        html.close();
        html.open("body", "class", study.isComplete() ? "fitted" : "inconclusive");
        html.open("header");
        html.open("p", "class", "source");
        html.element("strong", "reserves");
        html.element("span", study.source());
        html.close();
        html.element("h1", ReserveTables.verdict(study));
        html.element("p", ReserveTables.valuation(study));
        html.element("p", "Read as " + study.description() + ".");
        html.list(Stream.concat(
                        study.notes().stream().map(note -> "Note: " + note),
                        study.warnings().stream().map(warning -> "Warning: " + warning))
                .toList());
        html.close();
        int count = study.analyses().size();
        if (count > 1) {
            html.section("overview", "All triangles");
            html.open("div", "class", "panels entries");
            addTable(ReserveTables.overview(study).subList(0, Math.min(count, LISTED) + 1), "");
            html.close();
            if (count > SHOWN_IN_FULL) {
                html.element(
                        "p",
                        "The " + SHOWN_IN_FULL + " with the largest reserves follow in full; --where picks any other."
                                + (count > LISTED ? " The list ends after " + LISTED + "." : ""),
                        "class",
                        "note");
            }
            html.close();
        }
        List<Analysis> shown = count <= SHOWN_IN_FULL
                ? study.analyses()
                : study.analyses().stream()
                        .sorted(Comparator.comparingDouble(ReservePage::size).reversed())
                        .limit(SHOWN_IN_FULL)
                        .toList();
        for (int at = 0; at < shown.size(); at++) {
            addTriangle(shown.get(at), "triangle" + (at + 1));
        }
        html.open("footer");
        html.element("p", "Made by rankone reserve, with the volume-weighted chain ladder.");
        html.close();
        html.close();
        return html + "</html>\n";
    }

    private static double size(Analysis analysis) {
        double reserve = analysis.figures().total().reserve();
        return Double.isNaN(reserve) ? -1 : Math.abs(reserve);
    }

    private void addTriangle(Analysis analysis, String id) {
        ReserveTables tables = new ReserveTables(analysis.figures());
        html.section(id, study.by().isEmpty() ? "The reserve" : tables.title());
        html.list(tables.remarks());
        ChainLadder ladder = analysis.ladder();
        Mack mack = analysis.mack();
        if (ladder != null && mack != null) {
            html.open("div", "class", "panels wide");
            addTable(tables.origins(), "totals");
            addTable(tables.factors(study.request().tail().factor()), "");
            addTable(tables.uncertainty(), "");
            addTable(tables.payments(), "");
            html.close();
            html.element("h3", "Development and residuals");
            html.open("div", "class", "panels wide");
            new ReservePlots(html, ladder, mack).add(analysis.draws());
            html.close();
        }
        html.close();
    }

    private void addTable(List<List<String>> rows, String style) {
        if (rows.size() > 1) {
            html.table(rows.get(0), rows.subList(1, rows.size()), style);
        }
    }
}
