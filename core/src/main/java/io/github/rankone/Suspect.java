package io.github.rankone;

/**
 * An entry that is likely to be wrong.
 *
 * @param entry the entry as given
 * @param expected the value that the other entries imply, or its real part; NaN if they imply none
 * @param expectedImaginary the imaginary part of that value; 0 over the reals
 */
public record Suspect(Entry entry, double expected, double expectedImaginary) {}
