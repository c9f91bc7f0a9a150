package io.github.rankone.io.internal.result;

import io.github.rankone.Certificate;
import io.github.rankone.Entry;
import io.github.rankone.Field;
import io.github.rankone.Loss;
import io.github.rankone.Outcome;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.Suspect;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.internal.model.Names;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.model.Refutation;
import io.github.rankone.internal.model.Undecided;
import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rebuilds a result from its JSON document, and refuses one whose parts do not fit together. */
final class ResultDecoder {
    private final JsonInput json;
    private final List<Mode> modes;
    private final ReadSettings input;

    /** The lines of the cited entries, which take their positions from the order in which they are read. */
    private final IntList lines = new IntList();

    static TableResult read(JsonInput json) {
        return new ResultDecoder(json).result();
    }

    private ResultDecoder(JsonInput json) {
        this.json = json;
        int format = json.get("format").count();
        if (format == ResultFile.FORMAT && json.has("triangles")) {
            throw Fault.BAD_RESULT_FILE.refusal(
                    "it holds reserves, and no factors of a table; rankone reserve --fill writes the cells, and rankone verify checks the file");
        }
        if (format < ResultFile.FIRST_FORMAT || format > ResultFile.LATEST_FORMAT) {
            throw ResultFile.laterFormat(format);
        }
        modes = json.get("modes").map(ResultDecoder::mode);
        ReadSettings options = ReadSettings.DEFAULTS;
        for (String key : List.of("input", "moreInput")) {
            for (String flag : json.has(key) ? json.get(key).keys() : List.<String>of()) {
                options = options.with(flag, json.get(key).get(flag).map(JsonInput::text));
            }
        }
        input = options.withStructure(
                        json.has("structure")
                                ? json.get("structure").constant(Structure.class)
                                : Columns.structure(json.get("symmetric").flag()))
                .withComplex(json.get("field").constant(Field.class) == Field.COMPLEX);
        Entries.checkShape(shape(), input.structure());
    }

    private static Mode mode(JsonInput json) {
        String name = json.get("name").text();
        int size = json.get("size").count();
        JsonInput labels = json.get("labels");
        if (!labels.exists()) {
            return Mode.numbered(name, size);
        }
        List<String> texts = labels.map(JsonInput::label);
        if (texts.size() != size || new HashSet<>(texts).size() != size) {
            throw labels.wrong(size + " different labels");
        }
        if (json.has("columns")) {
            List<Mode> parts = json.get("columns").map(ResultDecoder::mode);
            if (!texts.stream()
                    .map(CellSpace::split)
                    .allMatch(split -> split.size() == parts.size()
                            && IntStream.range(0, parts.size())
                                    .allMatch(at -> parts.get(at).indexOf(split.get(at)) >= 0))) {
                throw labels.wrong("combinations of the labels of its columns");
            }
            return Mode.combined(parts, texts);
        }
        return labels.map(JsonInput::isText).contains(true)
                ? Mode.labelled(name, texts)
                : Mode.identifiers(
                        name, texts.stream().mapToLong(Mode::wholeNumber).toArray());
    }

    private int[] shape() {
        return modes.stream().mapToInt(Mode::size).toArray();
    }

    private TableResult result() {
        TableResult.Answer answer = json.has("groups")
                ? groups()
                : json.get("method").text().equals("impute")
                        ? imputation()
                        : switch (json.get("status").text()) {
                            case "completed" -> exact(completion());
                            case "infeasible" -> exact(refutation());
                            case "fitted" -> new FitDecoder(json, this).read(input.covariates());
                            case "inconclusive" ->
                                json.has("fit")
                                        ? new TableResult.FailedFit(
                                                json.get("fit").get("loss").constant(Loss.class),
                                                json.get("reason").text())
                                        : exact(new Undecided(json.get("reason").text(), passingTolerance()));
                            default -> throw json.get("status").wrong("completed, infeasible, inconclusive or fitted");
                        };
        return new TableResult(
                json.get("method").text(),
                modes,
                input,
                lines::get,
                answer,
                DiagnosticsCodec.read(json),
                components(),
                null);
    }

    private int @Nullable [][] components() {
        JsonInput lists = json.get("components");
        int[][] components = lists.map(mode -> mode.allBelow(Integer.MAX_VALUE)).toArray(int[][]::new);
        if (components.length > 0
                && !Arrays.equals(
                        Arrays.stream(components).mapToInt(mode -> mode.length).toArray(), shape())) {
            throw lists.wrong("one number for each label");
        }
        return lists.exists() ? components : null;
    }

    private TableResult.Answer imputation() {
        return switch (json.get("status").text()) {
            case "imputed" -> ImputeCodec.read(json, modes);
            case "inconclusive" ->
                new TableResult.FailedImputation(json.get("reason").text());
            default -> throw json.get("status").wrong("imputed or inconclusive");
        };
    }

    private TableResult.Grouped groups() {
        List<Mode> by = json.get("by").map(ResultDecoder::mode);
        List<List<String>> labels =
                json.get("groups").map(group -> group.get("labels").map(JsonInput::label));
        List<TableResult> results = json.get("groups").map(group -> read(group.get("result")));
        List<Mode> columns = new CellSpace(modes).columns();
        if (labels.isEmpty()
                || new HashSet<>(labels).size() < labels.size()
                || !labels.stream()
                        .allMatch(each -> each.size() == by.size()
                                && IntStream.range(0, by.size())
                                        .allMatch(at -> by.get(at).indexOf(each.get(at)) >= 0))
                || !results.stream()
                        .allMatch(result -> isWithin(result.columns(), columns)
                                && result.isImputation()
                                        == json.get("method").text().equals("impute")
                                && result.input().covariates().equals(input.covariates()))) {
            throw json.get("groups").wrong("different groups with the labels and covariates of the whole");
        }
        TableResult.Grouped grouped = new TableResult.Grouped(by, labels, results);
        if (!new TableResult("", modes, input, lines::get, grouped)
                .status()
                .equals(json.get("status").text())) {
            throw json.get("status").wrong("that of its groups");
        }
        return grouped;
    }

    private static boolean isWithin(List<Mode> own, List<Mode> all) {
        return own.size() == all.size()
                && IntStream.range(0, own.size())
                        .allMatch(at -> own.get(at).labels().stream()
                                .allMatch(label -> all.get(at).indexOf(label) >= 0));
    }

    private TableResult.Exact exact(Outcome outcome) {
        JsonInput relaxation = json.get("relaxation");
        MethodTrace trace = new MethodTrace(
                relaxation.exists() ? relaxation(relaxation) : null,
                json.has("solutionDimension")
                        ? OptionalInt.of(json.get("solutionDimension").count())
                        : OptionalInt.empty(),
                json.get("attempts")
                        .map(one -> new MethodTrace.Attempt(
                                one.get("method").text(),
                                one.get("status").text(),
                                one.get("reason").text())));
        return new TableResult.Exact(outcome, precision(), trace);
    }

    private Precision precision() {
        Settings settings =
                Settings.defaults().withTolerance(json.get("tolerance").number());
        JsonInput rounding = json.get("rounding");
        if (rounding.exists()) {
            settings = rounding.has("decimals")
                    ? settings.withDecimals((int) rounding.get("decimals").number())
                    : settings.withDigits(rounding.get("digits").count());
        }
        return Precision.of(settings);
    }

    private static MethodTrace.Relaxation relaxation(JsonInput json) {
        return new MethodTrace.Relaxation(
                json.get("status").text(),
                json.get("objective").numberOrNaN(),
                json.get("rank").count(),
                json.get("order").count(),
                json.get("iterations").count(),
                json.get("spectrum").map(JsonInput::number).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray());
    }

    private Completion completion() {
        return new Completion(
                factors(), determinacy(), uniqueness(), json.get("residual").number());
    }

    Determinacy determinacy() {
        return StatusCodec.determinacy(json.get("statuses"), shape(), input.structure());
    }

    Factors factors() {
        List<JsonInput> vectors = json.get("factors").map(vector -> vector);
        if (vectors.size() != modes.size()) {
            throw json.get("factors").wrong("one list for each mode");
        }
        double[][][] parts = new double[input.complex() ? 2 : 1][modes.size()][];
        for (int part = 0; part < parts.length; part++) {
            for (int mode = 0; mode < modes.size(); mode++) {
                parts[part][mode] = vectors.get(mode).numbers(modes.get(mode).size(), part);
            }
        }
        Factors factors = Factors.of(
                parts[0], input.complex() ? parts[1] : null, json.get("scale").number(), input.structure());
        for (int mode = 1; mode < input.sharing(modes.size()); mode++) {
            if (!isSame(parts[0][mode], factors.realVector(mode))
                    || (input.complex() && !isSame(parts[1][mode], factors.imaginaryVector(mode)))) {
                throw json.get("factors")
                        .wrong("lists that follow from the first, since the result is " + Names.of(input.structure()));
            }
        }
        return factors;
    }

    private static boolean isSame(double[] first, double[] second) {
        return IntStream.range(0, first.length).allMatch(index -> first[index] == second[index]);
    }

    Uniqueness uniqueness() {
        JsonInput count = json.get("uniqueness").get("count");
        Uniqueness uniqueness = new Uniqueness(
                json.get("uniqueness").get("freeParameters").whole().longValue(),
                count.exists() ? Optional.of(count.whole()) : Optional.empty());
        if (json.get("uniqueness").get("unique").flag() != uniqueness.unique()) {
            throw json.get("uniqueness").get("unique").wrong("true just if the count is 1");
        }
        return uniqueness;
    }

    private Refutation refutation() {
        JsonInput certificate = json.get("certificate");
        List<Certificate.Term> terms = certificate
                .get("entries")
                .map(term -> new Certificate.Term(entry(term), term.get("power").number()));
        return new Refutation(
                new Certificate(certificate.get("kind").constant(Certificate.Kind.class), terms),
                json.get("suspects").map(this::suspect),
                passingTolerance());
    }

    private OptionalDouble passingTolerance() {
        JsonInput tolerance = json.get("passingTolerance");
        return tolerance.exists() ? OptionalDouble.of(tolerance.number()) : OptionalDouble.empty();
    }

    Suspect suspect(JsonInput suspect) {
        JsonInput expected = suspect.get("expected");
        return expected.exists()
                ? new Suspect(entry(suspect), expected.part(0), expected.part(1))
                : new Suspect(entry(suspect), Double.NaN, 0);
    }

    List<Integer> index(JsonInput cell) {
        List<String> labels = cell.map(JsonInput::label);
        List<Integer> index = new ArrayList<>();
        for (int mode = 0; mode < Math.min(labels.size(), modes.size()); mode++) {
            index.add(modes.get(mode).indexOf(labels.get(mode)));
        }
        if (labels.size() != modes.size() || index.contains(Mode.ABSENT)) {
            throw cell.wrong("one known label for each mode");
        }
        return index;
    }

    Entry entry(JsonInput entry) {
        List<Integer> index = index(entry.get("index"));
        lines.add(entry.get("line").exists() ? entry.get("line").count() : 0);
        return new Entry(
                lines.size() - 1,
                index,
                entry.get("value").part(0),
                entry.get("value").part(1));
    }
}
