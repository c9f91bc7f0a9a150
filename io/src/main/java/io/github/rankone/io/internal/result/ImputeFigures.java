package io.github.rankone.io.internal.result;

import io.github.rankone.LimitException;
import io.github.rankone.impute.ImputeSettings;
import io.github.rankone.impute.Prediction;
import io.github.rankone.impute.Transform;
import io.github.rankone.impute.internal.answer.Imputed;
import io.github.rankone.impute.internal.answer.Imputer;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.io.internal.calendar.Chronology;
import io.github.rankone.io.internal.table.Mode;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The answer of {@code impute}.
 *
 * @param asked the rank, the transform, the seed and the tolerance with which it can be computed again
 * @param revision of the method, as {@link Imputer#REVISION}
 * @param entries the number of entries with a weight
 * @param misfit the model's error on those entries, by which their data are recognised
 */
public record ImputeFigures(Imputed model, ImputeSettings asked, int revision, int entries, double misfit)
        implements TableResult.Answer {

    /** Imputes the rows, which all have a weight. Throws {@link LimitException} at a limit, and if they are too few. */
    public static ImputeFigures of(Observations rows, List<Mode> modes, ImputeSettings settings, Job job) {
        Imputer.requireHeap(rows.entries(), settings);
        Imputed model =
                Imputer.impute(rows, modes.stream().map(ImputeFigures::places).toArray(int[][]::new), settings, job);
        double misfit = model.misfit(rows, job);
        if (!Double.isFinite(misfit)) {
            throw new LimitException("the estimates leave the range of doubles; rescale the values");
        }
        return new ImputeFigures(model, settings, Imputer.REVISION, rows.count(), misfit);
    }

    /** Each label's place in the natural order: that of numbers and dates, or else that of the file. */
    public static int[] places(Mode mode) {
        int[] places = IntStream.range(0, mode.size()).toArray();
        List<String> ordered =
                mode.isNumbered() ? List.of() : Chronology.of(mode).labels();
        for (int place = 0; place < ordered.size(); place++) {
            places[mode.indexOf(ordered.get(place))] = place;
        }
        return places;
    }

    public Prediction predict(int[] index) {
        return model.ensemble().predict(index, asked.level());
    }

    public ImputeFigures atLevel(double level) {
        return new ImputeFigures(model, asked.withLevel(level), revision, entries, misfit);
    }

    public int rank() {
        return model.ensemble().rank();
    }

    public Transform transform() {
        return model.ensemble().scale().transform();
    }

    public List<String> orderedModes(List<Mode> modes) {
        return model.orderedModes().stream().map(mode -> modes.get(mode).name()).toList();
    }
}
