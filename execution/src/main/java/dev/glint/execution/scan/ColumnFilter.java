package dev.glint.execution.scan;

import java.io.Serializable;

/** A {@link KeyFilter} on the column at a position. */
public record ColumnFilter(int column, KeyFilter filter) implements Serializable {}
