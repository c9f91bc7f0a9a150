/** Covariates: the dense columns X that stand beside M, so that a row has η = M x + X β. */
@NullMarked
package io.github.rankone.internal.covariate;

import org.jspecify.annotations.NullMarked;
