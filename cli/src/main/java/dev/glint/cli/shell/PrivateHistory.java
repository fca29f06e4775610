package dev.glint.cli.shell;

import dev.glint.session.Session;
import java.time.Instant;
import org.jline.reader.impl.history.DefaultHistory;

/**
 * The shell's history, which is saved to a file, and so keeps stars in place of passwords and keys.
 */
final class PrivateHistory extends DefaultHistory {
  private final Session session;

  PrivateHistory(Session session) {
    this.session = session;
  }

  @Override
  public void add(Instant time, String line) {
    super.add(time, session.state().redaction().sql(line));
  }
}
