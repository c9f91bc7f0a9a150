package io.github.rankone.io.internal.table;

import io.github.rankone.internal.job.Job;
import io.github.rankone.io.Diagnostic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The options of one reading, and what it has to tell the user. */
public final class ReadContext {
    private ReadSettings given;
    private ReadSettings options;
    private final Job job;
    private int decimals;
    private int incomplete;
    private int firstIncomplete;
    private boolean verbatim;
    private double storedTolerance;
    private final Set<Integer> metMarkers = ConcurrentHashMap.newKeySet();
    private final Set<String> dropped = new HashSet<>();
    private final List<String> leftOut = new ArrayList<>();
    private final Set<String> traits = new LinkedHashSet<>();
    private final Set<Message> messages = new LinkedHashSet<>();

    public ReadContext(ReadSettings options, Job job) {
        given = options;
        this.options = options;
        this.job = job;
    }

    public ReadSettings options() {
        return options;
    }

    /** Reads as if this --layout were given. */
    public void assumeLayout(String layout) {
        options = options.with("layout", layout);
    }

    /** A typed format has no spellings to mend: its labels are neither trimmed nor joined. */
    public void takeLabelsAsTheyAre() {
        verbatim = true;
    }

    public boolean takesLabelsAsTheyAre() {
        return verbatim;
    }

    public Job job() {
        return job;
    }

    /** A few words for the line that says how the file was read. */
    public void trait(String trait) {
        traits.add(trait);
    }

    /** Keeps the most decimals that a value with a trailing zero is written with, since its double does not show them. */
    public void seeDecimals(int written) {
        decimals = Math.max(decimals, written);
    }

    public int decimals() {
        return decimals;
    }

    /** Records that one of the markers of --missing, by its place, has occurred. Any thread may call it. */
    public void meetMarker(int marker) {
        metMarkers.add(marker);
    }

    public List<String> unmetMarkers() {
        return IntStream.range(0, options.missing().size())
                .filter(marker -> !metMarkers.contains(marker))
                .mapToObj(options.missing()::get)
                .toList();
    }

    /** Records that some numbers of the file have fewer digits than a double, and so this relative error. */
    public void seeStorage(double tolerance) {
        storedTolerance = Math.max(storedTolerance, tolerance);
    }

    /** 0 unless such numbers were seen. */
    public double storedTolerance() {
        return storedTolerance;
    }

    public void tell(Message message) {
        messages.add(message);
    }

    /** Keeps the first message of its kind, since the same fault may be on a million lines. */
    public void tellOnce(Message message) {
        if (messages.stream().noneMatch(earlier -> earlier.code().equals(message.code()))) {
            tell(message);
        }
    }

    /** Takes back the warnings about a label, once it is left out. */
    public void retract(String label) {
        messages.removeIf(message -> message.severity() == Diagnostic.Severity.WARNING
                && !Message.is(message, ReadingCode.IGNORED_IN_SEVERAL_MODES)
                && (label.equals(message.labelText()) || message.figures().contains(label)));
    }

    /** Records that the column which --ignore names so is not read at all. */
    public void dropColumn(String ignored) {
        dropped.add(ignored);
        trait("less " + Messages.quote(ignored));
    }

    public boolean hasDropped(String ignored) {
        return dropped.contains(ignored);
    }

    /** Records a label that was left out unasked, as --ignore would name it. */
    public void leaveOut(String ignored) {
        leftOut.add(ignored);
    }

    /** The options that give the same table without any label being left out unasked. */
    public ReadSettings settled() {
        return given.with(
                "ignore",
                Stream.concat(given.ignored().stream(), leftOut.stream()).toList());
    }

    /** Records a row that --drop-incomplete leaves out. */
    public void dropIncomplete(int line) {
        firstIncomplete = incomplete++ == 0 ? line : firstIncomplete;
    }

    /** Says how many those were, once all rows are read. */
    public void tellOfIncomplete() {
        if (incomplete > 0) {
            tell(ReadingCode.INCOMPLETE_ROWS
                    .of(Messages.count(incomplete, "row", "rows"))
                    .onLine(firstIncomplete));
        }
    }

    /** Records what was made of an option, such as the indicators of a categorical covariate, so that the table is read alike again. */
    public void settle(String option, List<String> values) {
        given = given.with(option, values);
    }

    public Set<String> traits() {
        return traits;
    }

    public List<Diagnostic> diagnostics() {
        return List.copyOf(messages);
    }
}
