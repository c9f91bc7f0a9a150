package io.github.rankone.cli;

import io.github.rankone.io.AbstractResult;
import io.github.rankone.reserve.Reserves;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Only for the {@link Hosted} packages: prints a saved result of any kind, and at will writes its factors. */
@Command(name = "show")
final class ShowCommand extends BaseCommand {
    @Parameters(index = "0")
    private Path saved = Path.of("");

    @Parameters(index = "1", arity = "0..1")
    private @Nullable Path factors;

    @Override
    protected int run(Terminal terminal) throws IOException {
        if (Reserves.isSavedIn(saved)) {
            terminal.print(List.of(Reserves.load(saved).summary()));
            return ExitCode.OK;
        }
        AbstractResult result = AbstractResult.open(saved);
        if (factors != null && result.hasCells()) {
            result.writeFactors(factors);
        }
        terminal.print(List.of(result.summary()));
        return ExitCode.OK;
    }
}
