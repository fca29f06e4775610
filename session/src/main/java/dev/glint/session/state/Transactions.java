package dev.glint.session.state;

import dev.glint.session.run.QueryFailures;
import dev.glint.session.warehouse.Transaction;
import dev.glint.session.warehouse.Warehouse;
import org.jspecify.annotations.Nullable;

/** Which transaction a session's statements belong to: the program's, or each its own. */
public final class Transactions {
  private final Warehouse warehouse;
  private boolean autoCommit = true;
  private @Nullable Transaction explicit;

  Transactions(Warehouse warehouse) {
    this.warehouse = warehouse;
  }

  public synchronized boolean isAutoCommit() {
    return autoCommit;
  }

  /** There must be no transaction under way. */
  public synchronized void setAutoCommit(boolean on) {
    autoCommit = on;
  }

  /** The program's transaction, which begins when it is first asked for; null under auto-commit. */
  public synchronized @Nullable Transaction current() {
    if (explicit == null && !autoCommit) {
      explicit = warehouse.begin(Transaction.Scope.EXPLICIT);
    }
    return explicit;
  }

  /** If this throws, the transaction has been rolled back. */
  public void commit() {
    Transaction ending = end();
    if (ending != null) {
      QueryFailures.explained(
          () -> {
            ending.commit();
            return true;
          });
    }
  }

  public void rollBack() {
    Transaction ending = end();
    if (ending != null) {
      ending.close();
    }
  }

  private synchronized @Nullable Transaction end() {
    Transaction ending = explicit;
    explicit = null;
    return ending;
  }
}
