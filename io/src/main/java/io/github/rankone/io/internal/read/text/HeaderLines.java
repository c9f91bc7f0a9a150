package io.github.rankone.io.internal.read.text;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import java.io.IOException;
import java.util.List;

/** The lines before the body of a Tensor Toolbox or Matrix Market file, one at a time. */
public final class HeaderLines {
    private final TextInput text;
    private String commentMarks;
    private int line;

    public HeaderLines(TextInput text, String commentMarks) {
        this.text = text;
        this.commentMarks = commentMarks;
    }

    public void setCommentMarks(String marks) {
        commentMarks = marks;
    }

    /** The number of the line last read. */
    public int line() {
        return line;
    }

    public List<String> words() throws IOException {
        int next = text.nextContentLine(line + 1, commentMarks);
        if (next < 0) {
            throw fault("the file ends inside its header; it may be truncated");
        }
        line = next;
        return Fields.words(text.line(line));
    }

    /** Reads a line of exactly this many whole numbers. */
    public int[] numbers(int count, String meaning) throws IOException {
        List<String> words = words();
        int[] numbers = new int[count];
        for (int at = 0; at < count; at++) {
            long number = words.size() == count ? Mode.wholeNumber(words.get(at)) : -1;
            if (number < 0) {
                throw fault("expected " + meaning + ", and found " + Messages.quote(Fields.trim(text.line(line))));
            }
            if (number > Integer.MAX_VALUE) {
                throw fault("the header declares " + number + ", and the limit is " + Integer.MAX_VALUE);
            }
            numbers[at] = (int) number;
        }
        return numbers;
    }

    public InputException fault(String message) {
        return Fault.BAD_FILE.refusal(line, message);
    }
}
