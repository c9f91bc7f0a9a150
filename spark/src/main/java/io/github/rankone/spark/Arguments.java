package io.github.rankone.spark;

import io.github.rankone.Field;
import io.github.rankone.Loss;
import io.github.rankone.Settings;
import io.github.rankone.io.table.InputException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The command line of {@link Main}. Throws {@link InputException} for bad usage.
 *
 * @param options the value of each option that is given, which for a switch is empty
 */
record Arguments(String command, String file, Map<String, String> options) {
    static final String USAGE = """
            Usage: spark-submit [SPARK OPTIONS] rankone-spark-all.jar complete|fit FILE [OPTIONS]
            FILE is a long table in Parquet or CSV: a file, a folder or a pattern.
              --format parquet|csv     by default csv for a name with .csv or .tsv, else parquet
              --delimiter CHAR         of CSV: a character or tab
              --modes A,B,C            the columns of labels; by default all that have no other use
              --value COLUMN           the column of values; by default the last that has no other use
              --missing TOKEN          one more marker of a missing value
              -o RESULT                save the result, to a path on the driver or to a URI
              --json                   print the result in place of the summary
              --time-limit SECONDS     give up after this long
              --quiet                  print no progress
            complete:
              --tolerance T            the largest relative error at an entry; by default 1e-9
              --field real|complex     the numbers that the factors may hold
            fit:
              --loss auto|log|poisson  what is minimised
              --weight COLUMN          the column of weights
              --exposure COLUMN        the column of exposures; cells are then rates""";

    private static final Set<String> SWITCHES = Set.of("--json", "--quiet");
    private static final Set<String> COMMON =
            Set.of("--format", "--delimiter", "--modes", "--value", "--missing", "-o", "--time-limit");
    private static final Map<String, Set<String>> BY_COMMAND =
            Map.of("complete", Set.of("--tolerance", "--field"), "fit", Set.of("--loss", "--weight", "--exposure"));

    static Arguments parse(List<String> words) {
        Deque<String> rest = new ArrayDeque<>(words);
        String command = rest.isEmpty() ? "" : rest.remove();
        Set<String> own = BY_COMMAND.get(command);
        if (own == null) {
            throw misuse("the first argument is complete or fit");
        }
        List<String> files = new ArrayList<>();
        Map<String, String> options = new HashMap<>();
        while (!rest.isEmpty()) {
            String word = rest.remove();
            String[] parts = word.split("=", 2);
            if (!word.startsWith("-")) {
                files.add(word);
            } else if (SWITCHES.contains(word)) {
                options.put(word, "");
            } else if (!COMMON.contains(parts[0]) && !own.contains(parts[0])) {
                throw misuse(command + " has no option " + InputException.quote(word) + " on Spark");
            } else if (parts.length == 1 && rest.isEmpty()) {
                throw misuse(word + " needs a value");
            } else if (options.put(parts[0], parts.length == 2 ? parts[1] : rest.remove()) != null) {
                throw misuse(parts[0] + " is given twice");
            }
        }
        if (files.size() != 1) {
            throw misuse(command + " takes one FILE, not " + files.size());
        }
        return new Arguments(command, files.get(0), options);
    }

    private static InputException misuse(String problem) {
        return new InputException(problem + "; see --help");
    }

    boolean has(String option) {
        return options.containsKey(option);
    }

    @Nullable
    String get(String option) {
        return options.get(option);
    }

    /** The option's value, which is one of the choices; by default the first. */
    String choice(String option, String... choices) {
        String given = options.getOrDefault(option, choices[0]);
        String word = given.toLowerCase(Locale.ROOT);
        if (!List.of(choices).contains(word)) {
            throw new InputException(
                    option + " takes " + String.join(" or ", choices) + ", not " + InputException.quote(given));
        }
        return word;
    }

    Loss loss() {
        return Loss.valueOf(choice("--loss", "auto", "log", "poisson").toUpperCase(Locale.ROOT));
    }

    Settings settings() {
        Settings settings = Settings.defaults()
                .withField(Field.valueOf(choice("--field", "real", "complex").toUpperCase(Locale.ROOT)));
        if (has("--tolerance")) {
            settings = settings.withTolerance(NumberFields.amount(get("--tolerance"), "tolerance"));
        }
        if (has("--time-limit")) {
            settings = settings.withTimeLimit(
                    Duration.ofNanos((long) (1e9 * NumberFields.amount(get("--time-limit"), "time limit"))));
        }
        return settings;
    }
}
