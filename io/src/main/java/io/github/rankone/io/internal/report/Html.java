package io.github.rankone.io.internal.report;

import io.github.rankone.io.internal.summary.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/** Builds markup. Tags and classes are ours; every text and attribute value is escaped. */
public final class Html {
    /** Messages may quote the input at any length. */
    private static final int MAX_TEXT = 20_000;

    private final StringBuilder out = new StringBuilder();
    private final Deque<String> open = new ArrayDeque<>();

    /** The attributes are names and values in turn. */
    public void open(String tag, String... attributes) {
        out.append('<').append(tag);
        for (int at = 0; at < attributes.length; at += 2) {
            out.append(' ').append(attributes[at]).append("=\"");
            text(attributes[at + 1]);
            out.append('"');
        }
        out.append('>');
        open.push(tag);
    }

    public void close() {
        out.append("</").append(open.pop()).append('>');
        if (open.size() < 3) {
            out.append('\n');
        }
    }

    public void element(String tag, String text, String... attributes) {
        open(tag, attributes);
        text(text);
        close();
    }

    /** Opens a section with its heading. */
    public void section(String id, String heading) {
        open("section", "id", id);
        element("h2", heading);
    }

    /** Nothing if there are no items. */
    public void list(List<String> items) {
        if (!items.isEmpty()) {
            open("ul");
            items.forEach(item -> element("li", item));
            close();
        }
    }

    /** The first column names the rows, and the others are numbers. */
    public void table(List<String> headings, List<List<String>> rows, String style) {
        open("div", "class", "scroll", "tabindex", "0");
        open("table", "class", style);
        open("thead");
        open("tr");
        headings.forEach(heading -> element("th", heading, "scope", "col"));
        close();
        close();
        open("tbody");
        for (List<String> row : rows) {
            open("tr");
            element("th", row.get(0), "scope", "row");
            row.stream().skip(1).forEach(number -> element("td", number));
            close();
        }
        close();
        close();
        close();
    }

    /** JSON for the script. No "<" is left in it, so no label can end the element. */
    void data(String id, String json) {
        open("script", "type", "application/json", "id", id);
        out.append(json.replace("<", "\\u003c"));
        close();
    }

    /** Inlines a file of this package. */
    public void resource(String name) {
        try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
            out.append(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void text(String text) {
        String safe = Wording.printable(text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) + "…" : text);
        for (int at = 0; at < safe.length(); at++) {
            switch (safe.charAt(at)) {
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '&' -> out.append("&amp;");
                case '"' -> out.append("&quot;");
                default -> out.append(safe.charAt(at));
            }
        }
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
