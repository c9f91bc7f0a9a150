package io.github.rankone.cli.host;

import io.github.rankone.io.AbstractResult;
import io.github.rankone.io.Table;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The results that the engine keeps for its host, by the handles that the host gave them. Thread-safe. */
public final class Holdings {

    /**
     * One result.
     *
     * @param data null if the result was loaded without them
     * @param fresh whether it was solved here, and not restored from its file
     */
    public record Held(AbstractResult result, @Nullable Table data, boolean fresh) {}

    /** The references are soft, since the host can restore a result but cannot see that the heap is full. */
    private final Map<String, SoftReference<Held>> results = new ConcurrentHashMap<>();

    public void keep(String handle, Held held) {
        results.put(handle, new SoftReference<>(held));
    }

    /** Null if it is gone. */
    public @Nullable Held find(String handle) {
        SoftReference<Held> reference = results.get(handle);
        return reference == null ? null : reference.get();
    }

    public void drop(String handle) {
        results.remove(handle);
    }
}
