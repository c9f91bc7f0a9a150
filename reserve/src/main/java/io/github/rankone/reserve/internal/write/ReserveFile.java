package io.github.rankone.reserve.internal.write;

import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.internal.read.TableReader;
import io.github.rankone.io.internal.result.DiagnosticsCodec;
import io.github.rankone.io.internal.result.JsonInput;
import io.github.rankone.io.internal.result.JsonWriter;
import io.github.rankone.io.internal.result.ResultFile;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.reserve.Reserve;
import io.github.rankone.reserve.internal.method.Figures;
import io.github.rankone.reserve.internal.read.Request;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Reserves as JSON. Every later release must read what this one writes. */
public final class ReserveFile {
    private static final String METHOD = "chain-ladder";
    private static final int HEAD_BYTES = 200;

    /** The Poisson error comes from an iteration, whose last digits depend on the machine. */
    private static final double TOLERANCE = 1e-7;

    private final JsonWriter json;

    /** Without the sentences, whose wording may change, the figures of two releases can be compared. */
    private final boolean withWords;

    /** Whether the valuation date and the ages are written, which an early file cannot be held to. */
    private final boolean withDates;

    private ReserveFile(OutputStream out, boolean withWords, boolean withDates) throws IOException {
        this.withDates = withDates;
        json = JsonWriter.to(out);
        this.withWords = withWords;
    }

    public static void write(Study study, OutputStream out) throws IOException {
        new ReserveFile(out, true, !study.isEarly()).write(study);
    }

    private void write(Study study) throws IOException {
        json.object(() -> {
            json.key("format").whole(ResultFile.FORMAT);
            json.key("method").text(METHOD);
            if (withWords) {
                json.key("description").text(study.description());
                texts("notes", study.notes());
                texts("warnings", study.warnings());
                DiagnosticsCodec.write(study.diagnostics(), json);
                options("input", study.request().reading().asMap());
                options("options", study.request().written());
            }
            if (withDates) {
                if (study.valuation() == null) {
                    json.key("valuation").whole(null);
                } else {
                    json.key("valuation").text(study.valuation().toString());
                }
            }
            texts("by", study.by());
            json.key("triangles")
                    .rows(
                            study.reserves().size(),
                            at -> json.block(() -> triangle(study.reserves().get(at))));
        });
        json.finish();
    }

    private void triangle(Figures figures) throws IOException {
        texts("labels", figures.labels());
        if (withWords || withDates) {
            texts("ages", figures.ages());
        }
        numbers("developmentFactors", figures.developmentFactors());
        numbers("sigmas", figures.sigmas());
        json.key("origins")
                .rows(
                        figures.origins().size(),
                        at -> json.object(() -> {
                            json.key("origin").text(figures.origins().get(at).origin());
                            amounts(figures.origins().get(at));
                        }));
        json.key("total").object(() -> {
            amounts(figures.total());
            json.key("oneYearError").number(figures.oneYearError());
            json.key("poissonError").number(figures.poissonError());
        });
        List<Map.Entry<String, Double>> payments =
                List.copyOf(figures.payments().entrySet());
        json.key("payments")
                .rows(
                        payments.size(),
                        at -> json.object(() -> {
                            json.key("period").text(payments.get(at).getKey());
                            json.key("amount").number(payments.get(at).getValue());
                        }));
        Reserve.Distribution spread = figures.bootstrap().orElse(null);
        if (spread == null) {
            json.key("bootstrap").whole(null);
        } else {
            json.key("bootstrap").object(() -> {
                json.key("mean").number(spread.mean());
                json.key("standardDeviation").number(spread.standardDeviation());
                for (Map.Entry<String, Double> quantile : Figures.QUANTILES) {
                    json.key(quantile.getKey()).number(spread.quantile(quantile.getValue()));
                }
            });
        }
        if (withWords) {
            texts("reasons", figures.reasons());
            texts("warnings", figures.warnings());
        }
    }

    private void amounts(Reserve.Amounts amounts) throws IOException {
        json.key("latest").number(amounts.latest());
        json.key("ultimate").number(amounts.ultimate());
        json.key("reserve").number(amounts.reserve());
        json.key("mackError").number(amounts.mackError());
    }

    private void options(String key, Map<String, List<String>> options) throws IOException {
        json.key(key).object(() -> {
            for (Map.Entry<String, List<String>> option : options.entrySet()) {
                texts(option.getKey(), option.getValue());
            }
        });
    }

    private void texts(String key, List<String> texts) throws IOException {
        json.key(key).list(texts.size(), at -> json.text(texts.get(at)));
    }

    private void numbers(String key, List<Double> numbers) throws IOException {
        json.key(key).list(numbers.size(), at -> json.number(numbers.get(at)));
    }

    /** The key of the first figure in which they differ, or null. */
    public static @Nullable String difference(Study claimed, Study found) {
        return tree(claimed, !claimed.isEarly()).difference(tree(found, !claimed.isEarly()), TOLERANCE);
    }

    private static JsonInput tree(Study study, boolean withDates) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            new ReserveFile(bytes, false, withDates).write(study);
            return JsonInput.parse(new ByteArrayInputStream(bytes.toByteArray()));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    public static boolean isAt(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = Format.isGzipped(file.toString()) ? new GZIPInputStream(raw) : raw) {
            return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8)
                    .matches("(?s).*\"method\"\\s*:\\s*\"" + METHOD + "\".*");
        } catch (IOException unreadable) {
            return false;
        }
    }

    public static Study read(Path file) {
        return ResultFile.read(TableReader.local(file), ReserveFile::decode);
    }

    private static Study decode(JsonInput json) {
        int format = json.get("format").count();
        if (format > ResultFile.FORMAT) {
            throw ResultFile.laterFormat(format);
        }
        if (!json.get("method").text().equals(METHOD)) {
            throw json.get("method").wrong(METHOD);
        }
        ReadOptions reading = ReadOptions.defaults();
        for (String option : json.get("input").keys()) {
            reading = reading.withOption(
                    option, textsOf(json.get("input"), option).toArray(String[]::new));
        }
        JsonInput options = json.get("options");
        return new Study(
                "",
                json.get("description").text(),
                json.get("valuation").exists() ? date(json.get("valuation")) : null,
                textsOf(json, "by"),
                Request.of(
                        reading,
                        options.keys().stream()
                                .collect(Collectors.toMap(option -> option, option -> textsOf(options, option)))),
                List.copyOf(json.get("triangles").map(ReserveFile::figures)),
                textsOf(json, "notes"),
                textsOf(json, "warnings"),
                DiagnosticsCodec.read(json),
                List.of());
    }

    private static LocalDate date(JsonInput json) {
        try {
            return LocalDate.parse(json.text());
        } catch (DateTimeParseException noDate) {
            throw json.wrong("a date");
        }
    }

    private static Figures figures(JsonInput json) {
        JsonInput total = json.get("total");
        Map<String, Double> payments = new LinkedHashMap<>();
        json.get("payments")
                .map(payment -> payment)
                .forEach(payment -> payments.put(
                        payment.get("period").text(), payment.get("amount").numberOrNaN()));
        return new Figures(
                textsOf(json, "labels"),
                textsOf(json, "ages"),
                List.copyOf(json.get("developmentFactors").map(JsonInput::numberOrNaN)),
                List.copyOf(json.get("sigmas").map(JsonInput::numberOrNaN)),
                List.copyOf(json.get("origins")
                        .map(origin -> line(origin.get("origin").text(), origin))),
                line("total", total),
                total.get("oneYearError").numberOrNaN(),
                total.get("poissonError").numberOrNaN(),
                Collections.unmodifiableMap(payments),
                Optional.of(json.get("bootstrap")).filter(JsonInput::exists).map(ReserveFile::spread),
                textsOf(json, "reasons"),
                textsOf(json, "warnings"));
    }

    private static Reserve.Amounts line(String origin, JsonInput json) {
        return new Figures.Line(
                origin,
                json.get("latest").numberOrNaN(),
                json.get("ultimate").numberOrNaN(),
                json.get("reserve").numberOrNaN(),
                json.get("mackError").numberOrNaN());
    }

    private static Reserve.Distribution spread(JsonInput json) {
        Map<Double, Double> quantiles = Figures.QUANTILES.stream()
                .collect(Collectors.toMap(
                        Map.Entry::getValue,
                        quantile -> json.get(quantile.getKey()).numberOrNaN()));
        return new Figures.Spread(
                json.get("mean").numberOrNaN(),
                json.get("standardDeviation").numberOrNaN(),
                probability -> quantiles.getOrDefault(probability, Double.NaN));
    }

    private static List<String> textsOf(JsonInput json, String key) {
        return List.copyOf(json.get(key).map(JsonInput::text));
    }
}
