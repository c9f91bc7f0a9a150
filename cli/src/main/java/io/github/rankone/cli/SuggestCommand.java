package io.github.rankone.cli;

import io.github.rankone.Settings;
import io.github.rankone.Suggestion;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.suggest.Openness;
import io.github.rankone.internal.suggest.Suggester;
import io.github.rankone.io.read.CellListReader;
import io.github.rankone.io.summary.OpenCells;
import io.github.rankone.io.summary.Words;
import io.github.rankone.io.table.Mode;
import io.github.rankone.io.table.Table;
import io.github.rankone.io.write.Csv;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    private String file = "";

    @Option(
            names = "--candidates",
            paramLabel = "CELLS",
            description = "The cells that can be measured, one to a line; by default any.")
    private @Nullable String candidates;

    @Option(names = "--symmetric", description = "An entry stands for all permutations of its index.")
    private boolean symmetric;

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    protected int run(Terminal terminal, Settings settings, Job job) throws IOException {
        Table table = read(file, input.toReadOptions().withSymmetric(symmetric), terminal, job);
        List<Mode> modes = table.modes();
        List<int[]> allowed = candidates == null ? null : List.of(CellListReader.read(candidates, modes, job));
        Suggestion suggestion = Suggester.suggest(table.entries(), allowed, job);

        List<String> lines = new ArrayList<>(
                List.of(modes.stream().map(mode -> Csv.field(mode.name())).collect(Collectors.joining(","))));
        for (List<Integer> cell : suggestion.cells()) {
            lines.add(IntStream.range(0, modes.size())
                    .mapToObj(mode -> Csv.field(modes.get(mode).label(cell.get(mode))))
                    .collect(Collectors.joining(",")));
        }
        terminal.print(lines);
        terminal.note("Read " + nameOf(file) + ": " + table.description());
        if (suggestion.cells().isEmpty() && suggestion.remaining() == 0) {
            terminal.note("If the given values have a completion, it is unique.");
            return ExitCode.OK;
        }
        OpenCells.causes(Openness.of(table.entries(), job), modes).forEach(terminal::note);
        if (suggestion.remaining() > 0) {
            terminal.error("rankone: the candidates are not enough; "
                    + Words.count(suggestion.remaining(), "more cell is", "more cells are") + " needed beyond these");
            return ExitCode.INCONCLUSIVE;
        }
        terminal.note("Measuring " + Words.count(suggestion.cells().size(), "cell", "cells")
                + " makes the completion unique, and no fewer would.");
        return ExitCode.OK;
    }
}
