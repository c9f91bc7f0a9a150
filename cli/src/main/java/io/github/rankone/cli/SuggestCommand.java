package io.github.rankone.cli;

import io.github.rankone.Structure;
import io.github.rankone.io.Output;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Suggestions;
import io.github.rankone.io.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "suggest",
        description = "List the fewest cells whose values would make the completion unique.",
        footer = "  rankone suggest examples/prices.csv")
final class SuggestCommand extends BaseCommand {
    @Parameters(paramLabel = "FILE", description = "The given entries, or - for standard input.")
    private Path file = Path.of("");

    @Option(
            names = "--candidates",
            paramLabel = "CELLS",
            description = "The cells that can be measured, one to a line; by default any.")
    private @Nullable Path candidates;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the cells to a .csv, .tsv, .xlsx or .parquet file, and do not print them.")
    private @Nullable Path output;

    @Mixin
    private StructureOptions shared = new StructureOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    protected int run(Terminal terminal) throws IOException {
        checkPaths(Collections.singletonList(output), file, candidates);
        Stream.ofNullable(output).forEach(Output.SHEET::checkName);
        Table table = read(file, input.applyTo(ReadOptions.defaults()).withStructure(shared.structure()), terminal);
        Suggestions suggestions =
                candidates == null ? table.suggest(settings()) : table.suggest(candidates, settings());
        if (output == null) {
            terminal.print(List.of(suggestions.toCsv().stripTrailing()));
        } else {
            suggestions.write(output);
        }
        terminal.note("Read " + nameOf(file) + ": " + table.description());
        suggestions.causes().forEach(terminal::note);
        int cells = suggestions.cells().size();
        boolean fewest =
                shared.structure() != Structure.HERMITIAN || table.modes().size() == 2;
        int remaining = suggestions.remaining();
        if (remaining > 0) {
            terminal.error("rankone: the candidates are not enough; " + remaining
                    + (remaining == 1 ? " more cell is" : " more cells are") + " needed beyond these");
            return ExitCode.INCONCLUSIVE;
        }
        terminal.note(
                cells == 0
                        ? "If the given values have a completion, it is unique."
                        : "Measuring " + cells + (cells == 1 ? " cell" : " cells") + " makes the completion unique"
                                + (fewest ? ", and no fewer would." : "."));
        return ExitCode.OK;
    }
}
