package io.github.rankone.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Mode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** Damages a file in seeded ways. A reader must give sound entries or refuse with a message; nothing else. */
public final class Mutations {
    private static final byte[] TELLING = "0019-.,;\"\n\r\t e#%()/\\<>\0\177".getBytes(StandardCharsets.US_ASCII);

    private Mutations() {}

    public static void check(Path file, byte[] original, int rounds) {
        check(file, original, rounds, bytes -> bytes);
    }

    /** The wrapper packs the damaged bytes, so that a checksum does not stop them before the parser. */
    public static void check(Path file, byte[] original, int rounds, UnaryOperator<byte[]> wrapper) {
        for (int seed = 0; seed < rounds; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            byte[] bytes = original;
            for (int changes = random.nextInt(1, 4); changes > 0 && bytes.length > 0; changes--) {
                bytes = mutate(bytes, random);
            }
            try {
                requireSound(Tables.read(
                        Tables.write(file, wrapper.apply(bytes)), seed % 5 == 0 ? "symmetric=true" : "field=complex"));
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).doesNotContain("Exception").doesNotEndWith("null");
            } catch (RuntimeException fault) {
                throw new AssertionError("seed " + seed + ": " + new String(bytes, StandardCharsets.ISO_8859_1), fault);
            }
        }
    }

    static byte[] mutate(byte[] bytes, SplittableRandom random) {
        int at = random.nextInt(bytes.length);
        int kind = random.nextInt(8);
        if (kind < 5) {
            byte[] changed = bytes.clone();
            changed[at] = kind < 3 ? TELLING[random.nextInt(TELLING.length)] : (byte) random.nextInt(256);
            return changed;
        }
        // The tail starts again elsewhere, which cuts a stretch out or repeats one.
        int resume = kind == 5 ? bytes.length : Math.max(0, Math.min(bytes.length, at + random.nextInt(-12, 12)));
        byte[] spliced = Arrays.copyOf(bytes, at + bytes.length - resume);
        System.arraycopy(bytes, resume, spliced, at, bytes.length - resume);
        return spliced;
    }

    private static void requireSound(LabelledTensor table) {
        Entries entries = table.entries();
        assertThat(entries.count()).isPositive();
        assertThat(table.modes().stream().mapToInt(Mode::size).toArray()).isEqualTo(entries.shape());
        for (int position = 0; position < entries.count(); position++) {
            Entries.checkIndex(entries.shape(), entries.index(position));
            assertThat(entries.values()[position]).isFinite();
            assertThat(entries.imaginary(position)).isFinite();
        }
    }
}
