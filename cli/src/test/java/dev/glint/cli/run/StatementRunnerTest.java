package dev.glint.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.cli.print.ResultFormat;
import dev.glint.session.Engine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class StatementRunnerTest {
  @Test
  void aLongQueryShowsProgressAndCanBeCancelledWithoutLosingTheSession() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    AtomicReference<StatementRunner> runner = new AtomicReference<>();
    ByteArrayOutputStream terminal =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            runner.get().cancel();
          }
        };
    try (Engine engine = Engine.start(Map.of())) {
      runner.set(
          new StatementRunner(
              engine.newSession(),
              new StandardStreams(
                  InputStream.nullInputStream(), out, new PrintStream(terminal), true, true)));
      StatementRunner.Destination csv = runner.get().printingTo(out, ResultFormat.CSV);

      assertThatThrownBy(
              () -> runner.get().run("SELECT max(hash(id)) FROM range(100000000000000)", csv))
          .hasMessageContaining("interrupted");
      assertThat(terminal.toString(UTF_8))
          .containsPattern("\\d+%, 0 of 2 stages")
          .endsWith("\r\u001b[K");

      assertThat(runner.get().run("SELECT 1 AS n", csv).rows()).isEqualTo(1);
      assertThat(out.toString(UTF_8)).isEqualTo("n\n1\n");
    }
  }
}
