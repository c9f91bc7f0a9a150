package io.github.rankone.relax.internal.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The published values of SDPLIB 1.2 (Borchers, 1999). {@code -Dsdplib=FOLDER} names its files and turns this on. */
@EnabledIfSystemProperty(named = "sdplib", matches = ".+")
class SdplibTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "truss1,-8.999996",
        "truss2,-123.3804",
        "truss3,-9.109996",
        "truss4,-9.009996",
        "control1,17.78463",
        "control2,8.300000",
        "theta1,23.00000",
        "mcp100,226.1574",
        "qap5,-436.0",
        "arch0,0.566517",
        "gpp100,-44.9435",
        "hinf1,2.0326",
        "hinf4,274.764"
    })
    void matchesThePublishedValueToItsLastDigit(String name, BigDecimal published) throws IOException {
        SdpCheck check = solve(name);
        boolean reduced = Set.of("hinf1", "hinf4", "gpp100").contains(name);
        assertThat(check.assertOptimal(reduced ? 1e-4 : 1e-6))
                .isCloseTo(published.doubleValue(), within(published.ulp().doubleValue()));
    }

    /** SDPLIB calls primal the side that we call dual. */
    @Test
    void certifiesTheInfeasibleProblems() throws IOException {
        solve("infp1").assertDualInfeasible();
        solve("infd1").assertPrimalInfeasible();
    }

    private static SdpCheck solve(String name) throws IOException {
        return new SdpCheck(SdpaFormat.read(Files.readString(Path.of(System.getProperty("sdplib"), name + ".dat-s"))));
    }
}
