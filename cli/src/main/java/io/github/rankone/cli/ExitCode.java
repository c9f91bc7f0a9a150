package io.github.rankone.cli;

import io.github.rankone.io.AbstractResult;
import io.github.rankone.io.Imputation;
import io.github.rankone.io.Result;

/** The exit codes, which scripts rely on. */
public final class ExitCode {
    public static final int OK = 0;
    public static final int REFUTED = 1;
    public static final int BAD_INPUT = 2;
    public static final int INCONCLUSIVE = 3;
    public static final int OUR_FAULT = 70;

    private ExitCode() {}

    static int of(AbstractResult result) {
        if (result instanceof Imputation imputation) {
            return imputation.isImputed() ? OK : INCONCLUSIVE;
        }
        return switch (((Result) result).status()) {
            case COMPLETED, FITTED -> OK;
            case INFEASIBLE -> REFUTED;
            case INCONCLUSIVE -> INCONCLUSIVE;
        };
    }
}
