package io.github.rankone.internal.inference;

import io.github.rankone.internal.covariate.Contrast;
import io.github.rankone.internal.covariate.Projection;
import io.github.rankone.internal.covariate.Residuals;
import io.github.rankone.internal.linear.Symmetric;
import io.github.rankone.internal.linear.Vectors;
import java.util.Arrays;

/** The inverse Hessian with covariates: the labels' own, and S⁻¹ for what the labels do not explain of the covariates. */
record JointCovariance(Covariance labels, Projection projection) implements Covariance {
    @Override
    public double[] times(double[] gradient) {
        int columns = gradient.length - projection.residuals().centres().length;
        double[] product = Arrays.copyOf(labels.times(Arrays.copyOf(gradient, columns)), gradient.length);
        projection.extend(gradient, product);
        return product;
    }

    @Override
    public double of(Contrast contrast) {
        Residuals residuals = projection.residuals();
        double[] reduced = new double[residuals.size()];
        Arrays.setAll(
                reduced,
                j -> contrast.covariates()[residuals.chosen()[j]]
                        - contrast.dot(residuals.effects()[j]));
        return labels.of(new Contrast(contrast.columns(), contrast.multiples(), FitModel.NO_COVARIATES))
                + Vectors.dot(reduced, Symmetric.times(projection.inverse(), reduced));
    }
}
