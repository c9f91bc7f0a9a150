package io.github.rankone.cli;

import io.github.rankone.Field;
import io.github.rankone.Settings;
import io.github.rankone.Verification;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.result.Result;
import io.github.rankone.io.result.ResultCheck;
import io.github.rankone.io.result.ResultFile;
import io.github.rankone.io.result.SavedFit;
import io.github.rankone.io.table.ReadOptions;
import io.github.rankone.io.table.Table;
import io.github.rankone.io.write.NumberText;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = "Check a result's factors, certificate or fit against the data.",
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

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "The largest relative error allowed; by default as in the result.")
    private @Nullable Double tolerance;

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
        if (tolerance != null) {
            settings =
                    checked("--tolerance", settings, given -> given.withTolerance(Objects.requireNonNull(tolerance)));
        }
        Map<String, List<String>> flags = new HashMap<>(result.input().toMap());
        flags.putAll(input.toReadOptions()
                .withSymmetric(symmetric)
                .withComplex(field == Field.COMPLEX)
                .toMap());
        Table table = read(file, ReadOptions.fromMap(flags), terminal, job);

        job.progress("checking");
        Verification verification = ResultCheck.verify(result, table, settings);
        String at = result.answer() instanceof SavedFit
                ? ""
                : " (tolerance " + NumberText.exact(settings.tolerance()) + ")";
        terminal.print(List.of(
                verification.holds()
                        ? "Verified: " + verification.explanation() + at + "."
                        : "The result does not hold: " + verification.explanation() + "."));
        return verification.holds() ? ExitCode.OK : ExitCode.REFUTED;
    }
}
