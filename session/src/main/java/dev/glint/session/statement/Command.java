package dev.glint.session.statement;

import dev.glint.session.state.SessionState;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Relation;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a statement does. Making a command has no effect, and looks nothing up. */
sealed interface Command {
  StatementResult run();

  /** The columns of the result, or null if it has no rows. Nothing is changed. */
  @Nullable StructType columns();

  /** Whether it changes more than this session's own settings, views and caches. */
  boolean changesCatalog();

  /** The queries that it writes somewhere. */
  default List<InsertStatements.Target> targets() {
    return List.of();
  }

  /** Gives rows that are computed when they are read. */
  record Query(SessionState session, Relation relation) implements Command {
    @Override
    public StatementResult run() {
      return new StatementResult(session.analyze(relation), StatementResult.ROWS);
    }

    @Override
    public StructType columns() {
      return session.analyze(relation).schema();
    }

    @Override
    public boolean changesCatalog() {
      return false;
    }
  }

  /** Gives rows, and has no effect. */
  record Listing(Supplier<CommandResult> rows) implements Command {
    @Override
    public StatementResult run() {
      return rows.get().outcome();
    }

    @Override
    public StructType columns() {
      return run().query().schema();
    }

    @Override
    public boolean changesCatalog() {
      return false;
    }
  }

  /** Has an effect, and gives rows with the columns of {@code header}. */
  record Action(CommandResult header, Supplier<CommandResult> rows, BooleanSupplier isStored)
      implements Command {
    @Override
    public StatementResult run() {
      return rows.get().outcome();
    }

    @Override
    public StructType columns() {
      return header.outcome().query().schema();
    }

    @Override
    public boolean changesCatalog() {
      return isStored.getAsBoolean();
    }
  }

  /** Has an effect, and gives no rows. */
  record Change(Runnable effect, BooleanSupplier isStored) implements Command {
    @Override
    public StatementResult run() {
      effect.run();
      return StatementResult.changed(0);
    }

    @Override
    public @Nullable StructType columns() {
      return null;
    }

    @Override
    public boolean changesCatalog() {
      return isStored.getAsBoolean();
    }
  }

  /**
   * Changes variables, or runs other statements. Each of those is checked, and commits, by itself.
   */
  record Procedure(Supplier<StatementResult> work) implements Command {
    static Command of(Runnable effect) {
      return new Procedure(
          () -> {
            effect.run();
            return StatementResult.changed(0);
          });
    }

    @Override
    public StatementResult run() {
      return work.get();
    }

    @Override
    public @Nullable StructType columns() {
      return null;
    }

    @Override
    public boolean changesCatalog() {
      return false;
    }
  }

  /** Computes rows and stores them, in a way that it cannot show beforehand, and counts them. */
  record Store(LongSupplier effect) implements Command {
    @Override
    public StatementResult run() {
      return StatementResult.changed(effect.getAsLong());
    }

    @Override
    public @Nullable StructType columns() {
      return null;
    }

    @Override
    public boolean changesCatalog() {
      return true;
    }
  }

  /** Writes the rows of queries, and counts them. */
  record Write(SessionState session, Supplier<List<InsertStatements.Target>> resolver)
      implements Command {
    @Override
    public StatementResult run() {
      return StatementResult.changed(new InsertStatements(session).write(targets()));
    }

    @Override
    public @Nullable StructType columns() {
      return null;
    }

    @Override
    public boolean changesCatalog() {
      return true;
    }

    @Override
    public List<InsertStatements.Target> targets() {
      return resolver.get();
    }
  }

  /** Changes rows of a table, and counts them. */
  record Rewrite(LongSupplier effect, Supplier<RowChangeStatements> statement) implements Command {
    @Override
    public StatementResult run() {
      return StatementResult.changed(effect.getAsLong());
    }

    @Override
    public @Nullable StructType columns() {
      return null;
    }

    @Override
    public boolean changesCatalog() {
      return true;
    }

    @Override
    public List<InsertStatements.Target> targets() {
      return List.of(statement.get().whole());
    }
  }
}
