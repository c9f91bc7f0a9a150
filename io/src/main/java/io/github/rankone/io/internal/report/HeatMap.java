package io.github.rankone.io.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.github.rankone.Bounds;
import io.github.rankone.CellStatus;
import io.github.rankone.Structure;
import io.github.rankone.internal.bounds.CellBounds;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Names;
import io.github.rankone.internal.model.Product;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.ImputeFigures;
import io.github.rankone.io.internal.result.IndexedCells;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.summary.RoundingText;
import io.github.rankone.io.internal.summary.Wording;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.NumberText;
import io.github.rankone.io.internal.write.CellValue;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The table's section, and the data from which heat-map.js draws it. */
final class HeatMap {
    /** With more entries, a solve for each label in the window takes too long. */
    private static final int BOUNDED_ENTRIES = 50_000;

    private final PageContext context;
    private final TableResult result;
    private final boolean fitted;
    private final @Nullable IndexedCells cells;
    private final List<List<Integer>> wanted = new ArrayList<>();
    private final Window window;
    private final @Nullable Function<int[], Bounds> bounds;
    private final Map<List<Integer>, GivenCell> given;

    private HeatMap(PageContext context) {
        this.context = context;
        result = context.result();
        fitted = result.answer() instanceof FitFigures || result.answer() instanceof ImputeFigures;
        cells = result.hasCells() ? IndexedCells.of(result, null) : null;
        int rows = context.limits().rows();
        context.suspects().stream()
                .limit(1)
                .forEach(suspect -> wanted.add(suspect.entry().index()));
        context.terms().stream()
                .limit(rows)
                .forEach(term -> wanted.add(term.entry().index()));
        context.suspects().stream()
                .limit(rows)
                .forEach(suspect -> wanted.add(suspect.entry().index()));
        window = new Window(context.entries(), wanted, context.limits().cells());
        given = GivenCell.collect(context, window);
        bounds = boundsInWindow();
    }

    /** Exact bounds for a small window, and outer ones for a large one, unless the entries are too many for that. */
    private @Nullable Function<int[], Bounds> boundsInWindow() {
        CellBounds all = context.findings().rounding().bounds();
        if (all == null) {
            return null;
        }
        List<int[]> shown =
                Cells.all(window.shape()).stream().map(window::index).toList();
        boolean matrix = result.modes().size() == 2 && !result.input().symmetric();
        if (all.areExact(shown.size()) && shown.size() <= (matrix ? 2500 : 300)) {
            return all.among(shown);
        }
        if (matrix || context.entries().count() <= BOUNDED_ENTRIES) {
            context.omissions().add("The heat map has outer bounds; those of --fill FILE may be narrower.");
            return cell -> all.outer(cell, false);
        }
        context.omissions()
                .add(
                        "With so many entries the heat map has no bounds; rankone predict RESULT CELLS --data FILE gives them.");
        return null;
    }

    static void add(PageContext context) {
        new HeatMap(context).add();
    }

    private void add() {
        Html html = context.html();
        html.section("table", cells == null ? "The given entries" : "The table");
        List<String> notes = new ArrayList<>();
        if (context.findings().table().exposure() != null) {
            notes.add("Cells are rates per unit of exposure.");
        }
        if (result.input().symmetric()) {
            notes.add("The table is symmetric: an entry stands for all permutations of its labels.");
        }
        if (result.input().structure().isLinked()) {
            notes.add("The first two modes share one vector v, as "
                    + (result.input().structure() == Structure.RECIPROCAL ? "v[i] / v[j]." : "v[i]·conj(v[j])."));
        }
        if (!Arrays.equals(window.shape(), result.shape())) {
            notes.add("This is a part of the table: " + times(window.shape()) + " of its " + times(result.shape())
                    + " labels.");
            noteOmissions();
        }
        if (result.answer() instanceof FitFigures fit
                && fit.covariance() == null
                && !fit.model().isComplex()) {
            context.omissions()
                    .add(
                            "With so many labels the cells have no intervals here; rankone predict RESULT CELLS --data FILE gives them.");
        }
        if (result.answer() instanceof FitFigures fit && fit.covariance() != null) {
            notes.add(
                    "A cell's interval is for its fitted value. A new measurement also has noise of its own, and often lies outside it.");
        }
        if (result.answer() instanceof ImputeFigures) {
            notes.add("A cell's interval is for a new measurement of it, noise included.");
        }
        if (!notes.isEmpty()) {
            html.element("p", String.join(" ", notes), "class", "note");
        }
        html.resource("heat-map.html");
        html.data("cells", json());
        html.close();
    }

    private void noteOmissions() {
        context.omissions()
                .add("The heat map holds " + Wording.amount(Cells.count(window.shape())) + " of "
                        + Wording.amount(Cells.count(result.shape())) + " cells, around the first "
                        + (wanted.isEmpty() ? "" : "marked ")
                        + "entries." + (cells == null ? "" : " rankone predict gives any other cell."));
        if (!context.terms().isEmpty()) {
            long marked = context.terms().stream()
                    .filter(term -> given.containsKey(
                            window.key(context.entries().index(term.entry().position()))))
                    .count();
            if (marked < context.terms().size()) {
                context.omissions()
                        .add("It marks " + Wording.amount((double) marked) + " of the certificate's "
                                + Wording.amount(context.terms().size()) + " entries.");
            }
        }
    }

    private static String times(int[] shape) {
        return Arrays.stream(shape).mapToObj(Wording::amount).collect(Collectors.joining(" × "));
    }

    private String json() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeBooleanField("fitted", fitted);
            json.writeStringField("level", result.levelText());
            json.writeBooleanField("imputed", result.isImputation());
            json.writeBooleanField("complex", result.input().complex());
            json.writeArrayFieldStart("modes");
            for (int mode = 0; mode < result.modes().size(); mode++) {
                writeMode(json, mode);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("cells");
            int[] shape = window.shape();
            int[] place = new int[shape.length];
            do {
                writeCell(json, window.index(place));
            } while (Cells.advance(place, shape));
            json.writeEndArray();
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** The page opens on a slice that holds the first marked entry, or else the first entry. */
    private void writeMode(JsonGenerator json, int mode) throws IOException {
        Mode named = result.modes().get(mode);
        Entries entries = context.entries();
        int start = !wanted.isEmpty() ? wanted.get(0).get(mode) : entries.count() > 0 ? entries.indices(mode)[0] : 0;
        json.writeStartObject();
        json.writeStringField("name", Wording.printable(named.name()));
        json.writeNumberField("start", Math.max(0, window.place(mode, start)));
        json.writeArrayFieldStart("labels");
        for (int index : window.labels(mode)) {
            json.writeString(Wording.printable(named.label(index)));
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    /** The value of a cell that is not determined never reaches the page. */
    private void writeCell(JsonGenerator json, int[] index) throws IOException {
        CellValue cell = cells == null ? null : cells.cell(index);
        Product value = cell != null && cell.status() == CellStatus.DETERMINED ? cell.value() : null;
        GivenCell observations = given.get(window.key(index));
        Product observed = observations == null ? null : observations.value();
        json.writeStartObject();
        if (cell != null && value == null) {
            json.writeStringField("open", Names.of(cell.status()));
        }
        writeNumber(json, "value", value);
        if (value != null
                && cell != null
                && cell.extras().length > 0
                && Double.isFinite(cell.extras()[1] + cell.extras()[2])) {
            json.writeStringField("interval", brief(cell.extras()[1]) + " to " + brief(cell.extras()[2]));
            writeNumber(
                    json, "width", result.isImputation() ? Product.of(cell.extras()[2] - cell.extras()[1], 0) : null);
        }
        Bounds range = bounds == null ? null : bounds.apply(index);
        if (range != null && (value != null || Double.isFinite(range.upper()))) {
            json.writeStringField("bounds", String.join(" to ", RoundingText.ends(range)));
        }
        if (observations != null) {
            json.writeStringField("given", observations.text());
            writeNumber(json, "observed", observed);
            if (observations.cited > 0) {
                json.writeNumberField("cited", observations.cited);
            }
            if (observations.suspect != null) {
                json.writeStringField("suspect", observations.suspect);
            }
        }
        if (fitted && value != null && observed != null) {
            double residual = 100
                    * (result.input().complex()
                            ? observed.relativeError(value.real(), value.imaginary())
                            : (observed.real() - value.real()) / Math.abs(value.real()));
            if (Double.isFinite(residual)) {
                json.writeFieldName("residual");
                json.writeNumber(NumberText.rounded(Math.abs(residual) < 1e-6 ? 0 : residual, 3));
            }
        }
        json.writeEndObject();
    }

    private static String brief(double value) {
        return Wording.brief(Product.of(value, 0), true);
    }

    /** A number goes as its text and, unless it is 0, the decimal logarithm of its size, which any magnitude survives. A complex one adds its size as text and its phase in degrees. */
    private void writeNumber(JsonGenerator json, String name, @Nullable Product value) throws IOException {
        if (value == null) {
            return;
        }
        json.writeArrayFieldStart(name);
        json.writeString(Wording.brief(value, fitted));
        if (!value.isZero()) {
            double logarithm = Math.log10(Math.hypot(value.re(), value.im())) + value.exponent() * Math.log10(2);
            json.writeNumber(Math.rint(1000 * logarithm) / 1000);
            if (result.input().complex()) {
                json.writeString(
                        Wording.brief(new Product(Math.hypot(value.re(), value.im()), 0, value.exponent()), true));
                json.writeNumber(Math.rint(10 * Math.toDegrees(Math.atan2(value.im(), value.re()))) / 10);
            }
        }
        json.writeEndArray();
    }
}
