package io.github.rankone.cli;

import io.github.rankone.Certificate;
import io.github.rankone.Completed;
import io.github.rankone.Field;
import io.github.rankone.Inconclusive;
import io.github.rankone.Infeasible;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.internal.bounds.CellBounds;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.suggest.Openness;
import io.github.rankone.io.result.Result;
import io.github.rankone.io.summary.Findings;
import io.github.rankone.io.summary.Rounding;
import io.github.rankone.io.table.ReadOptions;
import io.github.rankone.io.table.Table;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "complete",
        description = "Find an exact rank-1 completion, or prove that none exists.",
        footer = "  rankone complete examples/benchmarks.csv --fill cells.csv -o result.json")
final class CompleteCommand extends BaseCommand {
    private static final double HINT_SECONDS = 5;

    @Parameters(paramLabel = "FILE", description = "The given entries, or - for standard input.")
    private String file = "";

    @Option(names = "--symmetric", description = "An entry stands for all permutations of its index.")
    private boolean symmetric;

    @Option(
            names = "--field",
            paramLabel = "real|complex",
            description = "The numbers that the factors may hold; by default real.")
    private Field field = Field.REAL;

    @Mixin
    private PrecisionOptions precision = new PrecisionOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private MethodOptions method = new MethodOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    protected int run(Terminal terminal, Settings common, Job job) throws IOException {
        ReadOptions options = input.toReadOptions().withSymmetric(symmetric).withComplex(field == Field.COMPLEX);
        Settings settings = precision.applyTo(common.withField(field), options);
        method.check(settings);
        output.checkPaths(file, method.sdpa, method.matrix);
        Table table = read(file, options, terminal, job);
        output.checkSize(table.modes());

        Result.Exact answer = method.solve(table, settings, job, terminal);
        Result result = new Result(method.name(), table.modes(), options, table::line, answer);
        Openness openness = null;
        if (output.explains()
                && answer.outcome() instanceof Completion completion
                && !completion.uniqueness().unique()) {
            openness =
                    Openness.of(table.entries(), answer.precision(), completion.determinacy(), completion.uniqueness());
        }
        boolean complex = output.explains()
                && answer.outcome() instanceof Infeasible infeasible
                && infeasible.certificate().kind() == Certificate.Kind.SIGN
                && !answer.precision().isRounded()
                && RankOne.complete(table.entries(), forHint(settings, job).withField(Field.COMPLEX))
                        instanceof Completed;
        return output.deliver(
                new Findings(
                        result,
                        table,
                        nameOf(file),
                        openness,
                        complex,
                        rounding(result, table.entries(), settings, job)),
                method.written(),
                terminal,
                job);
    }

    private Rounding rounding(Result result, Entries entries, Settings settings, Job job) {
        if (precision.given() && field == Field.REAL && result.outcome() instanceof Completion completion) {
            if (!output.explains() && !output.fills()) {
                return Rounding.NONE;
            }
            CellBounds bounds = new CellBounds(entries, completion, result.precision(), job);
            return output.explains() ? Rounding.given(bounds, result, entries) : new Rounding(bounds, List.of(), null);
        }
        boolean solved = !(result.outcome() instanceof Inconclusive open)
                || open.passingTolerance().isPresent();
        return output.explains() && solved && !result.precision().isRounded()
                ? Rounding.suspected(result, entries, forHint(settings, job))
                : Rounding.NONE;
    }

    /** A hint gets little time. */
    private static Settings forHint(Settings settings, Job job) {
        return settings.withTimeLimit(Duration.ofMillis(
                (long) Math.max(1, 1000 * Math.min(HINT_SECONDS, job.secondsLeft()))));
    }
}
