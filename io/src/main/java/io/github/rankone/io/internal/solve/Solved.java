package io.github.rankone.io.internal.solve;

import io.github.rankone.LimitException;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.internal.result.ResultFile;
import io.github.rankone.io.internal.result.SavedFit;
import io.github.rankone.io.internal.result.SavedResult;
import io.github.rankone.io.internal.result.TotalsFile;
import io.github.rankone.io.internal.table.Groups;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.write.SheetWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A result with what only its solving knows.
 *
 * @param table null if the result was loaded
 * @param fit null unless it is a fit that converged here
 * @param groups none unless the rows were grouped
 * @param notes what was chosen for the user
 * @param warnings what may make it other than the user means
 */
public record Solved(
        SavedResult saved,
        @Nullable LabelledTensor table,
        @Nullable Fit fit,
        List<Solved> groups,
        List<String> notes,
        List<String> warnings) {
    public static Solved loaded(SavedResult saved) {
        List<Solved> groups = saved.answer() instanceof SavedResult.Grouped grouped
                ? grouped.results().stream().map(Solved::loaded).toList()
                : List.of();
        return new Solved(saved, null, null, groups, List.of(), List.of());
    }

    /** Its groups, or else itself. */
    public List<Solved> parts() {
        return groups.isEmpty() ? List.of(this) : groups;
    }

    /** The labels of each of those. */
    public List<List<String>> labels() {
        return saved.answer() instanceof SavedResult.Grouped grouped ? grouped.labels() : List.of(List.of());
    }

    /** With each converged fit changed. */
    public Solved withFits(BiFunction<Solved, SavedFit, SavedFit> change) {
        if (saved.answer() instanceof SavedResult.Grouped grouped) {
            List<Solved> changed =
                    groups.stream().map(group -> group.withFits(change)).toList();
            return new Solved(
                    saved.with(new SavedResult.Grouped(
                            grouped.by(),
                            grouped.labels(),
                            changed.stream().map(Solved::saved).toList())),
                    table,
                    null,
                    changed,
                    notes,
                    warnings);
        }
        return saved.answer() instanceof SavedFit own
                ? new Solved(saved.with(change.apply(this, own)), table, fit, groups, notes, warnings)
                : this;
    }

    /** Whether a total of its missing cells would mean anything. */
    public boolean hasTotals() {
        return fit != null && fit.hasTotals() && !saved.hasTerms();
    }

    /** With the totals of every label, in each fit that has any. */
    public Solved withAllTotals(Job job) {
        return withFits((part, own) -> part.hasTotals()
                        && (own.totals() == null || own.totals().byLabel().isEmpty())
                ? own.withAllTotals(Objects.requireNonNull(part.fit), job)
                : own);
    }

    /** Throws IllegalStateException if no part has totals. */
    public void writeTotals(Path file) {
        Function<Solved, List<SheetWriter.Line>> lines =
                part -> part.saved.answer() instanceof SavedFit own && own.totals() != null
                        ? TotalsFile.lines(own.totals(), part.saved.modes())
                        : List.of();
        if (parts().stream().map(lines).allMatch(List::isEmpty)) {
            throw new IllegalStateException("the result has no totals");
        }
        write(TotalsFile.HEADINGS, lines, file);
    }

    /** All that a result file holds. Throws {@link LimitException} if that is too much. */
    public SavedResult forFile(Job job) {
        ResultFile.checkSize(saved.modes());
        return withFits((part, own) -> part.hasTotals() ? own.forFile(Objects.requireNonNull(part.fit), job) : own)
                .saved;
    }

    /** Writes the parts' lines as one table, each behind the labels of its group. */
    public void write(List<String> headings, Function<Solved, List<SheetWriter.Line>> lines, Path file) {
        List<SheetWriter.Line> all = new ArrayList<>();
        List<Solved> parts = parts();
        for (int part = 0; part < parts.size(); part++) {
            for (SheetWriter.Line line : lines.apply(parts.get(part))) {
                all.add(new SheetWriter.Line(
                        Stream.concat(labels().get(part).stream(), line.labels().stream())
                                .toList(),
                        line.numbers()));
            }
        }
        Stream<String> by =
                saved.columns().stream().limit(labels().get(0).size()).map(Mode::name);
        SheetWriter.write(Stream.concat(by, headings.stream()).toList(), all, file);
    }

    /** The rows of each part, out of data that have the result's groups. */
    public List<LabelledTensor> tablesOf(LabelledTensor data, Job job) {
        if (groups.isEmpty()) {
            return List.of(data);
        }
        Groups split = new Groups(data, job);
        Map<List<String>, Integer> places =
                IntStream.range(0, split.count()).boxed().collect(Collectors.toMap(split::labels, group -> group));
        return labels().stream()
                .map(each -> split.table(Objects.requireNonNull(places.get(each))))
                .toList();
    }
}
