package dev.glint.optimizer.remote;

import dev.glint.execution.scan.RemoteDatabase;
import org.apache.calcite.rel.RelFieldCollation.Direction;
import org.apache.calcite.rel.RelFieldCollation.NullDirection;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.dialect.DuckDBSqlDialect;
import org.apache.calcite.sql.dialect.H2SqlDialect;
import org.apache.calcite.sql.dialect.MysqlSqlDialect;
import org.apache.calcite.sql.dialect.PostgresqlSqlDialect;
import org.apache.calcite.sql.dialect.SqliteSqlDialect;

/** Calcite's dialect for each database. */
final class SqlDialects {
  private SqlDialects() {}

  static SqlDialect of(RemoteDatabase database) {
    return switch (database.product()) {
      case POSTGRESQL -> PostgresqlSqlDialect.DEFAULT;
      case MYSQL -> MysqlSqlDialect.DEFAULT;
      case SQLITE -> SqliteSqlDialect.DEFAULT;
      // In these two a setting places NULLs, so the statement must always say where.
      case H2 ->
          new H2SqlDialect(H2SqlDialect.DEFAULT_CONTEXT) {
            @Override
            public NullDirection defaultNullDirection(Direction direction) {
              return NullDirection.UNSPECIFIED;
            }
          };
      case DUCKDB ->
          new DuckDBSqlDialect(DuckDBSqlDialect.DEFAULT_CONTEXT) {
            @Override
            public NullDirection defaultNullDirection(Direction direction) {
              return NullDirection.UNSPECIFIED;
            }
          };
      case OTHER ->
          new SqlDialect(
              SqlDialect.EMPTY_CONTEXT.withIdentifierQuoteString(database.identifierQuote()));
    };
  }
}
