package io.github.rankone.io.internal.read.column;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.Spelling;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/** The conditions of --where. A row must have one of the wanted values in each column that they name. */
public final class RowFilter {
    /** So many of a column's values are kept, to say what there is if no row has the wanted one. */
    private static final int EXAMPLES = 13;

    private static final class Condition {
        final String written;
        final int column;
        final String value;
        final Set<String> examples = new LinkedHashSet<>();
        int matches;
        int matchesBeforeBlank;
        boolean justMatched;

        Condition(String written, List<String> headings) {
            this.written = written;
            int equals = written.indexOf('=');
            column = Roles.find("--where", written.substring(0, equals), headings, new ArrayList<>());
            value = plain(Fields.trim(written.substring(equals + 1)));
        }

        boolean test(String field) {
            if (examples.size() < EXAMPLES) {
                examples.add(field);
            }
            matchesBeforeBlank += justMatched && field.isEmpty() && !value.isEmpty() ? 1 : 0;
            justMatched = plain(field).equals(value);
            matches += justMatched ? 1 : 0;
            return justMatched;
        }
    }

    private final List<Condition> conditions;
    private final boolean summed;
    private final BitSet tested = new BitSet();

    public RowFilter(List<String> headings, ReadSettings options) {
        conditions = options.where().stream()
                .map(written -> new Condition(written, headings))
                .toList();
        conditions.forEach(condition -> tested.set(condition.column));
        summed = options.sum();
    }

    private static String plain(String field) {
        String plain = Spelling.mayBeVersion(field) ? null : Spelling.plain(field);
        return plain == null ? Fields.label(field) : plain;
    }

    /** Whether the column is no mode: it has one wanted value, or several whose rows are to be added up. */
    public boolean settles(int column) {
        return tested.get(column)
                && (summed
                        || conditions.stream()
                                        .filter(condition -> condition.column == column)
                                        .count()
                                == 1);
    }

    /** Whether the next row, with these trimmed fields, is kept. */
    public boolean keeps(IntFunction<String> fields) {
        if (conditions.isEmpty()) {
            return true;
        }
        BitSet passed = new BitSet();
        for (Condition condition : conditions) {
            if (condition.test(fields.apply(condition.column))) {
                passed.set(condition.column);
            }
        }
        return passed.equals(tested);
    }

    /** Refuses a value that no row had, and one that heads its rows in the way of an outline. */
    public void finish(ReadContext reading) {
        for (Condition condition : conditions) {
            String quoted = Messages.quote(condition.written);
            if (condition.matches == 0) {
                throw new InputException(
                        "--where: no row has " + quoted + "; that column holds " + Messages.list(condition.examples));
            }
            if (condition.matchesBeforeBlank == condition.matches) {
                throw new InputException("--where: under each row with " + quoted
                        + " that column is empty, which may mean the same again; fill it in");
            }
            reading.trait("where " + quoted);
        }
    }
}
