package dev.glint.jdbc;

import java.util.List;

/** A statement that has yet to be parsed, with a value for each {@code ?}. */
record UnparsedStatement(String sql, List<Parameter> parameters) {}
