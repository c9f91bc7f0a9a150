package io.github.rankone.internal.fit;

import io.github.rankone.internal.covariate.Border;
import io.github.rankone.internal.covariate.Regressors;
import io.github.rankone.internal.linear.NormalMatrix;
import io.github.rankone.internal.model.LogFactors;

/** A loss as a function of the factors, known through passes over the entries, wherever they are. */
public interface Objective {
    /** The loss at a point, up to a constant. It sets {@code descent} to minus its gradient in the log-factors, and then in the slopes. */
    double evaluate(LogFactors point, double[] descent);

    /** The Hessian at the point last evaluated, or for squares its Gauss–Newton part. */
    NormalMatrix curvature();

    /** The covariates. */
    Regressors regressors();

    /** What they add to that Hessian. */
    Border border();
}
