package io.github.rankone.reserve.internal.read;

import io.github.rankone.FitSettings;
import io.github.rankone.Fitted;
import io.github.rankone.Loss;
import io.github.rankone.PartialTensor;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import org.jspecify.annotations.Nullable;

/** The rank-1 fit of increments under the Poisson loss, whose missing cells add up to the chain ladder's reserve. */
public final class PoissonFit {
    private static final FitSettings SETTINGS =
            FitSettings.of(Settings.defaults().withThreads(1)).withLoss(Loss.POISSON);

    private PoissonFit() {}

    /** NaN is missing. Null if the model does not suit them, as where an age or an origin has a negative total. */
    public static @Nullable Fitted of(double[][] increments) {
        try {
            return RankOne.fit(PartialTensor.of(increments), SETTINGS) instanceof Fitted fit ? fit : null;
        } catch (IllegalArgumentException unsuitable) {
            return null;
        }
    }
}
