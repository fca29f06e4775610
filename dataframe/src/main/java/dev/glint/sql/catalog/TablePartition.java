package dev.glint.sql.catalog;

import java.io.Serializable;

/**
 * A partition of a table.
 *
 * @param partition its values, such as {@code year=2024/month=3}
 */
public record TablePartition(String partition) implements Serializable {}
