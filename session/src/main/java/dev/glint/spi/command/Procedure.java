package dev.glint.spi.command;

import dev.glint.session.state.SessionState;
import dev.glint.spi.Evolving;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link Statement.Call} does. Making one has no effect. */
@Evolving
public interface Procedure {
  /** Found by {@link java.util.ServiceLoader}, and asked only when such a statement is met. */
  interface Provider {
    /** Null if the statement is not this provider's. */
    @Nullable Procedure find(Statement.Call call, SessionState session);
  }

  /** Those of its result. */
  StructType columns();

  /** Whether it changes a table, and so is refused in a transaction and a read-only session. */
  boolean writes();

  /** Does the work, under the session's storage settings, and gives rows of boxed values. */
  List<List<@Nullable Object>> run();
}
