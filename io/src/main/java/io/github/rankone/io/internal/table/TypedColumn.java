package io.github.rankone.io.internal.table;

import io.github.rankone.internal.model.IntList;
import io.github.rankone.internal.model.LongIds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A column whose format says what it holds, so that no text has to be judged. Its role decides whether it is taken as labels or as numbers. */
public sealed interface TypedColumn {
    int rows();

    /** A row as a label; empty if it is missing. */
    String text(int row);

    /** All rows as labels. */
    Texts asTexts();

    /**
     * Labels, with each row's place among them, or a negative code where it has none.
     *
     * @param ordered whether the labels are in an order of their own, as those of a category are
     */
    record Texts(int[] codes, List<String> labels, boolean ordered) implements TypedColumn {
        /** From each row's label, or null for none. */
        public static Texts of(int rows, IntFunction<@Nullable String> label) {
            Builder texts = new Builder();
            for (int row = 0; row < rows; row++) {
                texts.add(label.apply(row));
            }
            return texts.build();
        }

        /** Numbers the labels as they first come. */
        public static final class Builder {
            private final Map<String, Integer> places = new LinkedHashMap<>();
            private final IntList codes = new IntList();

            /** The next row's label, or null for none. */
            public void add(@Nullable String label) {
                codes.add(label == null ? -1 : places.computeIfAbsent(label, unseen -> places.size()));
            }

            public Texts build() {
                return new Texts(codes.toArray(), List.copyOf(places.keySet()), false);
            }
        }

        @Override
        public int rows() {
            return codes.length;
        }

        @Override
        public String text(int row) {
            return codes[row] < 0 || codes[row] >= labels.size() ? "" : labels.get(codes[row]);
        }

        @Override
        public Texts asTexts() {
            return this;
        }
    }

    /** Numbers, of which NaN is missing. The imaginary parts are null for real ones. */
    record Numbers(double[] real, double @Nullable [] imaginary) implements TypedColumn {
        @Override
        public int rows() {
            return real.length;
        }

        @Override
        public String text(int row) {
            return Double.isNaN(real[row])
                    ? ""
                    : imaginary == null ? Meaning.spell(real[row]) : NumberText.exact(real[row], imaginary[row]);
        }

        @Override
        public Texts asTexts() {
            if (imaginary != null) {
                return Texts.of(real.length, this::text);
            }
            long[] words = new long[real.length];
            BitSet missing = new BitSet();
            for (int row = 0; row < words.length; row++) {
                words[row] = Double.doubleToRawLongBits(real[row]);
                if (Double.isNaN(real[row])) {
                    missing.set(row);
                }
            }
            return new Words(words, missing, Meaning.DOUBLE).asTexts();
        }
    }

    /** Values of up to 64 bits, such as whole numbers, decimals and dates. */
    record Words(long[] words, BitSet missing, Meaning meaning) implements TypedColumn {
        @Override
        public int rows() {
            return words.length;
        }

        @Override
        public String text(int row) {
            return missing.get(row) ? "" : meaning.text().apply(words[row]);
        }

        /** Words that lie close together, as identifiers do, are their own codes, and are spelt only if they are used. */
        @Override
        public Texts asTexts() {
            long least = Long.MAX_VALUE;
            long most = Long.MIN_VALUE;
            for (long word : words) {
                least = word < least ? word : least;
                most = word > most ? word : most;
            }
            long first = least;
            if (!missing.isEmpty() || most - least < 0 || most - least >= words.length) {
                return hashed();
            }
            int[] codes = new int[words.length];
            for (int row = 0; row < codes.length; row++) {
                codes[row] = (int) (words[row] - first);
            }
            return new Texts(
                    codes,
                    CellList.onDemand(
                            (int) (most - least + 1), code -> meaning.text().apply(first + code)),
                    false);
        }

        private Texts hashed() {
            LongIds ids = new LongIds();
            int[] codes = new int[words.length];

            for (int row = 0; row < codes.length; row++) {
                codes[row] = missing.get(row) ? -1 : ids.id(words[row]);
            }
            return new Texts(
                    codes, Arrays.stream(ids.keys()).mapToObj(meaning.text()).toList(), false);
        }
    }

    /** What a word says as a label, and as a number if it is one. */
    record Meaning(LongFunction<String> text, @Nullable LongToDoubleFunction number) {
        public static final Meaning WHOLE = new Meaning(Long::toString, word -> (double) word);
        public static final Meaning FLAG = new Meaning(word -> Boolean.toString(word != 0), word -> (double) word);
        public static final Meaning DOUBLE =
                new Meaning(word -> spell(Double.longBitsToDouble(word)), Double::longBitsToDouble);

        @SuppressWarnings("ReferenceEquality") // Functions have no other equality.
        public boolean isFlag() {
            return this == FLAG;
        }

        /** NaN is missing, and −0 is 0. */
        public static String spell(double number) {
            return Double.isNaN(number)
                    ? ""
                    : Double.isInfinite(number) ? Double.toString(number) : NumberText.exact(number + 0.0);
        }
    }
}
