package io.github.rankone.cli;

import io.github.rankone.cli.experiment.PaperTable;
import io.github.rankone.cli.experiment.SuccessChart;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.write.AtomicFile;
import io.github.rankone.relax.internal.experiment.SuccessCurve;
import io.github.rankone.relax.internal.experiment.Trials;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "experiment",
        description = "Repeat one of the paper's tables, and print our figures beside its own.",
        footer = "  rankone experiment nuclear --sizes 3,4,5")
final class ExperimentCommand extends BaseCommand {
    private static final int LARGEST_SIZE = 1000;

    @Parameters(
            paramLabel = "NAME",
            description = {
                "least-squares: the relaxation of degree 6 against the quadratic one.",
                "nuclear: the least density at which the nuclear norm recovers 90%% of random tensors.",
                "symmetric: the same for symmetric tensors.",
                "iterative: the times of the iterative formula."
            })
    private String name = "";

    @Option(
            names = "--sizes",
            split = ",",
            paramLabel = "N",
            description =
                    "The sizes n of the n x n x n tensors; by default the paper's, except that least-squares takes 4 only on request.")
    private @Nullable List<Integer> sizes;

    @Option(
            names = "--instances",
            paramLabel = "N",
            description = "Random tensors for each figure; by default 20. least-squares takes one.")
    private int instances = 20;

    @Option(
            names = "--distribution",
            paramLabel = "KIND",
            description = "The factors: uniform (the default), normal, positive or signed, as in generate.")
    private Instances.Distribution distribution = Instances.Distribution.UNIFORM;

    @Option(names = "--seed", paramLabel = "N", description = "The seed; by default 1.")
    private long seed = 1;

    @Option(names = "--csv", description = "Print CSV instead of text.")
    private boolean csv;

    @Option(
            names = "--svg",
            paramLabel = "FILE",
            description = "For nuclear and symmetric, draw the success rate against the density.")
    private @Nullable Path svg;

    @Override
    protected int run(Terminal terminal) throws IOException {
        Trials trials = new Trials(settings(), new Job(settings()), seed, distribution);
        List<SuccessCurve> curves = new ArrayList<>();
        boolean symmetric = name.equals("symmetric");
        PaperTable table = switch (name) {
            case "least-squares" -> PaperTable.leastSquares(trials);
            case "nuclear", "symmetric" -> PaperTable.thresholds(symmetric, instances, trials, curves::add);
            case "iterative" -> PaperTable.iterative(instances, trials);
            default ->
                throw new InputException("the experiments are least-squares, nuclear, symmetric and iterative, not "
                        + Messages.quote(name));
        };
        List<Integer> chosen = sizes == null ? table.sizes() : sizes;
        check(chosen, symmetric || name.equals("nuclear"));
        terminal.print(table.heading(csv));
        for (int size : chosen) {
            terminal.print(List.of(table.row(size, csv)));
        }
        if (svg != null) {
            AtomicFile.write(
                    svg, out -> out.write(SuccessChart.draw(curves, symmetric).getBytes(StandardCharsets.UTF_8)));
            terminal.note("Wrote the chart to " + svg + ".");
        }
        return ExitCode.OK;
    }

    private void check(List<Integer> chosen, boolean hasChart) {
        if (chosen.isEmpty() || chosen.stream().anyMatch(size -> size < 2 || size > LARGEST_SIZE)) {
            throw new InputException("--sizes must be between 2 and " + LARGEST_SIZE);
        }
        if (instances < 1) {
            throw new InputException("--instances must be at least 1, not " + instances);
        }
        if (svg != null && !hasChart) {
            throw new InputException("--svg belongs to the experiments nuclear and symmetric");
        }
        if (svg != null && !svg.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
            throw new InputException("--svg writes SVG, so give it a name that ends in .svg");
        }
        checkPaths(Collections.singletonList(svg));
    }
}
