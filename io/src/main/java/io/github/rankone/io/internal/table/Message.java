package io.github.rankone.io.internal.table;

import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.InputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A diagnostic with what it takes to word it. In the wording, {line}, {column} and {label} stand for the place, and {0},
 * {1} and so on for the figures. A text is quoted and a collection is listed, unless ! follows, as in {0!}.
 *
 * @param lineNumber 0 for none
 * @param likely words of the command line that are probably meant; often none
 */
public record Message(
        String code,
        Severity severity,
        String wording,
        List<?> figures,
        int lineNumber,
        @Nullable String columnName,
        @Nullable String labelText,
        List<String> likely)
        implements Diagnostic, Serializable {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)(!?)}");
    private static final Pattern OPTION = Pattern.compile("--[a-z][a-z-]+");

    public static Message of(Code code, Severity severity, String wording, Object... figures) {
        return new Message(code.id(), severity, wording, List.of(figures), 0, null, null, List.of());
    }

    public Message onLine(int line) {
        return new Message(code, severity, wording, figures, line, columnName, labelText, likely);
    }

    public Message inColumn(String column) {
        return new Message(code, severity, wording, figures, lineNumber, column, labelText, likely);
    }

    public Message about(String label) {
        return new Message(code, severity, wording, figures, lineNumber, columnName, label, likely);
    }

    public Message settledBy(String... words) {
        return new Message(code, severity, wording, figures, lineNumber, columnName, labelText, List.of(words));
    }

    public InputException refusal() {
        return new InputException(this, likely);
    }

    /** Whether a diagnostic has one of these codes. */
    public static boolean is(Diagnostic diagnostic, Code... codes) {
        return Arrays.stream(codes).anyMatch(code -> code.id().equals(diagnostic.code()));
    }

    /** The messages of one severity. */
    public static List<String> texts(List<? extends Diagnostic> diagnostics, Severity severity) {
        return diagnostics.stream()
                .filter(each -> each.severity() == severity)
                .map(Diagnostic::message)
                .toList();
    }

    @Override
    public String message() {
        return PLACEHOLDER.matcher(wording).replaceAll(place -> {
            Object figure = switch (place.group(1)) {
                case "line" -> lineNumber;
                case "column" -> String.valueOf(columnName);
                case "label" -> String.valueOf(labelText);
                default -> figures.get(Integer.parseInt(place.group(1)));
            };
            return Matcher.quoteReplacement(
                    figure instanceof Collection<?> items
                            ? Messages.list(items.stream().map(String::valueOf).toList())
                            : figure instanceof String text && place.group(2).isEmpty()
                                    ? Messages.quote(text)
                                    : figure.toString());
        });
    }

    @Override
    public OptionalInt line() {
        return lineNumber > 0 ? OptionalInt.of(lineNumber) : OptionalInt.empty();
    }

    @Override
    public Optional<String> column() {
        return Optional.ofNullable(columnName);
    }

    @Override
    public Optional<String> label() {
        return Optional.ofNullable(labelText);
    }

    @Override
    public List<String> options() {
        return !likely.isEmpty()
                ? likely
                : OPTION.matcher(wording)
                        .results()
                        .map(MatchResult::group)
                        .distinct()
                        .toList();
    }
}
