/** The paper's methods and the interior-point solver, beside CSDP and SDPA. Every contestant has one thread. */
@NullMarked
package io.github.rankone.bench.relax;

import org.jspecify.annotations.NullMarked;
