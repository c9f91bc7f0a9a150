package io.github.rankone.io.internal.report;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.summary.Findings;
import io.github.rankone.io.internal.write.AtomicFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;

/** Writes the page. It is under {@link #MAX_BYTES} for any input, and the same findings give the same bytes. */
public final class Report {
    public static final int MAX_BYTES = 2_000_000;

    private Report() {}

    /** Refuses a name that a browser would not open as a page. A device such as /dev/stdout has no extension. */
    public static void checkFormat(Path path) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        if (name.contains(".") && !name.endsWith(".html") && !name.endsWith(".htm")) {
            throw new InputException("cannot write the report to " + path + ": its name must end in .html");
        }
    }

    public static void write(Findings findings, Path path) {
        checkFormat(path);
        byte[] page = render(findings);
        AtomicFile.write(path, out -> out.write(page));
    }

    /** The size of a page depends on its labels and their escapes, so it is measured and not predicted. */
    static byte[] render(Findings findings) {
        for (PageLimits limits = PageLimits.FULL; ; limits = limits.halved()) {
            byte[] page = new Page(findings, limits).html().getBytes(StandardCharsets.UTF_8);
            if (page.length < MAX_BYTES) {
                return page;
            }
            if (limits.equals(limits.halved())) {
                throw new IllegalStateException("the smallest report has " + page.length + " bytes");
            }
        }
    }
}
