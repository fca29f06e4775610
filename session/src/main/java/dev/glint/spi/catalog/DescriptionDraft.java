package dev.glint.spi.catalog;

import dev.glint.spi.catalog.change.Clustering;
import dev.glint.spi.catalog.change.Constraint;
import dev.glint.spi.catalog.change.Identity;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A table's description while it is being changed. */
final class DescriptionDraft {
  ObjectName name;
  private final TableDescription original;
  private final Map<String, String> defaults;
  private final Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> properties;
  private final List<String> partitionedBy;
  private final List<Constraint> constraints;
  private final Map<String, String> generated;
  private final Map<String, Identity> identities;
  private StructType schema;
  private @Nullable String location;
  private @Nullable String comment;
  private @Nullable Clustering clustering;

  DescriptionDraft(TableDescription table) {
    original = table;
    name = table.name();
    schema = table.schema();
    defaults = new HashMap<>(table.defaults());
    options.putAll(table.options());
    properties = new LinkedHashMap<>(table.properties());
    partitionedBy = new ArrayList<>(table.partitionedBy());
    constraints = new ArrayList<>(table.rules().constraints());
    generated = new HashMap<>(table.rules().generated());
    identities = new HashMap<>(table.rules().identities());
    location = table.location();
    comment = table.comment();
    clustering = table.clustering();
  }

  TableDescription description() {
    return new TableDescription(
        name,
        schema,
        defaults,
        original.format(),
        options,
        partitionedBy,
        location,
        comment,
        properties,
        original.materialization(),
        new TableRules(constraints, generated, identities),
        clustering,
        original.transforms());
  }

  void apply(TableChange change) {
    schema = AlteredSchema.of(schema, change);
    if (change instanceof TableChange.AddColumn add && add.defaultSql() != null) {
      defaults.put(add.field().name(), add.defaultSql());
    } else if (change instanceof TableChange.OfColumn column && column.path().size() == 1) {
      apply(column.path().get(0), column);
    } else if (change instanceof TableChange.SetComment set) {
      comment = set.comment();
    } else if (change instanceof TableChange.SetProperty set) {
      properties.compute(set.key(), (key, old) -> set.value());
    } else if (change instanceof TableChange.SetOption set) {
      options.put(set.key(), set.value());
    } else if (change instanceof TableChange.SetLocation set) {
      location = set.location();
    } else if (change instanceof TableChange.SetClustering set) {
      clustering = set.clustering();
    } else if (change instanceof TableChange.AddConstraint add) {
      constraints.add(add.constraint());
    } else if (change instanceof TableChange.DropConstraint drop) {
      constraints.removeIf(constraint -> constraint.name().equals(drop.name()));
    }
  }

  private void apply(String column, TableChange.OfColumn change) {
    if (change instanceof TableChange.SetDefault set) {
      defaults.compute(column, (key, old) -> set.sql());
    } else if (change instanceof TableChange.AdvanceIdentity advance) {
      identities.computeIfPresent(
          column,
          (key, old) -> new Identity(old.start(), old.step(), old.always(), advance.next()));
    } else if (change instanceof TableChange.DropColumn) {
      defaults.remove(column);
      generated.remove(column);
      identities.remove(column);
    } else if (change instanceof TableChange.RenameColumn rename) {
      rename(column, rename.name());
    }
  }

  private void rename(String from, String to) {
    rekey(defaults, from, to);
    rekey(generated, from, to);
    rekey(identities, from, to);
    UnaryOperator<String> renamed = column -> column.equals(from) ? to : column;
    partitionedBy.replaceAll(renamed);
    constraints.replaceAll(key -> key.withColumns(key.columns().stream().map(renamed).toList()));
    if (clustering != null) {
      clustering =
          new Clustering(
              clustering.columns().stream().map(renamed).toList(),
              clustering.buckets(),
              clustering.sortedBy().stream().map(renamed).toList());
    }
  }

  private static <T> void rekey(Map<String, T> byColumn, String from, String to) {
    T value = byColumn.remove(from);
    if (value != null) {
      byColumn.put(to, value);
    }
  }
}
