package io.github.rankone.cli;

import io.github.rankone.Field;
import io.github.rankone.Structure;
import io.github.rankone.io.Layout;
import io.github.rankone.io.Output;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = "Rewrite the entries of a file in another format.",
        footer = "  rankone convert examples/triangle.csv -")
final class ConvertCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "IN", description = "The entries, or - for standard input.")
    private Path input = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description =
                    "A .csv, .tsv, .xlsx, .parquet, .tns, .sptensor, .npy, .npz or .mat file, or - for CSV on standard output.")
    private String output = "";

    @Option(
            names = "--output-layout",
            paramLabel = "long|wide",
            description = "The layout of a table; by default long.")
    private Layout layout = Layout.LONG;

    @Option(names = "--symmetric", description = "Give all modes the same labels.")
    private boolean symmetric;

    @Option(names = "--field", paramLabel = "real|complex", description = "With real, refuse complex values.")
    private Field field = Field.COMPLEX;

    @Mixin
    private InputOptions options = new InputOptions();

    @Override
    protected int run(Terminal terminal) throws IOException {
        Path path = output.equals("-") ? null : Path.of(output);
        if (path != null) {
            Output.CELLS.checkName(path);
            checkPaths(List.of(path), input);
        }
        // A conversion keeps the totals that it finds, unless it would have to take them apart.
        ReadOptions base = InputOptions.with(ReadOptions.defaults(), "keep-all", options.cumulative ? null : "true");
        Table table = read(
                input,
                options.applyTo(base)
                        .withStructure(symmetric ? Structure.SYMMETRIC : Structure.GENERAL)
                        .withField(field),
                terminal);
        Optional<String> loss = Optional.empty();
        if (path == null) {
            table.write(terminal.out(), layout, settings());
        } else {
            terminal.progress("writing " + output);
            loss = table.write(path, layout, settings());
        }
        terminal.note("Read " + table.description() + ".");
        loss.ifPresent(note -> terminal.note("note: " + note));
        return ExitCode.OK;
    }
}
