package io.github.rankone.io.internal.read.column;

import io.github.rankone.internal.model.IntList;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.Spelling;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The labels of one mode, numbered in the order in which they first come. */
public final class LabelDictionary {
    private static final int MAX_WARNINGS = 3;

    private final Map<String, Integer> ids = new HashMap<>();
    private final List<String> texts = new ArrayList<>();
    private final IntList firstLines = new IntList();

    int id(String label, int line) {
        Integer known = ids.putIfAbsent(label, texts.size());
        if (known != null) {
            return known;
        }
        texts.add(label);
        firstLines.add(line);
        return texts.size() - 1;
    }

    List<String> texts() {
        return texts;
    }

    /** The index that each label spells; null unless all spell one. */
    long @Nullable [] asIndices() {
        long[] numbers = new long[texts.size()];
        for (int id = 0; id < numbers.length; id++) {
            numbers[id] = Fields.index(texts.get(id));
            if (numbers[id] < 0) {
                return null;
            }
        }
        return numbers;
    }

    /** The place of each label if all are numbers and are sorted by value; otherwise null. */
    int @Nullable [] numericRanks() {
        long[] numbers = plainWholeNumbers();
        if (numbers != null) {
            long[] sorted = numbers.clone();
            Arrays.sort(sorted);
            int[] places = new int[numbers.length];
            for (int id = 0; id < places.length; id++) {
                places[id] = sorted[id] == numbers[id] ? id : Arrays.binarySearch(sorted, numbers[id]);
            }
            return places;
        }
        Ranked[] ranked = new Ranked[texts.size()];
        for (int id = 0; id < ranked.length; id++) {
            double number = Fields.plainNumber(texts.get(id).replace(',', '.'));
            if (Double.isNaN(number)) {
                return null;
            }
            ranked[id] = new Ranked(number, Mode.wholeNumber(texts.get(id)), id);
        }
        Arrays.sort(ranked);
        int[] ranks = new int[ranked.length];
        for (int rank = 0; rank < ranks.length; rank++) {
            ranks[ranked[rank].id] = rank;
        }
        return ranks;
    }

    /** Identifiers are the usual labels of a large table, and need neither parsing nor a search for twins. Null unless all are such. */
    private long @Nullable [] plainWholeNumbers() {
        long[] numbers = new long[texts.size()];
        for (int id = 0; id < numbers.length; id++) {
            numbers[id] = Spelling.plainWholeNumber(texts.get(id));
            if (numbers[id] < 0) {
                return null;
            }
        }
        return numbers;
    }

    /** Whole numbers beyond 2^53 may round to one double, and are told apart by their digits. */
    private record Ranked(double number, long whole, int id) implements Comparable<Ranked> {
        @Override
        public int compareTo(Ranked other) {
            return number != other.number ? Double.compare(number, other.number) : Long.compare(whole, other.whole);
        }
    }

    /** Warns of comments, and of labels that were probably meant to be one. */
    void check(String modeName, ReadContext reading) {
        if (plainWholeNumbers() != null) {
            return;
        }
        Map<String, Integer> byKey = new HashMap<>();
        int warnings = 0;
        for (int id = 0; id < texts.size() && warnings < MAX_WARNINGS; id++) {
            String label = texts.get(id);
            long number = Fields.index(label);
            Integer twin = byKey.putIfAbsent(number >= 0 ? Long.toString(number) : Fields.looseKey(label), id);
            if (twin != null) {
                warnings++;
                reading.tell(ReadingCode.SIMILAR_LABELS
                        .of(texts.get(twin), firstLines.get(twin))
                        .onLine(firstLines.get(id))
                        .inColumn(modeName)
                        .about(label));

            } else if (label.startsWith("# ")) {
                warnings++;
                reading.tell(ReadingCode.COMMENT_AS_LABEL
                        .of()
                        .onLine(firstLines.get(id))
                        .inColumn(modeName)
                        .about(label));
            }
        }
    }
}
