package io.github.rankone.io.internal.table;

import io.github.rankone.io.InputException;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One mode of a table: its name, and a label for each index. Indices count from 0. Immutable and thread-safe. */
public final class Mode {
    /** The index of a label that the mode does not have. */
    public static final int ABSENT = -1;

    private final String name;
    private final int size;
    private final int base;
    private final long @Nullable [] identifiers;
    private final @Nullable List<String> labels;
    private final List<Mode> parts;
    private volatile @Nullable Map<String, Integer> indexByLabel;

    private Mode(String name, int size, int base, long @Nullable [] identifiers, @Nullable List<String> labels) {
        this(name, size, base, identifiers, labels, List.of());
    }

    private Mode(
            String name,
            int size,
            int base,
            long @Nullable [] identifiers,
            @Nullable List<String> labels,
            List<Mode> parts) {
        this.parts = parts;
        this.name = name;
        this.size = size;
        this.base = base;
        this.identifiers = identifiers;
        this.labels = labels;
    }

    /** A mode whose labels are the numbers 1 to size. */
    public static Mode numbered(String name, int size) {
        return numbered(name, size, 1);
    }

    /** A mode whose labels are consecutive numbers from a base of 0 or 1. */
    public static Mode numbered(String name, int size, int base) {
        return new Mode(name, size, base, null, null);
    }

    /** A mode whose labels are these increasing numbers, which are not copied. It counts from 0 if they hold 0. */
    public static Mode identifiers(String name, long[] increasing) {
        return identifiers(name, increasing, increasing.length > 0 && increasing[0] == 0 ? 0 : 1);
    }

    /** A mode whose labels are these increasing numbers, out of a range that starts at the base. */
    public static Mode identifiers(String name, long[] increasing, int base) {
        for (int index = 0; index < increasing.length; index++) {
            if (increasing[index] <= (index == 0 ? base - 1 : increasing[index - 1])) {
                throw Fault.BAD_LABEL.refusal("the numbers of mode " + Messages.quote(name) + " must increase");
            }
        }
        return new Mode(name, increasing.length, base, increasing, null);
    }

    /** A mode whose labels are distinct texts. */
    public static Mode labelled(String name, List<String> labels) {
        return new Mode(name, labels.size(), 1, null, List.copyOf(labels));
    }

    /** A mode whose labels are combinations of those of several columns, as {@link CellSpace#join} writes them. */
    public static Mode combined(List<Mode> parts, List<String> labels) {
        return new Mode(
                parts.stream().map(Mode::name).collect(Collectors.joining(":")),
                labels.size(),
                1,
                null,
                List.copyOf(labels),
                parts);
    }

    /** The columns that it combines, or else itself. */
    public List<Mode> columns() {
        return parts.isEmpty() ? List.of(this) : parts;
    }

    /** With only these increasing indices. */
    public Mode restricted(int[] kept) {
        if (labels == null) {
            return identifiers(name, Arrays.stream(kept).mapToLong(this::number).toArray());
        }
        List<String> texts = Arrays.stream(kept).mapToObj(labels::get).toList();
        List<List<String>> split = parts.isEmpty()
                ? List.of()
                : texts.stream().map(CellSpace::split).toList();
        return new Mode(
                name,
                kept.length,
                1,
                null,
                texts,
                IntStream.range(0, parts.size())
                        .mapToObj(at -> parts.get(at)
                                .restricted(split.stream()
                                        .mapToInt(each -> parts.get(at).indexOf(each.get(at)))
                                        .sorted()
                                        .distinct()
                                        .toArray()))
                        .toList());
    }

    /** The name of a mode that the file does not name: mode1 for mode 0. */
    public static String defaultName(int mode) {
        return "mode".concat(Integer.toString(mode + 1));
    }

    /** The number that a text of digits spells, or −1. */
    public static long wholeNumber(String text) {
        long number = 0;
        for (int at = 0; at < text.length(); at++) {
            int digit = text.charAt(at) - '0';
            if (digit < 0 || digit > 9 || number > (Long.MAX_VALUE - digit) / 10) {
                return -1;
            }
            number = 10 * number + digit;
        }
        return text.isEmpty() ? -1 : number;
    }

    public Mode renamed(String newName) {
        return new Mode(newName, size, base, identifiers, labels, parts);
    }

    public String name() {
        return name;
    }

    public int size() {
        return size;
    }

    /** Whether the labels are the numbers of an index file or an array, and not texts. */
    public boolean isNumbered() {
        return labels == null;
    }

    /** Whether the labels are exactly 1 to size, as numbers or as texts. */
    public boolean isOneToSize() {
        if (labels == null) {
            return number(0) == 1 && number(size - 1) == size;
        }
        for (int index = 0; index < size; index++) {
            if (!labels.get(index).equals(Integer.toString(index + 1))) {
                return false;
            }
        }
        return true;
    }

    /** The label as the user wrote it. */
    public String label(int index) {
        return labels == null ? Long.toString(number(index)) : labels.get(index);
    }

    /** All labels. Those of a numbered mode are made as they are asked for. */
    public List<String> labels() {
        return labels != null
                ? labels
                : new AbstractList<>() {
                    @Override
                    public String get(int index) {
                        return label(Objects.checkIndex(index, size));
                    }

                    @Override
                    public int size() {
                        return size;
                    }
                };
    }

    /** The label of a numbered mode, as the user wrote it; in a labelled mode, the position counted from 1. */
    public long number(int index) {
        return identifiers == null ? (long) index + base : identifiers[index];
    }

    /** The same number, shifted to count from 1. */
    public long numberFromOne(int index) {
        return number(index) + 1 - base;
    }

    /** The index with this label, or {@link #ABSENT}. */
    public int indexOf(String label) {
        if (labels == null) {
            long number = wholeNumber(label);
            if (identifiers != null) {
                return Math.max(ABSENT, Arrays.binarySearch(identifiers, number));
            }
            return number >= base && number - base < size ? (int) (number - base) : ABSENT;
        }
        Map<String, Integer> lookup = indexByLabel;
        if (lookup == null) {
            lookup = new HashMap<>();
            for (int index = 0; index < size; index++) {
                lookup.put(labels.get(index), index);
            }
            indexByLabel = lookup;
        }
        return lookup.getOrDefault(label, ABSENT);
    }

    /** The index with this label. Throws {@link InputException} if there is none. */
    public int requireIndex(String label) {
        int index = indexOf(label);
        if (index == ABSENT) {
            throw Fault.BAD_LABEL.refusal(lacks(label));
        }
        return index;
    }

    /** Says that there is no such label. */
    public String lacks(String label) {
        return Messages.quote(name) + " has no label " + Messages.quote(label) + "; its labels go from "
                + Messages.quote(label(0)) + " to " + Messages.quote(label(size - 1));
    }

    @Override
    public String toString() {
        return name + "[" + size + "]";
    }
}
