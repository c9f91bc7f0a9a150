package io.github.rankone.cli;

import io.github.rankone.Field;
import io.github.rankone.Settings;
import io.github.rankone.Verification;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.result.Audit;
import io.github.rankone.io.result.Result;
import io.github.rankone.io.result.ResultCheck;
import io.github.rankone.io.result.ResultFile;
import io.github.rankone.io.result.SavedFit;
import io.github.rankone.io.summary.RoundingText;
import io.github.rankone.io.table.ReadOptions;
import io.github.rankone.io.table.Table;
import io.github.rankone.io.write.NumberText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = "Check a result's factors or certificate, its statuses and its figures against the data.",
        footer = "  rankone verify examples/benchmarks.csv result.json")
final class VerifyCommand extends BaseCommand {
    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "The data, which is read as the result says unless options say otherwise.")
    private String file = "";

    @Parameters(index = "1", paramLabel = "RESULT", description = "A file saved with -o.")
    private String saved = "";

    @Option(names = "--symmetric", description = "An entry stands for all permutations of its index.")
    private boolean symmetric;

    @Option(
            names = "--field",
            paramLabel = "real|complex",
            description = "The numbers that factors may hold; by default as in the result.")
    private @Nullable Field field;

    @Mixin
    private PrecisionOptions precision = new PrecisionOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    protected int run(Terminal terminal, Settings common, Job job) throws IOException {
        Result result = ResultFile.read(saved);
        if (ExitCode.of(result) == ExitCode.INCONCLUSIVE) {
            terminal.error("rankone: " + saved + " is inconclusive, so it claims nothing that could be checked");
            return ExitCode.INCONCLUSIVE;
        }
        Settings settings = result.settings(common);
        if (field != null) {
            settings = settings.withField(field);
        }
        settings = precision.applyTo(settings, result.input());
        Map<String, List<String>> flags = new HashMap<>(result.input().toMap());
        flags.putAll(input.toReadOptions()
                .withSymmetric(symmetric)
                .withComplex(field == Field.COMPLEX)
                .toMap());
        Table table = read(file, ReadOptions.fromMap(flags), terminal, job);

        job.progress("checking");
        Verification verification = ResultCheck.verify(result, table, settings);
        Audit audit = verification.holds() ? new Audit(result, table, settings, job) : null;
        if (audit == null || audit.flaw().isPresent()) {
            String flaw =
                    audit == null ? verification.explanation() : audit.flaw().get();
            terminal.print(List.of("The result does not hold: " + flaw + "."));
            return ExitCode.REFUTED;
        }
        Precision used = Precision.of(settings);
        String at = result.answer() instanceof SavedFit
                ? ""
                : used.isRounded()
                        ? " (rounded to " + RoundingText.name(used) + ")"
                        : " (tolerance " + NumberText.exact(settings.tolerance()) + ")";
        List<String> lines = new ArrayList<>(List.of("Verified: " + verification.explanation() + at + "."));
        if (!audit.recomputed().isEmpty()) {
            lines.add("Computed again, and the same: " + String.join(", ", audit.recomputed()) + ".");
        }
        if (!audit.unchecked().isEmpty()) {
            lines.add("Not checked: " + String.join("; ", audit.unchecked()) + ".");
        }
        terminal.print(lines);
        return ExitCode.OK;
    }
}
