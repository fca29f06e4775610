package dev.glint.session.warehouse;

import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.StoredFunction;
import dev.glint.spi.catalog.StoredView;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcollections.PSortedMap;
import org.pcollections.PSortedSet;
import org.pcollections.TreePMap;
import org.pcollections.TreePSet;

/**
 * One version of the warehouse. It is immutable, and shares all but what changed with the version
 * before it, so a change costs the same however much there is.
 *
 * @param tables by their ids
 * @param tableIds by the tables' names
 * @param materializedViews the ids of the tables that are materialized views
 */
public record WarehouseVersion(
    long version,
    PSortedMap<String, DatabaseDescription> databases,
    PSortedMap<String, TableVersion> tables,
    PSortedMap<ObjectName, String> tableIds,
    PSortedMap<ObjectName, StoredView> views,
    PSortedMap<ObjectName, StoredFunction> functions,
    PSortedSet<String> materializedViews) {
  private static final Comparator<ObjectName> BY_NAME =
      (left, right) -> {
        int order = left.database().compareTo(right.database());
        return order != 0 ? order : left.name().compareTo(right.name());
      };

  public static final WarehouseVersion EMPTY =
      new WarehouseVersion(
          0,
          TreePMap.singleton(DatabaseDescription.DEFAULT.name(), DatabaseDescription.DEFAULT),
          TreePMap.empty(),
          TreePMap.empty(BY_NAME),
          TreePMap.empty(BY_NAME),
          TreePMap.empty(BY_NAME),
          TreePSet.empty());

  /** The version that the changes to this one will be. */
  long next() {
    return version + 1;
  }

  public WarehouseVersion numbered(long number) {
    return new WarehouseVersion(
        number, databases, tables, tableIds, views, functions, materializedViews);
  }

  @Nullable TableVersion table(ObjectName name) {
    String id = tableIds.get(name);
    return id == null ? null : tables.get(id);
  }

  boolean has(ObjectName name) {
    return tableIds.containsKey(name) || views.containsKey(name);
  }

  /** The names of a database's tables and views, in order. */
  List<ObjectName> names(String database) {
    ObjectName from = new ObjectName(database, "");
    ObjectName to = new ObjectName(database + "\0", "");
    return Stream.concat(
            tableIds.subMap(from, to).keySet().stream(), views.subMap(from, to).keySet().stream())
        .sorted(BY_NAME)
        .toList();
  }

  List<StoredFunction> functions(String database) {
    return List.copyOf(
        functions
            .subMap(new ObjectName(database, ""), new ObjectName(database + "\0", ""))
            .values());
  }

  /** With the changes made, and the same number. */
  public WarehouseVersion apply(List<Change> changes) {
    return apply(changes, garbage -> {});
  }

  WarehouseVersion apply(List<Change> changes, Consumer<ObsoleteFragments> garbage) {
    WarehouseVersion contents = this;
    for (Change change : changes) {
      contents = contents.apply(change, garbage);
    }
    return contents;
  }

  public WarehouseVersion with(TableVersion table) {
    return new WarehouseVersion(
        version,
        databases,
        tables.plus(table.id(), table),
        tableIds.plus(table.description().name(), table.id()),
        views,
        functions,
        table.description().isMaterializedView()
            ? materializedViews.plus(table.id())
            : materializedViews);
  }

  private WarehouseVersion apply(Change change, Consumer<ObsoleteFragments> garbage) {
    if (change instanceof Change.PutDatabase put) {
      return new WarehouseVersion(
          version,
          databases.plus(put.database().name(), put.database()),
          tables,
          tableIds,
          views,
          functions,
          materializedViews);
    } else if (change instanceof Change.DropDatabase drop) {
      return new WarehouseVersion(
          version,
          databases.minus(drop.name()),
          tables,
          tableIds,
          views,
          functions,
          materializedViews);
    } else if (change instanceof Change.PutView put) {
      return new WarehouseVersion(
          version,
          databases,
          tables,
          tableIds,
          views.plus(put.view().name(), put.view()),
          functions,
          materializedViews);
    } else if (change instanceof Change.DropView drop) {
      return new WarehouseVersion(
          version,
          databases,
          tables,
          tableIds,
          views.minus(drop.name()),
          functions,
          materializedViews);
    } else if (change instanceof Change.PutFunction put) {
      return withFunctions(functions.plus(put.function().name(), put.function()));
    } else if (change instanceof Change.DropFunction drop) {
      return withFunctions(functions.minus(drop.name()));
    } else if (change instanceof Change.PutTable put) {
      TableVersion old = tables.get(put.id());
      if (old == null) {
        return with(
            new TableVersion(put.id(), put.table()).describedAs(put.table(), put.history()));
      }
      TableVersion described = old.describedAs(put.table(), put.history());
      // Under other columns, the same fragments are other rows.
      return without(old)
          .with(
              old.history().current() == put.history().current()
                  ? described
                  : described.changedIn(next(), old.rowsHash() + 1));
    }
    List<Fragment> removed = new ArrayList<>();
    TableVersion table;
    WarehouseVersion result;
    if (change instanceof Change.DropTable drop) {
      table = existing(drop.id());
      table.partitions().values().forEach(removed::addAll);
      result = without(table);
    } else {
      Change.Rewrite rewrite = (Change.Rewrite) change;
      table = existing(rewrite.id()).rewritten(rewrite, removed::add);
      List<Fragment> left = table.fragments(rewrite.partition());
      if (rewrite.added().isEmpty()
          && !left.isEmpty()
          && removed.stream()
              .anyMatch(gone -> gone.first() != next() && gone.first() >= left.get(0).first())) {
        table = table.thinnedIn(next());
      }
      result =
          with(
              rewrite.changesRows()
                  ? table.changedIn(next(), table.rowsHashAfter(rewrite))
                  : table);
    }
    if (!removed.isEmpty()) {
      garbage.accept(ObsoleteFragments.of(table.id(), removed, next()));
    }
    return result;
  }

  private WarehouseVersion withFunctions(PSortedMap<ObjectName, StoredFunction> changed) {
    return new WarehouseVersion(
        version, databases, tables, tableIds, views, changed, materializedViews);
  }

  private TableVersion existing(String id) {
    TableVersion table = tables.get(id);
    if (table == null) {
      throw new IllegalArgumentException("there is no table " + id + " to change");
    }
    return table;
  }

  private WarehouseVersion without(TableVersion table) {
    return new WarehouseVersion(
        version,
        databases,
        tables.minus(table.id()),
        tableIds.minus(table.description().name()),
        views,
        functions,
        materializedViews.minus(table.id()));
  }
}
