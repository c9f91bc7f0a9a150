package io.github.rankone.cli;

import io.github.rankone.Field;
import io.github.rankone.Settings;
import io.github.rankone.io.InputException;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Result;
import io.github.rankone.io.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "complete",
        description = "Find an exact rank-1 completion, or prove that none exists.",
        footer = "  rankone complete examples/benchmarks.csv --fill cells.csv -o result.json")
final class CompleteCommand extends BaseCommand {

    @Parameters(paramLabel = "FILE", description = "The given entries, or - for standard input.")
    private Path file = Path.of("");

    @Mixin
    private StructureOptions shared = new StructureOptions();

    @Option(
            names = "--field",
            paramLabel = "real|complex",
            description = "The numbers that the factors may hold; by default real.")
    private @Nullable Field field;

    @Option(names = "--by", paramLabel = "A,B", description = "Complete each group of rows on its own.")
    private @Nullable String by;

    @Mixin
    private PrecisionOptions precision = new PrecisionOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private MethodOptions method = new MethodOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    protected int run(Terminal terminal) throws IOException {
        Supplier<Settings> solving =
                () -> precision.applyTo(settings().withField(shared.field(field)), input.cumulative);
        method.check(solving.get());
        if (by != null && !method.name().equals("algebraic")) {
            throw new InputException("--by needs the algebraic method, not " + method.name());
        }
        if (shared.structure().isLinked() && !method.name().equals("algebraic")) {
            throw new InputException("linked modes need the algebraic method, not " + method.name());
        }
        output.checkPaths(file, method.sdpa, method.matrix);
        Table table = read(
                file,
                InputOptions.withList(input.applyTo(ReadOptions.defaults()), "by", by)
                        .withStructure(shared.structure())
                        .withField(shared.field(field)),
                terminal);
        output.checkSize(table);
        Result result = method.solve(table, table.suiting(solving.get()), terminal);
        return output.deliver(
                precision.given() ? result.withBounds() : result,
                table,
                file,
                method.written(),
                this::settings,
                terminal);
    }
}
