/** A primal–dual interior-point solver for semidefinite programs, and the SDPA file format. */
@NullMarked
package io.github.rankone.relax.internal.sdp;

import org.jspecify.annotations.NullMarked;
