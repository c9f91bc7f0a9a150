package io.github.rankone;

import java.util.Optional;

/**
 * The result of checking an outcome against the data.
 *
 * @param holds whether the factors or the certificate stand
 * @param explanation what was checked or what failed, for a person to read
 * @param offender the entry at which the check failed, if there is one
 */
public record Verification(boolean holds, String explanation, Optional<Entry> offender) {}
