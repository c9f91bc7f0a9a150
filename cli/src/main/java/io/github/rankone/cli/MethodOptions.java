package io.github.rankone.cli;

import io.github.rankone.Field;
import io.github.rankone.PartialTensor;
import io.github.rankone.Settings;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Layout;
import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.Output;
import io.github.rankone.io.Result;
import io.github.rankone.io.Table;
import io.github.rankone.relax.Attempt;
import io.github.rankone.relax.MethodResult;
import io.github.rankone.relax.Relaxation;
import io.github.rankone.relax.RelaxationSettings;
import io.github.rankone.relax.Relaxations;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Chooses and runs a method of completion. */
final class MethodOptions {
    enum Method {
        ALGEBRAIC,
        ITERATIVE,
        NUCLEAR,
        MOMENT,
        CASCADE
    }

    private static final int SPECTRUM_LENGTH = 50;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "algebraic (the default), or the paper's iterative, nuclear, moment or cascade.")
    private Method method = Method.ALGEBRAIC;

    @Option(
            names = "--pivot",
            paramLabel = "I,J",
            description = "The two labels at which the paper's matrix is 1; by default the largest entry's.")
    private @Nullable String pivot;

    @Option(names = "--max-order", paramLabel = "N", description = "The highest order of the moment hierarchy.")
    private @Nullable Integer maxOrder;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the moment relaxation's objective.")
    private @Nullable Long seed;

    @Option(
            names = "--write-sdpa",
            paramLabel = "FILE",
            description = "Write the relaxation in SDPA format, for other solvers.")
    @Nullable
    Path sdpa;

    @Option(
            names = "--write-matrix",
            paramLabel = "FILE",
            description = "Write the relaxation's optimal matrix, in the format of the extension.")
    @Nullable
    Path matrix;

    private final List<String> written = new ArrayList<>();

    String name() {
        return name(method);
    }

    private static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Refuses an option that the method would ignore. */
    void check(Settings settings) {
        boolean relaxes = method != Method.ALGEBRAIC && method != Method.ITERATIVE;
        if (method != Method.ALGEBRAIC
                && (settings.decimals().isPresent() || settings.digits().isPresent())) {
            throw new InputException("--decimals and --digits need the algebraic method, not " + name());
        }
        if (method != Method.ALGEBRAIC && settings.field() == Field.COMPLEX) {
            throw new InputException("--field complex needs the algebraic method, not " + name());
        }
        if (!relaxes && (sdpa != null || matrix != null)) {
            throw new InputException(
                    (sdpa != null ? "--write-sdpa" : "--write-matrix") + " needs --method nuclear, moment or cascade");
        }
        if (method == Method.ALGEBRAIC && (pivot != null || maxOrder != null)) {
            throw new InputException((pivot != null ? "--pivot" : "--max-order")
                    + " belongs to the paper's methods; choose one with --method");
        }
        if (matrix != null) {
            Output.CELLS.checkName(matrix);
        }
    }

    /** A sentence for each file that {@link #solve} wrote. */
    List<String> written() {
        return written;
    }

    Result solve(Table table, Settings settings, Terminal terminal) {
        if (method == Method.ALGEBRAIC) {
            return table.complete(settings);
        }
        MethodResult result = BaseCommand.checked(
                "--method " + name(), relaxationSettings(table, settings), chosen -> switch (method) {
                    case ITERATIVE -> Relaxations.iterative(table.tensor(), chosen);
                    case NUCLEAR -> Relaxations.nuclear(table.tensor(), chosen);
                    case MOMENT -> Relaxations.moment(table.tensor(), chosen);
                    default -> Relaxations.cascade(table.tensor(), chosen);
                });
        Relaxation relaxation = result.relaxation().orElse(null);
        if (relaxation != null) {
            write(relaxation, terminal);
        } else if (sdpa != null || matrix != null) {
            terminal.note("note: no relaxation was solved, so " + (sdpa == null ? matrix : sdpa) + " was not written");
        }
        List<MethodTrace.Attempt> attempts = new ArrayList<>();
        for (Attempt attempt : result.attempts()) {
            attempts.add(new MethodTrace.Attempt(name(attempt.method()), name(attempt.status()), attempt.reason()));
        }
        MethodTrace trace =
                new MethodTrace(relaxation == null ? null : summary(relaxation), result.solutionDimension(), attempts);
        return table.resultOf(name(), result.outcome(), trace, settings);
    }

    private RelaxationSettings relaxationSettings(Table table, Settings settings) {
        RelaxationSettings chosen = RelaxationSettings.of(settings);
        if (seed != null) {
            chosen = chosen.withSeed(seed);
        }
        if (maxOrder != null) {
            chosen = BaseCommand.checked(
                    "--max-order", chosen, given -> given.withMaxOrder(Objects.requireNonNull(maxOrder)));
        }
        if (pivot != null) {
            String[] labels = pivot.split(",", -1);
            if (labels.length != 2 || table.modes().size() < 2) {
                throw new InputException("--pivot takes a label of each of the first two modes, as in 1,3");
            }
            chosen = chosen.withPivot(indexOf(labels[0], table, 0), indexOf(labels[1], table, 1));
        }
        return chosen;
    }

    private static int indexOf(String label, Table table, int mode) {
        int index = table.labels(mode).indexOf(label.strip());
        if (index < 0) {
            throw new InputException("--pivot: " + table.modes().get(mode) + " has no label \"" + label + "\"");
        }
        return index;
    }

    private void write(Relaxation relaxation, Terminal terminal) {
        if (sdpa != null) {
            Output.write(sdpa, out -> {
                Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
                relaxation.writeSdpa(text);
                text.flush();
            });
            written.add("Wrote the relaxation to " + sdpa + ".");
        }
        double[][] optimum = matrix == null ? new double[0][] : relaxation.matrix();
        if (matrix != null && optimum.length > 0) {
            Table.of(PartialTensor.of(optimum)).write(matrix, Layout.WIDE, Settings.defaults());
            written.add("Wrote its optimal matrix to " + matrix + ".");
        } else if (matrix != null) {
            terminal.note("note: the relaxation has no optimal matrix, so " + matrix + " was not written");
        }
    }

    private static MethodTrace.Relaxation summary(Relaxation relaxation) {
        double[] spectrum = relaxation.spectrum();
        return new MethodTrace.Relaxation(
                name(relaxation.status()),
                relaxation.objective(),
                relaxation.rank(),
                relaxation.order(),
                relaxation.iterations(),
                Arrays.copyOf(spectrum, Math.min(spectrum.length, SPECTRUM_LENGTH)));
    }
}
