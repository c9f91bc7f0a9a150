package io.github.rankone.io.internal.read.text;

import io.github.rankone.io.internal.read.bytes.Source;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Brings text in any encoding to UTF-8, which is all that the parsers know. */
public final class Encodings {
    private static final String ADVICE = "name its encoding with --encoding, such as windows-1251, shift_jis or gbk";

    private Encodings() {}

    /** The source without its byte-order mark, recoded if a mark, its zero bytes or --encoding call for it. */
    static InputStream toUtf8(Source source, ReadContext reading) throws IOException {
        String head = source.head();
        InputStream in = source.stream();
        if (head.startsWith("\u00EF\u00BB\u00BF")) {
            in.skipNBytes(3);
            return in;
        }
        Charset charset = marked(head);
        if (charset == null) {
            charset = reading.options().encoding();
        }
        if (charset == null) {
            charset = unmarked(head);
        }
        if (charset == null || charset.equals(StandardCharsets.UTF_8)) {
            return in;
        }
        reading.trait(charset.name());
        return Recoder.of(in, charset);
    }

    private static @Nullable Charset marked(String head) {
        if (head.startsWith("\u00FF\u00FE\0\0") || head.startsWith("\0\0\u00FE\u00FF")) {
            return Charset.forName("UTF-32");
        }
        return head.startsWith("\u00FF\u00FE") || head.startsWith("\u00FE\u00FF") ? StandardCharsets.UTF_16 : null;
    }

    /** In UTF-16 every other byte of the digits and delimiters is 0. */
    private static @Nullable Charset unmarked(String head) {
        int[] zeros = new int[2];
        int controls = 0;
        for (int at = 0; at < head.length(); at++) {
            zeros[at % 2] += head.charAt(at) == 0 ? 1 : 0;
            controls += head.charAt(at) < '\t' ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > head.length() / 4) {
            return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        if (controls > head.length() / 4 || controls - zeros[0] - zeros[1] > 2) {
            throw Fault.BAD_FILE.refusal("the file is not text, nor .xlsx, .npy, .npz or .mat; it may be corrupt");
        }
        return null;
    }

    /** Decodes UTF-8, and takes stray bytes for the accents of Western Europe if that is how they look. */
    public static String decode(byte[] bytes, int from, int to, int line, ReadContext reading) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
        CharBuffer out = CharBuffer.allocate(to - from);
        while (decoder.decode(in, out, true).isError()) {
            int at = in.position();
            char stray = new String(bytes, at, 1, Charset.forName("windows-1252")).charAt(0);
            // Accents come in ones and twos between ASCII letters; other scripts come in runs.
            boolean run = at + 2 < to && bytes[at + 1] < 0 && bytes[at + 2] < 0;
            if (run || stray == '\uFFFD' || reading.options().encoding() != null) {
                throw Fault.BAD_FILE.refusal(line, "the text is not UTF-8; " + ADVICE);
            }
            reading.trait("windows-1252");
            reading.tellOnce(
                    ReadingCode.ENCODING_ASSUMED.of(ADVICE).onLine(line).settledBy("--encoding"));
            out.put(stray);
            in.position(at + 1);
        }
        return out.flip().toString();
    }

    private static final class Recoder extends InputStream {
        private final Reader reader;
        private final Charset charset;
        private final char[] characters = new char[1 << 13];
        private ByteBuffer encoded = ByteBuffer.allocate(0);

        private Recoder(InputStream in, Charset charset) {
            reader = new InputStreamReader(in, charset.newDecoder());
            this.charset = charset;
        }

        static InputStream of(InputStream in, Charset charset) {
            return new Recoder(in, charset);
        }

        @Override
        public int read() throws IOException {
            return encoded.hasRemaining() || refill() ? encoded.get() & 0xFF : -1;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (!encoded.hasRemaining() && !refill()) {
                return -1;
            }
            int count = Math.min(length, encoded.remaining());
            encoded.get(bytes, offset, count);
            return count;
        }

        private boolean refill() throws IOException {
            try {
                int count = reader.read(characters, 0, characters.length - 1);
                if (count < 0) {
                    return false;
                }
                if (Character.isHighSurrogate(characters[count - 1])) {
                    characters[count++] = (char) reader.read();
                }
                encoded = ByteBuffer.wrap(new String(characters, 0, count).getBytes(StandardCharsets.UTF_8));
                return true;
            } catch (CharacterCodingException e) {
                throw Fault.BAD_FILE.refusal("the text is truncated, or is not " + charset.name() + "; " + ADVICE, e);
            }
        }
    }
}
