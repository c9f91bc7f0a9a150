package io.github.rankone.io.internal.result;

import io.github.rankone.internal.model.Names;
import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.internal.table.Message;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The key "diagnostics" of a result of any kind. */
public final class DiagnosticsCodec {
    private static final String KEY = "diagnostics";

    private DiagnosticsCodec() {}

    /** Writes nothing for null, so that a file of an earlier release is saved again as it was. */
    public static void write(@Nullable List<Diagnostic> diagnostics, JsonWriter json) throws IOException {
        if (diagnostics != null) {
            json.key(KEY).rows(diagnostics.size(), at -> json.object(() -> write(diagnostics.get(at), json)));
        }
    }

    private static void write(Diagnostic one, JsonWriter json) throws IOException {
        json.key("code").text(one.code());
        json.key("severity").text(Names.of(one.severity()));
        json.key("message").text(one.message());
        if (one.line().isPresent()) {
            json.key("line").whole(one.line().getAsInt());
        }
        if (one.column().isPresent()) {
            json.key("column").text(one.column().get());
        }
        if (one.label().isPresent()) {
            json.key("label").text(one.label().get());
        }
        if (!one.options().isEmpty()) {
            json.key("options")
                    .list(one.options().size(), at -> json.text(one.options().get(at)));
        }
    }

    /** Null if the result has no such key. */
    public static @Nullable List<Diagnostic> read(JsonInput result) {
        return !result.has(KEY)
                ? null
                : List.copyOf(result.get(KEY)
                        .map(one -> new Message(
                                one.get("code").text(),
                                one.get("severity").constant(Diagnostic.Severity.class),
                                "{0!}",
                                List.of(one.get("message").text()),
                                one.has("line") ? one.get("line").count() : 0,
                                one.has("column") ? one.get("column").text() : null,
                                one.has("label") ? one.get("label").text() : null,
                                one.get("options").map(JsonInput::text))));
    }
}
