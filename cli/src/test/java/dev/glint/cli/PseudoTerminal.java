package dev.glint.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The command in another JVM, on a pseudo-terminal that util-linux's {@code script} makes. */
final class PseudoTerminal implements AutoCloseable {
  private static final Pattern ESCAPE = Pattern.compile("\\e(\\[[0-?]*[ -/]*[@-~]|[=>])|\r");
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(45);

  private final Process process;
  private final StringBuilder printed = new StringBuilder();
  private int seen;

  PseudoTerminal(Path folder, String... arguments) throws IOException {
    String command =
        Run.command(arguments).stream()
            .map(word -> "'" + word + "'")
            .collect(Collectors.joining(" "));
    // A test that runs in the background would pass on its deafness to Ctrl-C.
    ProcessBuilder builder =
        new ProcessBuilder(
                "script",
                "-qefc",
                "stty cols 160 rows 50; exec env --default-signal=INT " + command,
                "/dev/null")
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "TERM",
                "xterm",
                "SHELL",
                "/bin/sh",
                "GLINT_HISTORY",
                folder.resolve("history").toString()));
    process = builder.start();
    Thread reader = new Thread(this::read);
    reader.setDaemon(true);
    reader.start();
  }

  private void read() {
    try (Reader in = new InputStreamReader(process.getInputStream(), UTF_8)) {
      for (int character; (character = in.read()) >= 0; ) {
        append((char) character);
      }
    } catch (IOException closed) {
      // Whoever waits for more will say what is missing.
    }
  }

  private synchronized void append(char character) {
    printed.append(character);
    notifyAll();
  }

  PseudoTerminal type(String keys) throws IOException {
    process.getOutputStream().write(keys.getBytes(UTF_8));
    process.getOutputStream().flush();
    return this;
  }

  /** Waits for a text, and gives all that was printed between the last one and its end. */
  synchronized String await(String text) throws InterruptedException {
    long started = System.nanoTime();
    while (!unseen().contains(text) && System.nanoTime() - started < PATIENCE_NANOS) {
      wait(1000);
    }
    assertThat(unseen()).contains(text);
    String found = unseen().substring(0, unseen().indexOf(text) + text.length());
    seen += found.length();
    return found;
  }

  private String unseen() {
    return ESCAPE.matcher(printed).replaceAll("").substring(seen);
  }

  /** Types a line, and gives what is printed up to the next prompt. */
  String enter(String line, String prompt) throws IOException, InterruptedException {
    type(line + "\r").await("\n");
    return await(prompt);
  }

  int exitStatus() throws InterruptedException {
    assertThat(process.waitFor(PATIENCE_NANOS, TimeUnit.NANOSECONDS)).isTrue();
    return process.exitValue();
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
