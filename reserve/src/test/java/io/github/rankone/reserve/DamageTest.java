package io.github.rankone.reserve;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.Settings;
import io.github.rankone.io.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** However a triangle's headings are worded or damaged, and whatever stands beside it, it gets its reserve or a refusal. */
class DamageTest {

    private static final int CASES = Integer.getInteger("cases", 600);
    private static final List<String> WORDS =
            List.of("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven");

    private static final List<IntFunction<String>> AGES = List.of(
            age -> "" + age,
            age -> "" + 12 * (age + 1),
            age -> "dev " + (age + 1),
            age -> age == 0 ? "N" : "N+" + age,
            age -> age == 0 ? "<1" : age + "-" + (age + 1),
            age -> age == 0 ? "At end of year" : age + (age == 1 ? " year later" : " years later"),
            age -> age == 0 ? "same year" : WORDS.get(age - 1) + " years on",
            age -> 12 * (age + 1) + (age % 2 == 0 ? " (audited)" : "*"),
            age -> "" + (age + 1) * (age + 2));

    private static final List<String> STRAYS =
            List.of("Total", "Premium", "Latest", "Beitrag", "Gewicht", "check", "Ultimate", "xyz");

    @TempDir
    Path folder;

    @Test
    void aDamagedTriangleGetsItsReserveOrIsRefused() throws IOException {
        int answered = 0;
        List<String> wrong = new ArrayList<>();
        for (int seed = 0; seed < CASES; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            RunOff run = RunOff.random(seed);
            boolean cumulative = random.nextBoolean();
            List<List<String>> rows = sheet(run, cumulative, random);
            for (int harm = random.nextInt(3); harm > 0; harm--) {
                damage(rows, run, random);
            }
            addStrays(rows, random);
            String text = rows.stream().map(row -> String.join(",", row) + "\n").collect(Collectors.joining());
            try {
                Reserves reserves = Reserves.of(
                        Files.writeString(folder.resolve("in.csv"), text),
                        ReserveOptions.defaults().withCumulative(cumulative),
                        Settings.defaults());
                if (reserves.isComplete()) {
                    if (!(Math.abs(reserves.triangles().get(0).total().reserve() / run.poissonTotal() - 1) < 1e-7)) {
                        wrong.add(text + reserves.description() + reserves.notes() + reserves.warnings());
                    }
                    answered++;
                }
            } catch (InputException refused) {
                assertThat(refused.getMessage()).as(text).isNotBlank();
            }
        }
        assertThat(wrong).isEmpty();
        assertThat(answered).isGreaterThan(CASES / 2);
    }

    private static List<List<String>> sheet(RunOff run, boolean cumulative, SplittableRandom random) {
        int count = run.increments().length;
        List<IntFunction<String>> origins = List.of(
                origin -> "" + (2010 + origin),
                origin -> "AY " + (2010 + origin),
                origin -> origin == count - 1 ? "N" : "N-" + (count - 1 - origin),
                origin -> (2010 + origin) + "/" + (11 + origin),
                origin -> "cohort " + WORDS.get(origin));
        IntFunction<String> origin = origins.get(random.nextInt(origins.size()));
        IntFunction<String> age = AGES.get(random.nextInt(AGES.size()));
        List<List<String>> rows = new ArrayList<>();
        rows.add(new ArrayList<>(List.of("year")));
        IntStream.range(0, run.ages()).mapToObj(age).forEach(rows.get(0)::add);
        for (int at = 0; at < count; at++) {
            List<String> row = new ArrayList<>(List.of(origin.apply(at)));
            for (int column = 0; column < run.ages(); column++) {
                row.add(
                        column >= run.increments()[at].length
                                ? ""
                                : "" + (long) (cumulative ? run.cumulative(at, column) : run.increments()[at][column]));
            }
            rows.add(row);
        }
        return rows;
    }

    /** Changes the label of one age or one origin. */
    private static void damage(List<List<String>> rows, RunOff run, SplittableRandom random) {
        boolean ofAge = random.nextBoolean();
        List<String> row = rows.get(ofAge ? 0 : random.nextInt(1, rows.size()));
        int column = ofAge ? random.nextInt(1, run.ages() + 1) : 0;
        String label = row.get(column);
        List<String> others = List.of(
                "#REF!",
                "???",
                label + "0",
                label.replace('0', 'O').replace('1', 'l'),
                "1.2E+01",
                label + " est",
                "x" + label,
                label.substring(0, label.length() - 1) + "7");
        row.set(column, others.get(random.nextInt(others.size())));
    }

    private static void addStrays(List<List<String>> rows, SplittableRandom random) {
        if (random.nextInt(3) == 0) {
            int place = random.nextBoolean() ? 1 : rows.get(0).size();
            rows.forEach(row -> row.add(place, "" + random.nextInt(5000, 9000)));
            rows.get(0).set(place, STRAYS.get(random.nextInt(STRAYS.size())));
        }
        if (random.nextInt(3) == 0) {
            List<String> footer = new ArrayList<>(List.of(STRAYS.get(random.nextInt(STRAYS.size()))));
            IntStream.range(1, rows.get(0).size()).forEach(column -> footer.add("" + random.nextInt(5000, 9000)));
            rows.add(footer);
        }
    }
}
