package io.github.rankone.io.read;

import io.github.rankone.internal.job.Job;
import io.github.rankone.io.table.InputException;
import io.github.rankone.io.table.ReadOptions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The options of one reading, and what it has to tell the user. */
final class Reading {
    private final ReadOptions options;
    private final Job job;
    private final Set<String> traits = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();

    Reading(ReadOptions options, Job job) {
        this.options = options;
        this.job = job;
    }

    ReadOptions options() {
        return options;
    }

    Job job() {
        return job;
    }

    /** A few words for the line that says how the file was read. */
    void trait(String trait) {
        traits.add(trait);
    }

    void note(String note) {
        notes.add(note);
    }

    void warn(String warning) {
        warnOnce(warning, warning);
    }

    /** Keeps the first warning on a topic, since the same fault may be on a million lines. */
    void warnOnce(String topic, String warning) {
        warnings.putIfAbsent(topic, warning);
    }

    Set<String> traits() {
        return traits;
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    List<String> warnings() {
        return List.copyOf(warnings.values());
    }

    /** Up to a dozen names, quoted, for a message. */
    static String list(Collection<String> names) {
        List<String> quoted = new ArrayList<>();
        for (String name : names) {
            if (quoted.size() == 12) {
                quoted.add("...");
                break;
            }
            quoted.add(InputException.quote(name));
        }
        return String.join(", ", quoted);
    }

    /** A count with its noun. */
    static String count(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
