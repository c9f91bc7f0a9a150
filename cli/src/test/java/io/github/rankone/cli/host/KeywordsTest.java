package io.github.rankone.cli.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeywordsTest {

    private static final Set<String> FLAGS = Set.of("--robust", "--keep-all", "--drop-incomplete");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "chose the log loss; --loss picks another | chose the log loss; `loss` picks another",
                "its reserve needs --loss poisson. | its reserve needs loss=\"poisson\".",
                "if that is a total, pass --ignore Total | if that is a total, pass ignore=\"Total\"",
                "pass --decimals 2, or --keep-all keeps it | pass decimals=2, or keep_all=True keeps it",
                "--time-limit: it must be positive | `time_limit`: it must be positive",
                "the label \"--robust\" needs --robust --drop-incomplete | the label \"--robust\" needs robust=True dropna=True",
                "Unknown option: '--tolerence=1' | Unknown option: `tolerence`",
                "You probably mean: --modes a,b --value y | You probably mean: modes=\"a,b\" value=\"y\"",
                "rankone fit finds the nearest | fit() finds the nearest"
            })
    void optionsBecomeKeywords(String message, String reworded) {
        assertThat(new Keywords(true, FLAGS::contains).reword(message)).isEqualTo(reworded);
    }

    @Test
    void rHasItsOwnSpelling() {
        assertThat(new Keywords(false, FLAGS::contains).reword("pass --robust or --drop-incomplete"))
                .isEqualTo("pass robust = TRUE or na.action = na.omit");
    }
}
