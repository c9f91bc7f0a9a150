package io.github.rankone.cli;

import io.github.rankone.Field;
import io.github.rankone.Settings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.table.Format;
import io.github.rankone.io.table.Layout;
import io.github.rankone.io.table.Mode;
import io.github.rankone.io.table.Table;
import io.github.rankone.io.write.CellWriter;
import io.github.rankone.io.write.EntryWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
    private String input = "";

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description =
                    "A .csv, .tsv, .xlsx, .tns, .sptensor, .npy, .npz or .mat file, or - for CSV on standard output.")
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
    protected int run(Terminal terminal, Settings settings, Job job) throws IOException {
        Path path = output.equals("-") ? null : Path.of(output);
        if (path != null) {
            CellWriter.checkFormat(path);
            checkPaths(List.of(path), input);
        }
        Table table = read(
                input,
                options.toReadOptions().withSymmetric(symmetric).withComplex(field == Field.COMPLEX),
                terminal,
                job);
        if (path == null) {
            EntryWriter.writeCsv(table, layout, terminal.out(), job);
        } else {
            job.progress("writing " + output);
            EntryWriter.write(table, path, layout, job);
        }
        terminal.note("Read " + table.description() + ".");
        if (losesLabels(table)) {
            terminal.note("note: " + output
                    + " cannot hold labels, so it has their positions; .csv, .xlsx, .npz and .mat keep them");
        }
        return ExitCode.OK;
    }

    private boolean losesLabels(Table table) {
        Format format = Format.ofFile(output);
        boolean positionsOnly = format == Format.NPY || format == Format.TOOLBOX;
        for (Mode mode : table.modes()) {
            if (!mode.isOneToSize() && (positionsOnly || (format == Format.TNS && !mode.isNumbered()))) {
                return true;
            }
        }
        return false;
    }
}
