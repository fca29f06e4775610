package dev.glint.analyzer;

import dev.glint.logical.Attribute;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The columns that a relation offers to the clauses above it. */
final class Scope implements Namespace {
  static final Scope EMPTY = new Scope(List.of());

  private final List<ScopeColumn> columns;
  private final List<ScopeColumn> hidden;
  private final @Nullable Scope below;
  private final @Nullable AggregationBuilder grouping;
  private final ColumnIndex index;
  private volatile @Nullable List<Attribute> attributes;

  /**
   * @param hidden the keys that USING has merged away, which a qualified name still finds, and
   *     {@link MetadataColumns}
   * @param below the input of the projection that made this scope: a sort or a filter can reach it
   * @param grouping the aggregation that made this scope, to which a sort or a filter can add calls
   */
  Scope(
      List<ScopeColumn> columns,
      List<ScopeColumn> hidden,
      @Nullable Scope below,
      @Nullable AggregationBuilder grouping) {
    this(columns, hidden, below, grouping, new ColumnIndex(columns));
  }

  private Scope(
      List<ScopeColumn> columns,
      List<ScopeColumn> hidden,
      @Nullable Scope below,
      @Nullable AggregationBuilder grouping,
      ColumnIndex index) {
    this.columns = columns;
    this.hidden = hidden;
    this.below = below;
    this.grouping = grouping;
    this.index = index;
  }

  Scope(List<ScopeColumn> columns) {
    this(columns, List.of(), null, null);
  }

  /** The scope of a projection of this one. */
  Scope projected(List<ScopeColumn> output) {
    return new Scope(output, List.of(), this, null);
  }

  /**
   * The scope of a projection that replaces some columns with others of the same names, and adds
   * some at the end. Its cost hardly depends on the number of columns that stay.
   */
  Scope edited(SortedMap<Integer, ScopeColumn> edits) {
    ChunkedList<ScopeColumn> output = ChunkedList.of(columns);
    ChunkedList<Attribute> held = ChunkedList.of(attributes());
    for (Map.Entry<Integer, ScopeColumn> edit : edits.entrySet()) {
      output = output.with(edit.getKey(), edit.getValue());
      held = held.with(edit.getKey(), edit.getValue().attribute());
    }
    Scope edited = new Scope(output, List.of(), this, null, index.grownTo(output));
    edited.attributes = held;
    return edited;
  }

  /** The same columns, without what lies below them, which would keep whole plans reachable. */
  Scope detached() {
    return new Scope(columns, hidden, null, null, index);
  }

  Scope withGrouping(AggregationBuilder other) {
    return new Scope(columns, hidden, below, other);
  }

  /** The same names for other attributes; nothing below can be reached any more. */
  Scope map(UnaryOperator<ScopeColumn> change) {
    return new Scope(
        columns.stream().map(change).toList(), hidden.stream().map(change).toList(), null, null);
  }

  /** The columns of this scope, then those of another. */
  Scope plus(Scope other) {
    return new Scope(
        Lists.concat(columns, other.columns), Lists.concat(hidden, other.hidden), null, null);
  }

  @Override
  public List<ScopeColumn> columns() {
    return columns;
  }

  /** Those of the visible columns; the same list each time, so that comparing it costs nothing. */
  List<Attribute> attributes() {
    List<Attribute> known = attributes;
    if (known == null) {
      known = ScopeColumn.attributes(columns);
      attributes = known;
    }
    return known;
  }

  List<ScopeColumn> hidden() {
    return hidden;
  }

  /** The visible columns, then the hidden ones. */
  List<ScopeColumn> all() {
    return hidden.isEmpty() ? columns : Lists.concat(columns, hidden);
  }

  @Nullable Scope below() {
    return below;
  }

  @Nullable AggregationBuilder grouping() {
    return grouping;
  }

  List<String> names() {
    return columns.stream().map(ScopeColumn::name).toList();
  }

  List<Integer> positions(String name, boolean caseSensitive) {
    return index.positions(name, caseSensitive);
  }

  List<ScopeColumn> named(String name, boolean caseSensitive) {
    return index.named(name, caseSensitive);
  }

  @Override
  public @Nullable Match find(List<String> name, boolean caseSensitive) {
    Match match = index.find(name, 0, caseSensitive);
    if (match != null || hidden.isEmpty()) {
      return match;
    }
    match = new ColumnIndex(hidden).find(name, 1, caseSensitive);
    return match != null
        ? match
        : new ColumnIndex(hidden.stream().filter(MetadataColumns::is).toList())
            .find(name, 0, caseSensitive);
  }

  @Override
  public List<ScopeColumn> find(ColumnReference reference) {
    List<ScopeColumn> found = reference.candidates(all());
    // Of a key that USING has merged, the visible copy is as good as the hidden one.
    return found.size() > 1 && !hidden.containsAll(found)
        ? found.stream().filter(column -> !hidden.contains(column)).toList()
        : found;
  }

  /** This scope, then each one that a projection has narrowed to it. */
  Namespace reachingBelow() {
    return new Namespace() {
      @Override
      public @Nullable Match find(List<String> name, boolean caseSensitive) {
        Match match = null;
        for (Scope scope = Scope.this; scope != null && match == null; scope = scope.below) {
          match = scope.find(name, caseSensitive);
        }
        return match;
      }

      @Override
      public List<ScopeColumn> find(ColumnReference reference) {
        List<ScopeColumn> found = List.of();
        for (Scope scope = Scope.this; scope != null && found.isEmpty(); scope = scope.below) {
          found = scope.find(reference);
        }
        return found;
      }

      @Override
      public List<ScopeColumn> columns() {
        return below == null ? columns : Lists.concat(columns, below.columns);
      }
    };
  }
}
