package io.github.rankone.io.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.Field;
import io.github.rankone.FitSettings;
import io.github.rankone.Loss;
import io.github.rankone.Outcome;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.internal.algebraic.Batch;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.fit.Fitting;
import io.github.rankone.internal.fit.Observations;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.result.MethodTrace;
import io.github.rankone.io.result.Result;
import io.github.rankone.io.result.SavedFit;
import io.github.rankone.io.summary.Findings;
import io.github.rankone.io.summary.Rounding;
import io.github.rankone.io.table.LineMap;
import io.github.rankone.io.table.Mode;
import io.github.rankone.io.table.ReadOptions;
import io.github.rankone.io.table.Table;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Solves test tables and renders their pages. */
final class Reports {
    private Reports() {}

    static Findings completed(Table table) {
        Field field = table.entries().imaginary() == null ? Field.REAL : Field.COMPLEX;
        Outcome outcome = RankOne.complete(table.entries(), Settings.defaults().withField(field));
        return findings(table, new Result.Exact(outcome, new Precision.Relative(1e-9), MethodTrace.NONE));
    }

    static Findings fitted(Table table, Loss loss, boolean robust) {
        Job job = new Job(Settings.defaults());
        Observations data = new Observations(new Batch(table.entries(), null), table.weights(), table.exposure());
        Fit fit = (Fit) Fitting.fit(data, FitSettings.defaults().withLoss(loss).withRobust(robust), job);
        return findings(table, SavedFit.of(fit, robust, false, job));
    }

    static Findings findings(Table table, Result.Answer answer) {
        ReadOptions options = ReadOptions.DEFAULTS
                .withSymmetric(table.entries().symmetric())
                .withComplex(table.entries().imaginary() != null);
        Result result = new Result("algebraic", table.modes(), options, table::line, answer);
        return new Findings(result, table, "private/data.csv", null, false, Rounding.NONE);
    }

    static Table labelled(Entries entries, List<Mode> modes) {
        return new Table(entries, modes, new LineMap(), "value", null, null, "", List.of(), List.of());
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
