package dev.glint.spi.catalog.change;

import dev.glint.spi.Evolving;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A named promise about a table's rows. The engine enforces a CHECK in every write, and only
 * records the keys.
 *
 * @param condition the SQL text of a CHECK, which a row fails if it is false, and not if it is NULL
 * @param columns those of a key
 * @param referencedTable the SQL name of the table that a foreign key refers to
 * @param rely whether it is declared RELY
 */
@Evolving
public record Constraint(
    String name,
    Form form,
    @Nullable String condition,
    List<String> columns,
    @Nullable String referencedTable,
    List<String> referencedColumns,
    boolean rely) {
  /** What a constraint promises. */
  public enum Form {
    CHECK,
    PRIMARY_KEY,
    UNIQUE,
    FOREIGN_KEY
  }

  public static Constraint check(String name, String condition) {
    return new Constraint(name, Form.CHECK, condition, List.of(), null, List.of(), false);
  }

  public Constraint withColumns(List<String> others) {
    return new Constraint(name, form, condition, others, referencedTable, referencedColumns, rely);
  }
}
