package io.github.rankone.bench;

import java.io.IOException;
import java.nio.file.Path;

/** A group of workloads. */
public interface Suite {
    /** Runs them, with a scratch folder that is emptied afterwards. */
    void run(Scoreboard board, Path scratch) throws IOException;
}
