package io.github.rankone.io.internal.summary;

import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Ranking;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.NumberText;
import java.util.Arrays;
import java.util.List;

/** The labels whose entries lie farthest from their fit, such as a bad antenna. */
public final class MisfitText {
    public static final List<String> HEADINGS = List.of("", "misfit", "times the median");
    public static final String TITLE = "Misfit by label, as the root mean square of its residuals";

    private MisfitText() {}

    /** The worst first; none if the fit is exact, or has no such figures. */
    public static List<List<String>> rows(FitFigures fit, List<Mode> modes, int most) {
        double[] misfit = fit.misfit();
        if (misfit == null || fit.isExact()) {
            return List.of();
        }
        Columns columns = fit.model().determinacy().columns();
        int[] vectors = columns.vectors();
        int labels = columns.count() - (columns.symmetric() ? 1 : 0);
        double[] sorted = Arrays.stream(misfit, 0, labels)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return Arrays.stream(Ranking.top(labels, most, column -> misfit[column]))
                .mapToObj(column -> {
                    int mode = Arrays.stream(vectors)
                            .filter(each -> columns.offset(each) <= column)
                            .max()
                            .orElseThrow();
                    return List.of(
                            Wording.label(modes.get(mode), columns.index(mode, column)),
                            NumberText.rounded(misfit[column], 3),
                            CoefficientText.number(misfit[column] / sorted[sorted.length / 2], 2));
                })
                .toList();
    }
}
