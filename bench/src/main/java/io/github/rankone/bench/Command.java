package io.github.rankone.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Runs another program. */
public final class Command {
    private Command() {}

    /** Its standard output; empty if its exit code is not 0. */
    public static Optional<String> attempt(Map<String, String> environment, Object... words) {
        ProcessBuilder builder =
                new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList());
        builder.environment().putAll(environment);
        try {
            Process process =
                    builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return process.waitFor() == 0 ? Optional.of(output) : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Its standard output. It must succeed. */
    public static String output(Object... words) {
        return attempt(Map.of(), words)
                .orElseThrow(() -> new IllegalStateException(Arrays.toString(words) + " failed"));
    }

    /** Runs a class of the benchmarks in a JVM of its own with this much heap. */
    public static Optional<String> inHeap(long megabytes, Class<?> main, Object... arguments) {
        List<Object> words = new ArrayList<>(List.of(java(), "-Xmx" + megabytes + "m", "-XX:+UseTransparentHugePages"));
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        words.addAll(List.of(arguments));
        return attempt(Map.of(), words.toArray());
    }

    public static Path java() {
        return Path.of(System.getProperty("java.home"), "bin", "java");
    }

    /** Copies a peer's driver out of the resources. */
    public static Path script(String name, Path scratch) throws IOException {
        try (InputStream in = Objects.requireNonNull(Command.class.getResourceAsStream(name))) {
            return Files.write(scratch.resolve(name), in.readAllBytes());
        }
    }
}
