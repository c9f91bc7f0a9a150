package io.github.rankone.io.internal.result;

import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.impute.ImputeSettings;
import io.github.rankone.impute.Transform;
import io.github.rankone.impute.Validation;
import io.github.rankone.impute.internal.answer.Imputed;
import io.github.rankone.impute.internal.choice.Calibration;
import io.github.rankone.impute.internal.choice.Ensemble;
import io.github.rankone.impute.internal.choice.Gaps;
import io.github.rankone.impute.internal.choice.Links;
import io.github.rankone.impute.internal.choice.Reach;
import io.github.rankone.impute.internal.choice.Scale;
import io.github.rankone.impute.internal.choice.Search;
import io.github.rankone.impute.internal.model.TermSum;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Names;
import io.github.rankone.io.internal.table.Mode;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The keys of an imputation in a result file: "impute" for people and programs, and "models" and "links" for {@code predict}. */
final class ImputeCodec {

    private ImputeCodec() {}

    static void write(ImputeFigures figures, List<Mode> modes, JsonWriter json) throws IOException {
        Imputed model = figures.model();
        Validation validation = model.validation();
        List<String> ordered = figures.orderedModes(modes);
        json.key("impute").object(() -> {
            json.key("rank").whole(figures.rank());
            json.key("transform").text(Names.of(figures.transform()));
            json.key("orderedModes").list(ordered.size(), at -> json.text(ordered.get(at)));
            json.key("validation").object(() -> {
                json.key("entries").whole(validation.entries());
                json.key("error").number(validation.error());
                json.key("missingError").number(validation.missingError());
                json.key("rankOneError").number(validation.rankOneError());
                json.key("meanError").number(validation.meanError());
            });
            json.key("exact").flag(model.exact());
            json.key("entries").whole(figures.entries());
            json.key("misfit").number(figures.misfit());
            json.key("revision").whole(figures.revision());
            json.key("asked").object(() -> write(figures.asked(), json));
        });
        json.key("models").object(() -> write(model.ensemble(), json));
        List<Links.Pair> pairs = model.links().pairs();
        json.key("links")
                .rows(
                        pairs.size(),
                        at -> json.object(() -> {
                            Links.Pair pair = pairs.get(at);
                            json.key("modes").wholes(new int[] {pair.first(), pair.second()});
                            json.key("first").wholes(pair.firstComponents());
                            json.key("second").wholes(pair.secondComponents());
                        }));
        Determinacy determinacy = model.determinacy();
        if (determinacy != null) {
            json.key("statuses").object(() -> StatusCodec.write(determinacy, null, json));
        }
    }

    private static void write(ImputeSettings asked, JsonWriter json) throws IOException {
        json.key("rank").whole(asked.rank().isPresent() ? asked.rank().getAsInt() : null);
        json.key("transform").text(Names.of(asked.transform()));
        // Many JSON tools would round a large seed as a number.
        json.key("seed").text(Long.toString(asked.seed()));
        json.key("level").number(asked.level());
        json.key("tolerance").number(asked.settings().tolerance());
    }

    private static void write(Ensemble ensemble, JsonWriter json) throws IOException {
        Calibration calibration = ensemble.calibration();
        json.key("centre").number(ensemble.scale().centre());
        json.key("unit").number(ensemble.scale().unit());
        json.key("mean").number(calibration.mean());
        json.key("trust").number(calibration.trust());
        write(calibration.reach(), json);
        Calibration.InGaps inGaps = calibration.inGaps();
        if (inGaps != null) {
            json.key("gaps").object(() -> write(inGaps, json));
        }
        json.key("nonNegative").flag(calibration.floor() == 0);
        json.key("members")
                .rows(
                        ensemble.members().size(),
                        at -> json.object(() -> {
                            TermSum member = ensemble.members().get(at);
                            int order = member.factors().length;
                            json.key("rank").whole(member.rank());
                            json.key("noise").number(member.noise());
                            json.key("factors")
                                    .list(
                                            order,
                                            mode -> json.text(StatusCodec.text(Arrays.stream(member.factors()[mode])
                                                    .flatMapToDouble(Arrays::stream)
                                                    .toArray())));
                            json.key("variances")
                                    .list(order, mode -> json.text(StatusCodec.text(member.variances()[mode])));
                        }));
    }

    private static void write(Reach reach, JsonWriter json) throws IOException {
        json.key("leastVariance").number(reach.leastVariance());
        json.key("bands")
                .rows(
                        reach.middles().length,
                        band -> json.object(() -> {
                            json.key("middle").number(reach.middles()[band]);
                            json.key("count").whole(reach.misses()[band].length);
                            json.key("misses").text(StatusCodec.text(reach.misses()[band]));
                        }));
    }

    private static void write(Calibration.InGaps inGaps, JsonWriter json) throws IOException {
        Gaps gaps = inGaps.gaps();
        write(inGaps.reach(), json);
        json.key("mode").whole(gaps.mode());
        json.key("order").list(inGaps.places().length, mode -> json.wholes(inGaps.places()[mode]));
        json.key("places").wholes(gaps.places());
        List<int[]> ends = List.copyOf(gaps.fibres().values());
        json.key("fibres")
                .text(StatusCodec.text(
                        gaps.fibres().keySet().stream().mapToLong(hash -> hash).toArray()));
        json.key("ends").list(ends.size(), fibre -> json.wholes(ends.get(fibre)));
    }

    private static Reach reach(JsonInput json) {
        List<JsonInput> bands = json.get("bands").map(band -> band);
        if (bands.isEmpty()) {
            throw json.get("bands").wrong("one band or more");
        }
        return new Reach(
                json.get("leastVariance").number(),
                bands.stream().mapToDouble(band -> band.get("middle").number()).toArray(),
                bands.stream()
                        .map(band -> StatusCodec.numbers(
                                band.get("misses"), band.get("count").count()))
                        .toArray(double[][]::new));
    }

    private static Calibration.InGaps inGaps(JsonInput json, int[] shape) {
        int mode = json.get("mode").below(shape.length);
        int[][] order = json.get("order")
                .map(places -> places.allBelow(Integer.MAX_VALUE))
                .toArray(int[][]::new);
        int[] places = json.get("places").allBelow(shape[mode] + 1);
        if (!Arrays.equals(Arrays.stream(order).mapToInt(own -> own.length).toArray(), shape)
                || places.length != shape[mode]
                || Arrays.stream(order[mode]).anyMatch(place -> place >= places.length)) {
            throw json.wrong("a place for each label");
        }
        List<int[]> ends = json.get("ends").map(fibre -> fibre.allBelow(Integer.MAX_VALUE));
        long[] hashes = StatusCodec.words(json.get("fibres"), ends.size());
        Map<Long, int[]> fibres = new LinkedHashMap<>();
        IntStream.range(0, hashes.length).forEach(at -> fibres.put(hashes[at], ends.get(at)));
        return new Calibration.InGaps(new Gaps(mode, places, fibres), order, reach(json));
    }

    static ImputeFigures read(JsonInput json, List<Mode> modes) {
        int[] shape = modes.stream().mapToInt(Mode::size).toArray();
        List<String> names = modes.stream().map(Mode::name).toList();
        JsonInput impute = json.get("impute");
        JsonInput validation = impute.get("validation");
        List<Integer> ordered = impute.get("orderedModes").map(name -> names.indexOf(name.text()));
        if (ordered.contains(-1) || shape.length < 2) {
            throw impute.get("orderedModes").wrong("among the modes, of which there are two or more");
        }
        Imputed model = new Imputed(
                ensemble(json.get("models"), impute.get("transform").constant(Transform.class), shape),
                new Links(json.get("links").map(pair -> pair(pair, shape))),
                impute.get("exact").flag(),
                json.has("statuses") ? StatusCodec.determinacy(json.get("statuses"), shape, Structure.GENERAL) : null,
                ordered,
                new Validation(
                        validation.get("entries").count(),
                        validation.get("error").number(),
                        validation.get("missingError").number(),
                        validation.get("rankOneError").numberOrNaN(),
                        validation.get("meanError").number()),
                Search.Examples.NONE);
        if (impute.get("rank").count() != model.ensemble().rank()) {
            throw impute.get("rank").wrong("that of its models");
        }
        return new ImputeFigures(
                model,
                asked(impute.get("asked")),
                impute.get("revision").count(),
                impute.get("entries").count(),
                impute.get("misfit").number());
    }

    private static ImputeSettings asked(JsonInput json) {
        ImputeSettings asked = ImputeSettings.of(
                        Settings.defaults().withTolerance(json.get("tolerance").number()))
                .withTransform(json.get("transform").constant(Transform.class))
                .withLevel(json.get("level").number())
                .withSeed(Long.parseLong(json.get("seed").text()));
        return json.get("rank").exists() ? asked.withRank(json.get("rank").count()) : asked;
    }

    private static Ensemble ensemble(JsonInput json, Transform transform, int[] shape) {
        List<TermSum> members = json.get("members").map(member -> member(member, shape));
        if (members.isEmpty()) {
            throw json.get("members").wrong("one model or more");
        }

        return new Ensemble(
                members,
                new Scale(
                        transform, json.get("centre").number(), json.get("unit").number()),
                new Calibration(
                        json.get("mean").number(),
                        json.get("trust").number(),
                        reach(json),
                        json.has("gaps") ? inGaps(json.get("gaps"), shape) : null,
                        json.get("nonNegative").flag() ? 0 : Double.NEGATIVE_INFINITY));
    }

    private static TermSum member(JsonInput json, int[] shape) {
        int rank = json.get("rank").count();
        double[][] flat = byMode(json.get("factors"), shape, rank);
        double[][][] factors = IntStream.range(0, shape.length)
                .mapToObj(mode -> IntStream.range(0, shape[mode])
                        .mapToObj(label -> Arrays.copyOfRange(flat[mode], label * rank, (label + 1) * rank))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        return new TermSum(
                factors,
                byMode(json.get("variances"), shape, 1),
                json.get("noise").number());
    }

    private static double[][] byMode(JsonInput json, int[] shape, int perLabel) {
        List<JsonInput> texts = json.map(text -> text);
        if (texts.size() != shape.length) {
            throw json.wrong("one text for each mode");
        }
        return IntStream.range(0, shape.length)
                .mapToObj(mode -> StatusCodec.numbers(texts.get(mode), (long) shape[mode] * perLabel))
                .toArray(double[][]::new);
    }

    private static Links.Pair pair(JsonInput json, int[] shape) {
        int[] modes = json.get("modes").allBelow(shape.length);
        int[] first = json.get("first").allBelow(Integer.MAX_VALUE);
        int[] second = json.get("second").allBelow(Integer.MAX_VALUE);
        if (modes.length != 2 || first.length != shape[modes[0]] || second.length != shape[modes[1]]) {
            throw json.wrong("two modes, with a number for each of their labels");
        }
        return new Links.Pair(modes[0], modes[1], first, second);
    }
}
