package dev.glint.jdbc;

import java.util.List;

/** A statement that has yet to be parsed, with a value for each {@code ?}. */
record Request(String sql, List<Parameter> parameters) {}
