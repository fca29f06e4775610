package dev.glint.sql;

import java.sql.SQLException;

/**
 * Brings Arrow batches into a JDBC connection. Get it with {@code
 * connection.unwrap(ArrowViews.class)}.
 */
public interface ArrowViews {
  /**
   * Takes in a stream as {@link GlintSession#fromArrowStream} does, and makes it a temporary view
   * of the connection. The name is taken as it is, and not as SQL.
   */
  void createOrReplaceTempView(String name, ArrowProducer batches) throws SQLException;
}
