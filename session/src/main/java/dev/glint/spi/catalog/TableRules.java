package dev.glint.spi.catalog;

import dev.glint.spi.Evolving;
import dev.glint.spi.catalog.change.Constraint;
import dev.glint.spi.catalog.change.Identity;
import java.util.List;
import java.util.Map;

/**
 * What a table demands of its rows, beyond their types. The engine sees to it in every write, so a
 * {@link Table} only states it. A write that leaves out a generated column, or gives it NULL, gets
 * its value computed; any other value must equal that one.
 *
 * @param generated the SQL text of each generated column's expression, by the column's name
 * @param identities by the column's name
 */
@Evolving
public record TableRules(
    List<Constraint> constraints, Map<String, String> generated, Map<String, Identity> identities) {
  public static final TableRules NONE = new TableRules(List.of(), Map.of(), Map.of());
}
