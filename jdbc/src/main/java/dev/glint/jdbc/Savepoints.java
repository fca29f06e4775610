package dev.glint.jdbc;

import dev.glint.session.warehouse.Transaction;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The savepoints of a connection's transaction, in the order in which they were set. */
final class Savepoints {
  private record Mark(
      int id, @Nullable String name, Transaction transaction, Transaction.Savepoint point)
      implements Savepoint {
    @Override
    public int getSavepointId() throws SQLException {
      if (name != null) {
        throw Errors.invalidArgument("The savepoint has a name, and so no id.");
      }
      return id;
    }

    @Override
    public String getSavepointName() throws SQLException {
      if (name == null) {
        throw Errors.invalidArgument("The savepoint has an id, and so no name.");
      }
      return name;
    }
  }

  private final List<Mark> marks = new ArrayList<>();
  private int ids;

  synchronized Savepoint set(Transaction transaction, @Nullable String name) throws SQLException {
    Mark mark = new Mark(++ids, name, transaction, Errors.translating(transaction::savepoint));
    marks.add(mark);
    return mark;
  }

  /** Undoes what came after a savepoint, which itself stays. */
  synchronized void rollBackTo(Savepoint savepoint) throws SQLException {
    int index = indexOf(savepoint);
    marks.get(index).transaction.rollBackTo(marks.get(index).point);
    marks.subList(index + 1, marks.size()).clear();
  }

  /** Forgets a savepoint, and those after it. */
  synchronized void release(Savepoint savepoint) throws SQLException {
    marks.subList(indexOf(savepoint), marks.size()).clear();
  }

  synchronized void clear() {
    marks.clear();
  }

  private int indexOf(Savepoint savepoint) throws SQLException {
    for (int index = marks.size() - 1; index >= 0; index--) {
      if (marks.get(index) == savepoint) {
        return index;
      }
    }
    throw new SQLException(
        "The savepoint has been released, or is of another transaction.", "3B001");
  }
}
