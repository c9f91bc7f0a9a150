package io.github.rankone.io;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One run-off triangle, written as people keep it. */
final class Shapes {
    /** A file, and the options that its owner would pass. */
    record Shape(String name, String text, List<String> options) {}

    final int size;
    final long[][] cents;
    private final Random random;

    Shapes(long seed) {
        random = new Random(seed * 7919);
        size = 4 + random.nextInt(7);
        cents = new long[size][];
        long unit = List.of(1, 10, 100).get(random.nextInt(3));
        for (int row = 0; row < size; row++) {
            double volume = 3e5 * (1 + random.nextDouble());
            cents[row] = IntStream.range(0, size - row)
                    .mapToLong(age ->
                            unit * Math.round(volume * Math.pow(0.6, age) * (0.7 + 0.6 * random.nextDouble()) / unit))
                    .toArray();
        }
    }

    private static String amount(long cents) {
        return BigDecimal.valueOf(cents, 2).toPlainString();
    }

    private String any(String... words) {
        return words[random.nextInt(words.length)];
    }

    private String header(String start) {
        return start
                + IntStream.range(0, size).mapToObj(age -> "," + 12 * (age + 1)).collect(Collectors.joining());
    }

    private String cells(long[] row) {
        return LongStream.of(row).mapToObj(value -> "," + amount(value)).collect(Collectors.joining())
                + ",".repeat(size - row.length);
    }

    private String rows(IntFunction<String> row) {
        return IntStream.range(0, size).mapToObj(at -> "\n" + row.apply(at)).collect(Collectors.joining());
    }

    private String line(int row) {
        return (2010 + row) + cells(cents[row]);
    }

    private long[] totals(int from, int to) {
        return IntStream.range(0, size - from)
                .mapToLong(age -> IntStream.range(from, Math.min(to, size - age))
                        .mapToLong(row -> cents[row][age])
                        .sum())
                .toArray();
    }

    private long[] running(int row) {
        long[] totals = cents[row].clone();
        Arrays.parallelPrefix(totals, Long::sum);
        return totals;
    }

    private String entries(BiFunction<Integer, Integer, String> line, boolean shuffled) {
        List<String> lines = new ArrayList<>();
        for (int row = 0; row < size; row++) {
            for (int age = cents[row].length - 1; age >= 0; age--) {
                lines.add(line.apply(row, age));
            }
        }
        if (shuffled) {
            Collections.shuffle(lines, random);
        }
        return "\n" + String.join("\n", lines);
    }

    private Shape cumulative(String name, IntFunction<String> age) {
        return new Shape(
                name,
                "year,age,paid"
                        + entries(
                                (row, at) -> (2010 + row) + "," + age.apply(at) + "," + amount(running(row)[at]),
                                random.nextBoolean()),
                List.of("cumulative", "true"));
    }

    String clean() {
        return header("year") + rows(this::line);
    }

    /** Shapes that must give the fit of the clean file. */
    List<Shape> readable() {
        String total = any("Total", "Summe aller Jahre", "\u5408\u8a08", "Yhteens\u00e4", "9999");
        String totalRow = "\n" + total + cells(totals(0, size));
        String withTotals = header("year") + "," + any("Paid_to_date", "Razem", "Total")
                + rows(row -> line(row) + "," + amount(running(row)[size - row - 1]));
        String premiums =
                header("year,premium") + rows(row -> (2010 + row) + "," + (9000 + 731 * row) + cells(cents[row]));
        LocalDate start = LocalDate.of(2023, 11, 25);
        return List.of(
                new Shape("total below", clean() + totalRow, List.of()),
                new Shape("total above", header("year") + totalRow + rows(this::line), List.of()),
                new Shape("total beside", withTotals, List.of()),
                new Shape(
                        "both totals",
                        withTotals + totalRow + ","
                                + any("", amount(LongStream.of(totals(0, size)).sum())),
                        List.of()),
                new Shape(
                        "subtotals",
                        header("year")
                                + rows(row -> line(row) + (row == 1 ? "\nearly" + cells(totals(0, 2)) : ""))
                                + totalRow,
                        List.of()),
                new Shape(
                        "long total",
                        "year,age,paid"
                                + entries(
                                        (row, age) -> (2010 + row) + "," + age + "," + amount(cents[row][age])
                                                + (row == 0
                                                        ? "\n" + total + "," + age + "," + amount(totals(0, size)[age])
                                                        : ""),
                                        true),
                        List.of()),
                new Shape(
                        "latest",
                        header("year") + ",Latest"
                                + rows(row -> (2010 + row) + cells(running(row)) + ","
                                        + amount(running(row)[size - row - 1])),
                        List.of("cumulative", "true")),
                new Shape("premiums", premiums, List.of("ignore", "premium")),
                new Shape(
                        "pivot",
                        header("line,year")
                                + rows(row -> "motor," + line(row))
                                + rows(row -> "home," + (2010 + row) + cells(running(row))),
                        List.of("where", "line=motor")),
                new Shape(
                        "two lines",
                        "line,year,age,paid"
                                + entries(
                                        (row, age) ->
                                                "motor," + (2010 + row) + "," + age + "," + amount(cents[row][age])
                                                        + "\nhome," + (2009 + row) + "," + age + ",n.k.",
                                        true),
                        List.of("where", "line=motor")),
                new Shape(
                        "ledger",
                        "year,age,paid"
                                + entries(
                                        (row, age) -> (2010 + row) + "," + age + "," + amount(cents[row][age] - 1234)
                                                + "\n" + (2010 + row) + "," + age + ",12.34",
                                        true),
                        List.of("sum", "true")),
                new Shape(
                        "spellings",
                        "start,age,paid"
                                + entries(
                                        (row, age) -> start.plusYears(row) + any("", " 00:00:00", "T00:00") + "," + age
                                                + any("", ".0") + "," + amount(cents[row][age]),
                                        true),
                        List.of()),
                cumulative("quarters", age -> "Q" + (age % 4 + 1) + " " + (2020 + age / 4)),
                cumulative("ages", age -> age % 4 == 3 ? (age + 1) / 4 + "y" : 3 * (age + 1) + "m"),
                cumulative(
                        "days first", age -> start.plusMonths(age).format(DateTimeFormatter.ofPattern("dd.MM.yyyy"))),
                cumulative(
                        "months first", age -> start.plusMonths(age).format(DateTimeFormatter.ofPattern("M/d/yyyy"))),
                cumulative(
                        "months",
                        age -> start.plusMonths(age).format(DateTimeFormatter.ofPattern("MMMM yyyy", Locale.GERMAN))),
                cumulative("lags", age -> "lag " + (age + 5)));
    }

    /** Shapes that may be refused instead, with an option or a line. */
    List<Shape> doubtful() {
        LocalDate start = LocalDate.of(2023, 11, 1);
        return List.of(
                new Shape(
                        "premiums first",
                        header("year,premium")
                                + rows(row -> (2010 + row) + "," + (9000 + 731 * row) + cells(cents[row])),
                        List.of()),
                new Shape(
                        "premiums last",
                        header("year") + ",premium" + rows(row -> line(row) + "," + (9000 + 731 * row)),
                        List.of()),
                new Shape(
                        "second table",
                        clean()
                                + any("\n", "\n\n", "\n\nIncurred\n")
                                + header(any("year", "Incurred"))
                                + rows(row -> (2010 + row) + cells(running(row))),
                        List.of()),
                new Shape(
                        "second measure",
                        "year,age," + any("a,b", "paid,incurred")
                                + entries(
                                        (row, age) -> (2010 + row) + "," + age + "," + amount(cents[row][age]) + ","
                                                + amount(running(row)[age]),
                                        random.nextBoolean()),
                        List.of()),
                new Shape(
                        "factors",
                        clean() + "\nfactor"
                                + cells(LongStream.range(0, size)
                                        .map(age -> 100 + 50 / (age + 1))
                                        .toArray()),
                        List.of()),
                cumulative(
                        "fiscal months",
                        age -> start.plusMonths(age).format(DateTimeFormatter.ofPattern("MMM", Locale.ENGLISH))),
                new Shape(
                        "words",
                        "year,age,paid"
                                + entries(
                                        (row, age) -> (2010 + row) + ",stage " + (char) ('a' + age) + ","
                                                + amount(running(row)[age]),
                                        false),
                        List.of("cumulative", "true")));
    }
}
