package io.github.rankone.cli;

import io.github.rankone.Field;
import io.github.rankone.Settings;
import io.github.rankone.io.InputException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What each given value stands for. */
final class PrecisionOptions {
    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description =
                    "The largest relative error allowed at a given entry; by default 1e-9, or as in a saved result.")
    private @Nullable Double tolerance;

    @Option(
            names = "--decimals",
            paramLabel = "N",
            description = "The values are rounded to N decimals; the cells then get bounds.")
    private @Nullable Integer decimals;

    @Option(names = "--digits", paramLabel = "N", description = "The same for N significant digits.")
    private @Nullable Integer digits;

    boolean given() {
        return tolerance != null || decimals != null || digits != null;
    }

    /** These settings, with the option that was given in place of their own tolerance or rounding. */
    Settings applyTo(Settings settings, boolean cumulative) {
        if (Stream.of(tolerance, decimals, digits).filter(Objects::nonNull).count() > 1) {
            throw new InputException(
                    "give one of --tolerance, --decimals and --digits, since each says how exact the values are");
        }
        if (tolerance != null) {
            return BaseCommand.checked("--tolerance", (double) tolerance, settings::withTolerance);
        }
        String option = decimals != null ? "--decimals" : "--digits";
        if (given() && settings.field() == Field.COMPLEX) {
            throw new InputException(option + " is for real values; with --field complex, use --tolerance");
        }
        if (given() && cumulative) {
            throw new InputException(
                    option + " cannot go with --cumulative, since differences of rounded values are less"
                            + " exact than they; running totals of a rank-1 table have rank 1 too, so leave out --cumulative");
        }
        if (decimals != null) {
            return BaseCommand.checked(option, decimals, settings::withDecimals);
        }
        return digits == null ? settings : BaseCommand.checked(option, digits, settings::withDigits);
    }
}
