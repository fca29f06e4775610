package dev.glint.session.statement;

import dev.glint.error.CatalogErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.functions.BuiltIns;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sends each kind of statement to the code that carries it out. */
public final class Statements {
  private Statements() {}

  /** Makes a statement's change, or resolves its query. */
  public static StatementResult execute(SessionState session, Statement statement) {
    if (statement instanceof Statement.Query query) {
      return new StatementResult(session.analyze(query.relation()), StatementResult.ROWS);
    }
    return session.inStatement(
        scoped -> {
          StatementResult listing = list(scoped, statement);
          return listing != null ? listing : StatementResult.changed(change(scoped, statement));
        });
  }

  /**
   * The columns that a statement would give, or null if it gives no rows. Nothing is changed or
   * run.
   */
  public static @Nullable StructType describe(SessionState session, Statement statement) {
    if (statement instanceof Statement.Query query) {
      return session.analyze(query.relation()).schema();
    } else if (statement instanceof Statement.SetSetting
        || statement instanceof Statement.SetTimeZone) {
      return SettingStatements.pairs().outcome().query().schema();
    } else if (statement instanceof Statement.Explain) {
      return ExplainStatements.listing().outcome().query().schema();
    }
    StatementResult listing = list(session, statement);
    return listing == null ? null : listing.query().schema();
  }

  private static @Nullable StatementResult list(SessionState session, Statement statement) {
    CommandResult listing = new SettingStatements(session).list(statement);
    if (listing == null) {
      listing = new ShowStatements(session).list(statement);
    }
    if (listing == null) {
      listing = new DescribeStatements(session).list(statement);
    }
    if (statement instanceof Statement.Explain explain) {
      listing = ExplainStatements.listing().add(ExplainStatements.explain(session, explain));
    }
    return listing == null ? null : listing.outcome();
  }

  private static long change(SessionState session, Statement statement) {
    TableStatements tables = new TableStatements(session);
    List<InsertStatements.Target> targets = new InsertStatements(session).targets(statement);
    if (!targets.isEmpty()) {
      return new InsertStatements(session).write(targets);
    }
    boolean done =
        tables.change(statement)
            || new ViewStatements(session).change(statement)
            || new CacheStatements(session).change(statement)
            || changeSession(session, statement);
    if (!done) {
      throw GeneralErrors.unsupported("the statement " + statement.getClass().getSimpleName());
    }
    return 0;
  }

  private static boolean changeSession(SessionState session, Statement statement) {
    if (statement instanceof Statement.CreateDatabase create) {
      if (create.location() != null) {
        throw GeneralErrors.unsupported("a LOCATION for a database; give one to each table");
      }
      session
          .catalog()
          .createDatabase(
              new DatabaseDescription(
                  session.databaseName(create.name()),
                  Objects.toString(create.comment(), ""),
                  create.location(),
                  create.properties()),
              create.ifExists() == Statement.IfExists.IGNORE);
    } else if (statement instanceof Statement.DropDatabase drop) {
      session
          .catalog()
          .dropDatabase(session.databaseName(drop.name()), drop.ifExists(), drop.cascade());
    } else if (statement instanceof Statement.Use use) {
      session.use(use.database());
    } else if (statement instanceof Statement.Reset reset) {
      session.settings().reset(reset.key());
    } else if (statement instanceof Statement.DropFunction drop) {
      dropFunction(session, drop);
    } else {
      return false;
    }
    return true;
  }

  private static void dropFunction(SessionState session, Statement.DropFunction drop) {
    QualifiedName name = drop.name();
    if (drop.temporary()
        && session.functions().remove(name.last().toLowerCase(Locale.ROOT)) != null) {
      return;
    }
    if (name.qualifier().isEmpty() && BuiltIns.INSTANCE.find(name.last()) != null) {
      throw CatalogErrors.dropBuiltIn(name.last());
    } else if (!drop.ifExists()) {
      throw CatalogErrors.noSuchFunction(name.toString()).at(name.origin());
    }
  }
}
