package dev.glint.jdbc;

import dev.glint.session.PreparedSql;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SQL text, and the values of its {@code ?}s.
 *
 * @param prepared what is kept of the text between runs, if it is a prepared statement's
 */
record UnparsedStatement(String sql, List<Parameter> parameters, @Nullable PreparedSql prepared) {}
