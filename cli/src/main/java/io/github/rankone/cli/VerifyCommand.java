package io.github.rankone.cli;

import io.github.rankone.Field;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.Verification;
import io.github.rankone.io.AbstractResult;
import io.github.rankone.io.InputException;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Result;
import io.github.rankone.io.Table;
import io.github.rankone.reserve.ReserveOptions;
import io.github.rankone.reserve.Reserves;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
    private Path file = Path.of("");

    @Parameters(index = "1", paramLabel = "RESULT", description = "A file saved with -o.")
    private Path saved = Path.of("");

    @Mixin
    private StructureOptions shared = new StructureOptions();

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
    protected int run(Terminal terminal) throws IOException {
        if (Reserves.isSavedIn(saved)) {
            Reserves claimed = Reserves.load(saved);
            ReserveOptions options = claimed.options();
            return report(
                    claimed.verify(
                            Reserves.of(file, options.withReading(input.applyTo(options.reading())), settings())),
                    terminal);
        }
        AbstractResult result = AbstractResult.open(saved);
        if (ExitCode.of(result) == ExitCode.INCONCLUSIVE && !result.hasCells()) {
            terminal.error("rankone: " + saved + " is inconclusive, so it claims nothing that could be checked");
            return ExitCode.INCONCLUSIVE;
        }
        ReadOptions options = input.applyTo(result.readOptions());
        options = shared.structure() == Structure.GENERAL ? options : options.withStructure(shared.structure());
        Table table = read(file, field == Field.COMPLEX ? options.withField(field) : options, terminal);
        if (!(result instanceof Result solved)) {
            if (precision.given()) {
                throw new InputException("an imputation has no tolerance and no rounding to check it at");
            }
            return report(result.with(settings()).verify(table), terminal);
        }
        Settings claimed = solved.claimedSettings(settings());
        return report(
                solved.verify(
                        table, precision.applyTo(field == null ? claimed : claimed.withField(field), input.cumulative)),
                terminal);
    }

    private static int report(Verification verification, Terminal terminal) throws IOException {
        terminal.print(List.of((verification.holds() ? "Verified: " : "The result does not hold: ")
                + verification.explanation() + "."));
        return verification.holds() ? ExitCode.OK : ExitCode.REFUTED;
    }
}
