package io.github.rankone.io.internal.read.text;

import io.github.rankone.io.internal.read.bytes.Source;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.ReadContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Text in blocks of whole lines. The first lines can be looked at beforehand, and are delivered all the same. */
public final class TextInput {
    public static final int MAX_LINE_BYTES = 4 << 20;
    private static final int SMALL_BYTES = 1 << 13;
    private static final int BLOCK_BYTES = 1 << 18;
    private static final int MAX_PREVIEW_BYTES = 4 << 20;
    public static final int MAX_PREVIEW_LINES = 100_000;

    private final Source source;
    private final InputStream in;
    private final ReadContext reading;
    private final int blockBytes;
    private final ArrayDeque<Block> previewed = new ArrayDeque<>();
    private final List<String> preview = new ArrayList<>();
    private int previewOffset;
    private long previewBytes;
    private byte[] carry = new byte[0];
    private boolean ended;

    public TextInput(Source source, ReadContext reading) throws IOException {
        this.source = source;
        this.reading = reading;
        in = Encodings.toUtf8(source, reading);
        blockBytes = source.length() <= 0 ? BLOCK_BYTES : (int) Math.min(2 * source.length(), BLOCK_BYTES);
    }

    /** Whether a line, counted from 1, exists and is near enough to the start to be looked at. */
    public boolean hasLine(int number) throws IOException {
        while (preview.size() < Math.min(number, MAX_PREVIEW_LINES)) {
            if (previewed.isEmpty() || previewOffset == previewed.getLast().length) {
                Block fresh = new Block();
                if (previewBytes > MAX_PREVIEW_BYTES || !fill(fresh)) {
                    return false;
                }
                requireShortLine(fresh, preview.size() + 1);
                previewed.add(fresh);
                previewBytes += fresh.length;
                previewOffset = 0;
            }
            Block block = previewed.getLast();
            int end = block.endOfLine(previewOffset);
            preview.add(decode(block, previewOffset, end, preview.size() + 1));
            previewOffset = block.nextLine(end);
        }
        return number <= preview.size();
    }

    /** A line for which {@link #hasLine} held. */
    public String line(int number) {
        return preview.get(number - 1);
    }

    /** The first line from this one on that is not blank and starts with none of these characters, or −1. */
    public int nextContentLine(int from, String commentMarks) throws IOException {
        for (int number = from; hasLine(number); number++) {
            String line = Fields.trim(line(number));
            if (!line.isEmpty() && commentMarks.indexOf(line.charAt(0)) < 0) {
                return number;
            }
        }
        return -1;
    }

    /** The next block, for which the spare one may be used; null at the end. */
    @Nullable
    Block next(Block spare) throws IOException {
        if (!previewed.isEmpty()) {
            return previewed.remove();
        }
        return fill(spare) ? spare : null;
    }

    /** Whether the whole text is so short that the general parser is done before a scanner would have loaded. */
    public boolean isSmall() {
        return ended && previewBytes < SMALL_BYTES;
    }

    /** Whether the source has been read to its end, and its lines were few enough to be looked at. */
    public boolean hasEnded() {
        return ended && preview.size() < MAX_PREVIEW_LINES;
    }

    boolean isExhausted() {
        return ended && previewed.isEmpty();
    }

    String decode(Block block, int from, int to, int line) {
        return Encodings.decode(block.bytes, from, to, line, reading);
    }

    static void requireShortLine(Block block, int line) {
        if (block.overlong) {
            throw Fault.BAD_FILE.refusal(
                    line, "the line is longer than the limit of " + (MAX_LINE_BYTES >> 20) + " MB");
        }
    }

    private boolean fill(Block block) throws IOException {
        if (ended) {
            return false;
        }
        block.reserve(Math.max(blockBytes, carry.length + 1));
        System.arraycopy(carry, 0, block.bytes, 0, carry.length);
        int filled = carry.length;
        int end = 0;
        while (end == 0 && !ended) {
            if (filled == block.capacity()) {
                block.overlong = filled >= MAX_LINE_BYTES;
                if (block.overlong) {
                    ended = true;
                    block.length = 0;
                    return true;
                }
                block.reserve(Math.min(2 * filled, MAX_LINE_BYTES));
            }
            filled += in.readNBytes(block.bytes, filled, block.capacity() - filled);
            ended = filled < block.capacity();
            end = ended ? filled : afterLastLineEnd(block.bytes, filled);
        }
        carry = Arrays.copyOfRange(block.bytes, end, filled);
        if (end > 0 && !Block.isLineEnd(block.bytes[end - 1])) {
            block.bytes[end++] = '\n';
        }
        block.bytes[end] = 0;
        block.length = end;
        block.fraction = ended ? 1 : source.fractionRead();
        return end > 0;
    }

    /** A CR in the last place may be half of a CRLF, so it does not count. */
    private static int afterLastLineEnd(byte[] bytes, int filled) {
        int end = bytes[filled - 1] == '\r' ? filled - 1 : filled;
        while (end > 0 && !Block.isLineEnd(bytes[end - 1])) {
            end--;
        }
        return end;
    }
}
