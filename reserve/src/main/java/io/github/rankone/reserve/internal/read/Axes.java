package io.github.rankone.reserve.internal.read;

import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Table;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which modes of a table are its origins, its development and its groups, with the times of the first two. */
record Axes(int originMode, int timeMode, int[] byModes, Times origin, Times time) {
    private static final Pattern ORIGIN_WORD =
            Pattern.compile("(?i).*(origin|accident|loss|occur|underwrit|cohort|policy|report|^[au]y$).*");
    private static final Pattern AGE_WORD = Pattern.compile("(?i).*(dev|lag|age$|matur).*");
    private static final Pattern VALUATION_WORD = Pattern.compile("(?i).*(valuation|calendar|paid|pay|^cy$|as.?of).*");
    private static final int SAMPLE = 10_000;

    static Axes of(Table table, Request request, List<Diagnostic> told) {
        Axes named = byNames(table, request);
        if ((named.time.scale() == Times.Scale.DAYS && named.origin.scale() != Times.Scale.DAYS)) {
            throw ReserveCode.DAILY_DATES.of().inColumn(named.time.column()).refusal();
        }
        if (request.period() > 0 && !named.origin.dated() && !named.time.dated()) {
            told.add(ReadingCode.UNUSED_OPTION.of("--period").settledBy("--period"));
        }
        // Each mode's shape is seen through the other's periods, so origins that must be placed go first.
        boolean originsFirst = named.origin.scale() != Times.Scale.PLACES
                && named.origin.periods().count()
                                + NoPeriods.of(table, named.originMode).cardinality()
                        < named.origin.labels().size();
        return named.settled(table, originsFirst, request, told).settled(table, !originsFirst, request, told);
    }

    private Axes settled(Table table, boolean origins, Request request, List<Diagnostic> told) {
        Times times = Shape.settle(table, this, origins, request, told);
        return origins ? new Axes(originMode, timeMode, byModes, times, time) : withTime(times);
    }

    Axes withTime(Times other) {
        return new Axes(originMode, timeMode, byModes, origin, other);
    }

    /** The modes without a role. */
    IntStream otherModes(Table table) {
        return IntStream.range(0, table.modes().size())
                .filter(mode -> mode != originMode
                        && mode != timeMode
                        && Arrays.stream(byModes).noneMatch(by -> by == mode));
    }

    private static Axes byNames(Table table, Request request) {
        List<Integer> free =
                new ArrayList<>(IntStream.range(0, table.modes().size()).boxed().toList());
        int[] by = request.by().stream()
                .mapToInt(column -> take("--by", column, table, free))
                .toArray();
        int origin = take("--origin", request.origin(), table, free);
        int time = take(request.development() != null ? "--development" : "--valuation", request.time(), table, free);
        if (origin >= 0 && time < 0 && free.size() > 1) {
            List<Integer> timed = free.stream()
                    .filter(mode -> isTimeWord(table.modes().get(mode)))
                    .toList();
            free.retainAll(timed.size() == 1 ? timed : free);
        }
        int wanted = (origin < 0 ? 1 : 0) + (time < 0 ? 1 : 0);
        if (free.size() < wanted) {
            throw ReserveCode.BAD_TRIANGLE
                    .of("a triangle needs origins and ages, and the table has " + Messages.list(table.modes()))
                    .refusal();
        }
        if (free.size() > wanted && (origin < 0 || time < 0)) {
            throw ReserveCode.BAD_TRIANGLE
                    .of(
                            "beside origins and ages the table has more columns of labels: "
                                    + Messages.list(table.modes())
                                    + "; give each group its own triangle with --by, or name --origin and --development or --valuation, and the others add up")
                    .refusal();
        }
        boolean guessed = wanted == 2;
        origin = origin < 0 ? free.get(0) : origin;
        time = time < 0 ? free.get(free.size() - 1) : time;
        Axes axes = new Axes(origin, time, by, times(table, origin, request), times(table, time, request));
        axes = guessed && axes.isTransposed(table) ? new Axes(time, origin, by, axes.time, axes.origin) : axes;
        if (guessed
                && !axes.time.dated()
                && VALUATION_WORD.matcher(axes.origin.column()).matches()
                && !ORIGIN_WORD.matcher(axes.origin.column()).matches()) {
            throw ReserveCode.BAD_TRIANGLE
                    .of(
                            Messages.quote(axes.origin.column())
                                    + " sounds like valuations, and a triangle needs origins; if it holds those, name it with --origin")
                    .refusal();
        }
        return axes;
    }

    private static boolean isTimeWord(String column) {
        return AGE_WORD.matcher(column).matches()
                || VALUATION_WORD.matcher(column).matches();
    }

    private static Times times(Table table, int mode, Request request) {
        return Times.of(table.modes().get(mode), table.labels(mode), NoPeriods.of(table, mode), request);
    }

    /** The mode of this name, which is then no longer free; −1 for no name. */
    private static int take(String option, @Nullable String column, Table table, List<Integer> free) {
        if (column == null) {
            return -1;
        }
        Integer mode = free.stream()
                .filter(each -> table.modes().get(each).equalsIgnoreCase(column.strip()))
                .findFirst()
                .orElseThrow(() -> new InputException(option + " names " + Messages.quote(column)
                        + ", and the columns of labels that are left are "
                        + Messages.list(free.stream().map(table.modes()::get).toList())));
        free.remove(mode);
        return mode;
    }

    /** Of two dates the origin is the earlier, and of a date and a number the date, as is N-4 beside an age. Two numbers go by their headings. */
    private boolean isTransposed(Table table) {
        ToIntFunction<Times> likeOrigins =
                times -> times.dated() || times.scale() == Times.Scale.DAYS ? 2 : times.first() < 0 ? 1 : 0;
        if (likeOrigins.applyAsInt(origin) != likeOrigins.applyAsInt(time)) {
            return likeOrigins.applyAsInt(time) > likeOrigins.applyAsInt(origin);
        }
        if (!origin.dated()) {
            return isTimeWord(origin.column())
                    && !ORIGIN_WORD.matcher(origin.column()).matches()
                    && !isTimeWord(time.column());
        }
        int balance = 0;
        for (int position = 0; position < Math.min(SAMPLE, table.tensor().count()); position++) {
            List<Integer> index = table.tensor().entry(position).index();
            balance +=
                    Integer.compare(origin.times()[index.get(originMode)] / 12, time.times()[index.get(timeMode)] / 12);
        }
        return balance > 0;
    }

    /** For a valuation this long after an origin. A date in a column of origins may stand for the period that ends with it. */
    boolean isBeforeOrigin(int elapsed) {
        return elapsed + time.span() <= (origin.span() == origin.step() ? 0 : 1 - origin.step());
    }
}
