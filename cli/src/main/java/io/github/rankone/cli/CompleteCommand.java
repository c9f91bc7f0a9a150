package io.github.rankone.cli;

import io.github.rankone.Certificate;
import io.github.rankone.Completed;
import io.github.rankone.Field;
import io.github.rankone.Infeasible;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.suggest.Openness;
import io.github.rankone.io.result.Result;
import io.github.rankone.io.summary.Findings;
import io.github.rankone.io.table.ReadOptions;
import io.github.rankone.io.table.Table;
import java.io.IOException;
import java.time.Duration;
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

    @Option(
            names = "--tolerance",
            paramLabel = "1e-9",
            description = "The largest relative error allowed at a given entry.")
    private double tolerance = Settings.defaults().tolerance();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private MethodOptions method = new MethodOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    protected int run(Terminal terminal, Settings common, Job job) throws IOException {
        Settings settings = checked("--tolerance", common.withField(field), given -> given.withTolerance(tolerance));
        method.check(field);
        output.checkPaths(file, method.sdpa, method.matrix);
        ReadOptions options = input.toReadOptions().withSymmetric(symmetric).withComplex(field == Field.COMPLEX);
        Table table = read(file, options, terminal, job);
        output.checkSize(table.modes());

        Result.Exact answer = method.solve(table, settings, job, terminal);
        Result result = new Result(method.name(), table.modes(), options, table::line, answer);
        Openness openness = null;
        if (output.explains()
                && answer.outcome() instanceof Completion completion
                && !completion.uniqueness().unique()) {
            openness = Openness.of(table.entries(), completion.determinacy(), completion.uniqueness());
        }
        boolean complex = output.explains()
                && answer.outcome() instanceof Infeasible infeasible
                && infeasible.certificate().kind() == Certificate.Kind.SIGN
                && completesOverComplex(table, settings, job);
        return output.deliver(
                new Findings(result, table, nameOf(file), openness, complex), method.written(), terminal, job);
    }

    /** It is only a hint, so it gets little time. */
    private static boolean completesOverComplex(Table table, Settings settings, Job job) {
        Duration limit = Duration.ofMillis((long) Math.max(1, 1000 * Math.min(HINT_SECONDS, job.secondsLeft())));
        return RankOne.complete(
                        table.entries(), settings.withField(Field.COMPLEX).withTimeLimit(limit))
                instanceof Completed;
    }
}
