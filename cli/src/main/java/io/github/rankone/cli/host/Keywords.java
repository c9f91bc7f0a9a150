package io.github.rankone.cli.host;

import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewords messages for Python or R, where an option is a keyword and a command is a function. Text in double quotes is the user's, and stays. */
public final class Keywords {

    private static final Pattern OPTION = Pattern.compile(
            "\"[^\"\\n]*\"|\\brankone (?<command>complete|fit|impute|reserve|suggest|predict)\\b(?<files> RESULT CELLS(?: --data FILE)?)?"
                    + "|(?<before>pass |mean: | )?'?(?<![\\w-])--(?<name>[a-z][a-z-]*)(?:=[^'\\s]*)?'?(?: (?<next>\"[^\"\\n]*\"|'[^'\\n]*'|[^\\s;\"]*[^\\s;.,)\"]))?");

    /** The values that are plain words. */
    private static final Set<String> CHOICES = Set.of(
            "log",
            "poisson",
            "gamma",
            "tweedie",
            "squares",
            "real",
            "complex",
            "long",
            "wide",
            "bare",
            "fill",
            "none",
            "sqrt",
            "comma",
            "point",
            "year",
            "quarter",
            "month",
            "algebraic",
            "iterative",
            "nuclear",
            "moment",
            "cascade");

    /** After "pass --option", these go on with the sentence, and any other word is the option's value. */
    private static final Set<String> CONNECTIVES =
            Set.of("to", "if", "and", "or", "too", "for", "in", "with", "as", "the", "a");

    private final boolean python;
    private final Predicate<String> isFlag;

    /** The test says whether an option, with its dashes, takes no value. */
    public Keywords(boolean python, Predicate<String> isFlag) {
        this.python = python;
        this.isFlag = isFlag;
    }

    public String reword(String text) {
        Matcher match = OPTION.matcher(text);
        StringBuilder out = new StringBuilder();
        int from = 0;
        while (from < text.length() && match.find(from)) {
            out.append(text, from, match.start());
            from = match.end();
            if (match.group("command") != null) {
                boolean withData = String.valueOf(match.group("files")).contains("--data");
                out.append(match.group("command")).append(withData ? "(" + assignment("intervals", yes()) + ")" : "()");
            } else if (match.group("name") == null) {
                out.append(match.group());
            } else {
                String name = match.group("name");
                String next = match.group("next");
                String before = Objects.requireNonNullElse(match.group("before"), "");
                boolean flag = isFlag.test("--" + name);
                boolean valued = next != null
                        && !flag
                        && isValue(next, before.length() > 1 || text.lastIndexOf("You probably mean", from) >= 0);
                out.append(before)
                        .append(
                                flag
                                        ? flag(name)
                                        : valued
                                                ? valued(name, Objects.requireNonNull(next))
                                                : "`" + keyword(name) + "`");
                from = next == null || valued ? from : match.start("next") - 1;
            }
        }
        return out.append(text, from, text.length()).toString();
    }

    private static boolean isValue(String word, boolean advised) {
        return !word.startsWith("--")
                && (CHOICES.contains(word)
                        || word.matches("-?\\d.*|[\"'].*|.+[=,].+|[A-Z]+")
                        || (advised && !CONNECTIVES.contains(word)));
    }

    private String flag(String name) {
        return !name.equals("drop-incomplete")
                ? assignment(keyword(name), yes())
                : python ? "dropna=True" : "na.action = na.omit";
    }

    private String valued(String name, String word) {
        boolean literal = word.matches("-?[\\d.]+(e-?\\d+)?|\".*\"");
        return assignment(
                keyword(name),
                literal ? word : word.matches("FILE|COLUMN|N") ? "..." : "\"" + word.replaceAll("^'|'$", "") + "\"");
    }

    private static String keyword(String name) {
        return name.replace('-', '_');
    }

    private String yes() {
        return python ? "True" : "TRUE";
    }

    private String assignment(String keyword, String value) {
        return keyword + (python ? "=" : " = ") + value;
    }
}
