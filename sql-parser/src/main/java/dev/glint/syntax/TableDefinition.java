package dev.glint.syntax;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The clauses of CREATE TABLE that describe the table.
 *
 * @param columns empty when not stated; typed columns of PARTITIONED BY are appended here
 * @param format that of USING or STORED AS, as written
 */
public record TableDefinition(
    List<ColumnDefinition> columns,
    @Nullable String format,
    Map<String, String> options,
    List<String> partitionedBy,
    @Nullable String location,
    @Nullable String comment,
    Map<String, String> properties) {}
