package io.github.rankone.internal.exact;

import java.math.BigInteger;

/**
 * The finitely many ways to turn the factors' phases that leave every entry alone, apart from the continuous ones.
 *
 * @param vectors generators, by column, in units of 1/modulus of a turn
 * @param order how many such turns there are
 */
public record Torsion(long[][] vectors, long modulus, BigInteger order) {}
