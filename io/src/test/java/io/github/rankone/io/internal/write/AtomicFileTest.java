package io.github.rankone.io.internal.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.condition.OS.WINDOWS;

import io.github.rankone.io.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("out.csv"), "old");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[1 << 18]);
                    throw new IOException("disk full");
                }))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("out.csv", "disk full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    @Test
    @DisabledOnOs(WINDOWS)
    void keepsLinksAndPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("out.csv"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file.getFileName());
        AtomicFile.write(link, out -> out.write('x'));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("x");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
        assertThatThrownBy(() -> AtomicFile.checkOutputs(List.of(link), List.of(file)))
                .hasMessageContaining("also the input");
    }

    @Test
    void refusesOutputsThatCannotBe() {
        Path file = folder.resolve("new.csv");
        assertThatThrownBy(() -> AtomicFile.checkOutputs(List.of(file, folder.resolve("./new.csv")), List.of()))
                .hasMessageContaining("two outputs");
        assertThatThrownBy(() -> AtomicFile.checkOutputs(List.of(folder), List.of()))
                .hasMessageContaining("is a folder");
        assertThatThrownBy(() -> AtomicFile.checkOutputs(List.of(file.resolve("a.csv")), List.of()))
                .hasMessageContaining("no folder");
    }
}
