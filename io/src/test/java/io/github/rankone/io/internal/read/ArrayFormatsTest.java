package io.github.rankone.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rankone.io.InputException;
import io.github.rankone.io.Mutations;
import io.github.rankone.io.Tables;
import io.github.rankone.io.internal.read.numpy.NumpyHeader;
import io.github.rankone.io.internal.table.LabelledTensor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** NumPy and MATLAB files, spelled byte by byte from their specifications. */
class ArrayFormatsTest {
    /** A big-endian sparse 3 × 2 matrix S with S(3,1) = 7 and S(1,2) = −2, whose values are stored as int16. */
    private static final String SPARSE = "00000006 00000008 00000005 00000002  00000005 00000008 00000003 00000002"
            + " 00010001 53000000  00000005 00000008 00000002 00000000"
            + " 00000005 0000000C 00000000 00000001 00000002 00000000  00040003 0007FFFE";

    /** A big-endian 1 × 2 array A of class double, stored as uint8. */
    private static final String DENSE = "00000006 00000008 00000006 00000000  00000005 00000008 00000001 00000002"
            + " 00010001 41000000  00020002 01FF0000";

    @TempDir
    Path folder;

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    private static byte[] npy(String type, String order, String shape, String data) {
        String header = "{'descr': '" + type + "', 'fortran_order': " + order + ", 'shape': " + shape + ", }\n";
        String start = NumpyHeader.MAGIC + "\1\0" + (char) header.length() + "\0" + header;
        return (start + new String(hex(data), StandardCharsets.ISO_8859_1)).getBytes(StandardCharsets.ISO_8859_1);
    }

    private static byte[] element(int type, byte[] content) {
        return ByteBuffer.allocate(8 + content.length)
                .putInt(type)
                .putInt(content.length)
                .put(content)
                .array();
    }

    private static byte[] compressed(byte[] element) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(bytes)) {
            out.write(element);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return element(15, bytes.toByteArray());
    }

    private static byte[] mat(char version, byte[]... elements) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(
                ("MATLAB 5.0 MAT-file" + " ".repeat(105) + version + "\0MI").getBytes(StandardCharsets.US_ASCII));
        Arrays.stream(elements).forEach(bytes::writeBytes);
        return bytes.toByteArray();
    }

    private LabelledTensor read(byte[] bytes, String flags) {
        return Tables.read(Tables.write(folder.resolve("data"), bytes), flags);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            |i1 ! False ! (2, 2)  ! 01 02 03 FF          ! 1|1=1 1|2=2 2|1=3 2|2=-1
            |u1 ! True  ! (2L, 2L)! 01 02 03 FF          ! 1|1=1 2|1=2 1|2=3 2|2=255
            >i2 ! False ! (2,)    ! 0100 FFFE            ! 1=256 2=-2
            <u4 ! False ! ()      ! FFFFFFFF             ! 1=4294967295
            >u8 ! False ! (1,)    ! 8000000000000000     ! 1=9.223372036854776e18
            >f2 ! False ! (3,)    ! C100 7E00 0200       ! 1=-2.5 3=0.000030517578125
            <f4 ! False ! (2,)    ! 0000C07F 0000C03F    ! 2=1.5
            >c8 ! False ! (1,)    ! 3FC00000 C0000000    ! 1=1.5-2i
            """)
    void readsNumpyTypes(String type, String order, String shape, String data, String cells) {
        assertThat(Tables.show(read(npy(type, order, shape, data), "field=complex")))
                .isEqualTo(cells);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            |O  ! (1,)                     ! 8004              ! pickled
            <U1 ! (1,)                     ! 41000000          ! astype
            >f4 ! (1,)                     ! 7F800000          ! infinite
            >c8 ! (1,)                     ! 3FC00000 C0000000 ! --field complex
            <f8 ! (2000000000, 2000000000) ! 00                ! truncated
            <f8 ! (0, 3)                   ! 00                ! no entries
            """)
    void refusesOtherArrays(String type, String shape, String data, String cause) {
        assertThatThrownBy(() -> read(npy(type, "False", shape, data), ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aNumberMayMarkMissingCells() {
        assertThat(Tables.show(read(npy("|i1", "False", "(2,)", "FF 05"), "missing=-1")))
                .isEqualTo("2=5");
    }

    @Test
    void readsTheChosenMatlabVariable() {
        byte[] file = mat('\1', compressed(element(14, hex(SPARSE))), element(14, hex(DENSE)));
        assertThat(Tables.show(read(file, "variable=S"))).isEqualTo("3|1=7 1|2=-2");
        assertThat(Tables.show(read(file, "variable=A"))).isEqualTo("1|1=1 1|2=255");
        assertThatThrownBy(() -> read(file, "")).hasMessageContainingAll("\"S\", \"A\"", "--variable");
        assertThatThrownBy(() -> read(file, "variable=B")).hasMessageContainingAll("\"B\"", "\"S\", \"A\"");
    }

    @Test
    void refusesHdf5WithAdvice() {
        assertThatThrownBy(() -> read(mat('\2'), "")).hasMessageContainingAll("7.3", "-v7");
    }

    @Test
    void aMutatedSparseMatrixIsReadOrRefused() {
        Mutations.check(folder.resolve("a.mat"), hex(SPARSE), 600, bytes -> mat('\1', compressed(element(14, bytes))));
    }
}
