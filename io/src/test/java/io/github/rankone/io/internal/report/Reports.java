package io.github.rankone.io.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.Field;
import io.github.rankone.FitSettings;
import io.github.rankone.Loss;
import io.github.rankone.Outcome;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.fit.Fitting;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.summary.Findings;
import io.github.rankone.io.internal.summary.Rounding;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.FurtherColumns;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.LineMap;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadSettings;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Solves test tables and renders their pages. */
final class Reports {
    private Reports() {}

    static Findings completed(LabelledTensor table) {
        Field field = table.entries().imaginary() == null ? Field.REAL : Field.COMPLEX;
        Outcome outcome = RankOne.complete(table.entries(), Settings.defaults().withField(field));
        return findings(table, new TableResult.Exact(outcome, new Precision.Relative(1e-9), MethodTrace.NONE));
    }

    static Findings fitted(LabelledTensor table, Loss loss, boolean robust) {
        Job job = new Job(Settings.defaults());
        Observations data = new Observations(new Batch(table.entries(), null), table.weights(), table.exposure());
        Fit fit = (Fit) Fitting.fit(data, FitSettings.defaults().withLoss(loss).withRobust(robust), job);
        return findings(table, FitFigures.of(fit, robust, new CellSpace(table.modes()), job));
    }

    static Findings findings(LabelledTensor table, TableResult.Answer answer) {
        ReadSettings options = ReadSettings.DEFAULTS
                .withStructure(table.entries().structure())
                .withComplex(table.entries().imaginary() != null);
        TableResult result = new TableResult("algebraic", table.modes(), options, table::line, answer);
        return new Findings(result, table, "private/data.csv", "", null, false, Rounding.NONE);
    }

    static LabelledTensor labelled(Entries entries, List<Mode> modes) {
        return new LabelledTensor(
                entries, modes, new LineMap(), "value", null, null, FurtherColumns.NONE, 0, 0, "", List.of());
    }

    /** Without the style sheet and the script, whose words would match by accident. */
    static String page(Findings findings) {
        byte[] bytes = Report.render(findings);
        assertThat(bytes.length).isLessThan(2_000_000);
        String page = new String(bytes, StandardCharsets.UTF_8);
        String body = page.substring(page.indexOf("<body"), page.lastIndexOf("<script>"));
        assertThat(body).doesNotContain("NaN", "Infinity");
        return body;
    }
}
