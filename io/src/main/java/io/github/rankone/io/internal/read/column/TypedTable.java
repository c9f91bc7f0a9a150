package io.github.rankone.io.internal.read.column;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.TypedColumn;
import java.util.List;

/** Named, typed columns of one length, which are read only when they are asked for. */
public interface TypedTable {
    /** Empty for a column without a name, such as the index of a data frame. */
    List<String> names();

    int rows();

    /** Whether the column has a type of numbers. */
    boolean isNumeric(int position);

    /** Whether it has a type that can be read at all, which lists and maps have not. */
    boolean isReadable(int position);

    /** Throws {@link InputException} if it is not readable. */
    TypedColumn column(int position);

    /** Says that a column is not readable. */
    static InputException unreadable(String name) {
        return Fault.BAD_TABLE.refusal("the column " + Messages.quote(name)
                + " holds neither labels nor numbers; leave it out with --modes or --ignore");
    }
}
