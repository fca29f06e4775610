package dev.glint.execution.scan;

import java.io.Serializable;
import java.util.Set;

/**
 * How another database is made to compare a column's values exactly as Glint compares what it
 * reads.
 *
 * @param template gives an expression that has Glint's equality, order and NULLs
 * @param traits what else holds
 */
public record ExactForm(String template, Set<Trait> traits) implements Serializable {
  /** What a database does right with such values, or needs. */
  public enum Trait {
    /** The expression can also be grouped and sorted. */
    SORTS,
    /** The bare column is equal to a literal exactly if the expression is. */
    BARE_EQUALITY,
    /** The bare column is also ordered against a literal as the expression is. */
    BARE_ORDER,
    /** A join on the expression can use an index of the column. */
    INDEXABLE,
    /** All this holds only if {@link RemoteTable#holdsDeclaredTypes} does. */
    LOOSELY_TYPED
  }

  /** The database compares the column itself as Glint does. */
  public static final ExactForm BARE =
      of("%s", Trait.SORTS, Trait.BARE_EQUALITY, Trait.BARE_ORDER, Trait.INDEXABLE);

  public static ExactForm of(String template, Trait... traits) {
    return new ExactForm(template, Set.of(traits));
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }
}
