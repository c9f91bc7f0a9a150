package io.github.rankone.io.internal.write;

import io.github.rankone.io.InputException;
import io.github.rankone.io.Output;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.Messages;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Writes a file whole or not at all: a failed or interrupted write leaves the old one as it was. */
public final class AtomicFile {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MAX_LINKS = 40;

    private AtomicFile() {}

    /**
     * Writes to a temporary file beside the target, then renames it. A link is followed, the old file's permissions are
     * kept, and a device or a pipe is written in place. Throws {@link InputException} if the file cannot be written.
     */
    public static void write(Path path, Output.Content content) {
        checkWritable(path);
        try {
            if (isStream(path)) {
                fill(Files.newOutputStream(path, StandardOpenOption.APPEND), content);
            } else {
                replace(followLinks(path), content);
            }
        } catch (IOException e) {
            throw Messages.failure("cannot write " + path, e);
        }
    }

    /** As {@link #write}, through gzip if the name ends in ".gz". */
    public static void writeGzippedByName(Path path, Output.Content content) {
        if (Format.isGzipped(path.toString())) {
            write(path, out -> fill(new GZIPOutputStream(out, BUFFER_BYTES), content));
        } else {
            write(path, content);
        }
    }

    /** Refuses, before any work is done, an output that is an input, that is named twice or that cannot be written. */
    public static void checkOutputs(List<Path> outputs, List<Path> inputs) {
        for (int at = 0; at < outputs.size(); at++) {
            Path output = outputs.get(at);
            checkWritable(output);
            if (isStream(output)) {
                continue;
            }
            for (Path input : inputs) {
                if (isSame(output, input.toString().equals("-") ? Path.of("/dev/stdin") : input)) {
                    throw Fault.FILE_SYSTEM.refusal(output + " is also the input; write to another file");
                }
                if (Files.isDirectory(input) && isWithin(output, input)) {
                    throw Fault.FILE_SYSTEM.refusal(
                            output + " would become a part of the input " + input + "; write to another folder");
                }
            }
            for (Path earlier : outputs.subList(0, at)) {
                if (isSame(output, earlier)) {
                    throw Fault.FILE_SYSTEM.refusal(output + " is named for two outputs; give each its own file");
                }
            }
        }
    }

    private static void checkWritable(Path path) {
        Path folder = path.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(path)) {
            throw Fault.FILE_SYSTEM.refusal("cannot write " + path + ": it is a folder");
        }
        if (!Files.isDirectory(folder)) {
            throw Fault.FILE_SYSTEM.refusal("cannot write " + path + ": there is no folder " + folder);
        }
        if (!Files.isWritable(Files.exists(path) ? path : folder)) {
            throw Messages.failure("cannot write " + path, new AccessDeniedException(path.toString()));
        }
    }

    private static boolean isWithin(Path file, Path folder) {
        return Stream.iterate(file.toAbsolutePath().normalize().getParent(), Objects::nonNull, Path::getParent)
                .anyMatch(parent -> isSame(parent, folder));
    }

    private static boolean isSame(Path first, Path second) {
        try {
            return Files.isSameFile(
                            first.toAbsolutePath().normalize(),
                            second.toAbsolutePath().normalize())
                    || Files.isSameFile(first, second);
        } catch (IOException oneIsAbsent) {
            return false;
        }
    }

    /** Standard output counts even when it is redirected to a file, which a rename would take from under the shell. */
    private static boolean isStream(Path path) {
        String name = path.toAbsolutePath().normalize().toString();
        return name.startsWith("/dev/std")
                || name.startsWith("/dev/fd/")
                || name.startsWith("/proc/self/fd/")
                || (Files.exists(path) && !Files.isRegularFile(path));
    }

    private static Path followLinks(Path path) throws IOException {
        Path target = path.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static void replace(Path target, Output.Content content) throws IOException {
        Path temporary = target.resolveSibling(".rankone-" + Long.toHexString(System.nanoTime()) + ".tmp");
        Thread cleaner = new Thread(() -> discard(temporary));
        Runtime.getRuntime().addShutdownHook(cleaner);
        try {
            try (OutputStream out = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW)) {
                PosixFileAttributeView view = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
                if (view != null && Files.exists(target)) {
                    view.setPermissions(Files.getPosixFilePermissions(target));
                }
                fill(out, content);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            discard(temporary);
            try {
                Runtime.getRuntime().removeShutdownHook(cleaner);
            } catch (IllegalStateException shuttingDown) {
                // The hook is running, and has nothing left to do.
            }
        }
    }

    private static void fill(OutputStream file, Output.Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(file, BUFFER_BYTES)) {
            content.writeTo(out);
        }
    }

    private static void discard(Path temporary) {
        try {
            Files.deleteIfExists(temporary);
        } catch (IOException ignored) {
            // The failure that brought us here is the one to report.
        }
    }
}
