package io.github.rankone.internal.model;

import java.util.Locale;

/** Constants as the command line and the result file spell them. */
public final class Names {
    private Names() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
