package dev.glint.session.warehouse;

import dev.glint.error.CatalogErrors;
import dev.glint.error.RoutineErrors;
import dev.glint.error.WarehouseErrors;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.StoredFunction;
import dev.glint.spi.catalog.StoredView;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.syntax.Statement.IfExists;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The edits that make, rename and drop things: what must exist for each, and what must not. */
final class DefinitionEdits {
  private DefinitionEdits() {}

  static DatabaseDescription database(WarehouseVersion contents, String name) {
    DatabaseDescription database = contents.databases().get(name.toLowerCase(Locale.ROOT));
    if (database == null) {
      throw name.equalsIgnoreCase(ObjectName.GLOBAL_TEMP)
          ? CatalogErrors.reservedDatabase(name)
          : CatalogErrors.noSuchDatabase(name);
    }
    return database;
  }

  static Edit createDatabase(DatabaseDescription database, boolean ifNotExists) {
    return now -> {
      checkName(database.name());
      if (database.name().equals(ObjectName.GLOBAL_TEMP)) {
        throw CatalogErrors.reservedDatabase(ObjectName.GLOBAL_TEMP);
      } else if (!now.databases().containsKey(database.name())) {
        return List.of(new Change.PutDatabase(database));
      } else if (!ifNotExists) {
        throw CatalogErrors.databaseExists(database.name());
      }
      return List.of();
    };
  }

  static Edit alterDatabase(String name, UnaryOperator<DatabaseDescription> change) {
    return now -> List.of(new Change.PutDatabase(change.apply(database(now, name))));
  }

  static Edit dropDatabase(String name, boolean ifExists, boolean cascade) {
    return now -> {
      if (ifExists && !now.databases().containsKey(name.toLowerCase(Locale.ROOT))) {
        return List.of();
      }
      String key = database(now, name).name();
      List<ObjectName> names = now.names(key);
      if (key.equals(DatabaseDescription.DEFAULT.name())) {
        throw CatalogErrors.dropDefaultDatabase();
      } else if (!cascade && !(names.isEmpty() && now.functions(key).isEmpty())) {
        throw CatalogErrors.databaseNotEmpty(key);
      }
      List<Change> changes = new ArrayList<>();
      names.forEach(each -> changes.addAll(removal(now, each)));
      now.functions(key).forEach(each -> changes.add(new Change.DropFunction(each.name())));
      changes.add(new Change.DropDatabase(key));
      return changes;
    };
  }

  static Edit createTable(String id, TableDescription table, IfExists ifExists) {
    return now -> {
      if (!claim(now, table.name(), ifExists)) {
        return List.of();
      } else if (table.isMaterializedView()) {
        if (now.has(table.name()) && !isMaterializedView(now, table.name())) {
          throw CatalogErrors.expectedMaterializedView(
              table.name().toString(), "CREATE OR REPLACE MATERIALIZED VIEW");
        }
      } else if (isMaterializedView(now, table.name())) {
        throw CatalogErrors.notForMaterializedView(table.name().toString(), "REPLACE TABLE");
      } else if (now.views().containsKey(table.name())) {
        throw CatalogErrors.expectedTable(table.name().toString(), "REPLACE TABLE");
      }
      return replacement(now, table.name(), new Change.PutTable(id, table));
    };
  }

  static Edit createView(StoredView view, IfExists ifExists) {
    return now -> {
      if (!claim(now, view.name(), ifExists)) {
        return List.of();
      } else if (isMaterializedView(now, view.name())) {
        throw CatalogErrors.notForMaterializedView(view.name().toString(), "A view's new query");
      } else if (now.table(view.name()) != null) {
        throw CatalogErrors.expectedView(view.name().toString(), "CREATE OR REPLACE VIEW");
      }
      return replacement(now, view.name(), new Change.PutView(view));
    };
  }

  static Edit createFunction(StoredFunction function, IfExists ifExists) {
    return now -> {
      ObjectName name = function.name();
      checkName(name.name());
      database(now, name.database());
      if (!now.functions().containsKey(name)) {
        return List.of(new Change.PutFunction(function));
      }
      return switch (ifExists) {
        case FAIL -> throw RoutineErrors.exists(name.toString());
        case IGNORE -> List.of();
        case REPLACE -> List.of(new Change.DropFunction(name), new Change.PutFunction(function));
      };
    };
  }

  static Edit dropFunction(ObjectName name, boolean ifExists) {
    return now -> {
      if (now.functions().containsKey(name)) {
        return List.of(new Change.DropFunction(name));
      } else if (!ifExists) {
        throw CatalogErrors.noSuchFunction(name.toString());
      }
      return List.of();
    };
  }

  /** Gives a table another description under the name that it has. */
  static Edit redescribe(String id, TableDescription table) {
    return now -> {
      if (!id.equals(now.tableIds().get(table.name()))) {
        throw WarehouseErrors.changedMeanwhile(table.name().toString());
      }
      return List.of(new Change.PutTable(id, table));
    };
  }

  static Edit rename(ObjectName from, ObjectName to) {
    return now -> {
      claim(now, to, IfExists.FAIL);
      TableVersion table = now.table(from);
      StoredView view = now.views().get(from);
      if (table != null) {
        return List.of(
            new Change.PutTable(table.id(), table.description().renamed(to), table.history()));
      } else if (view != null) {
        return replacement(now, from, new Change.PutView(view.renamed(to)));
      }
      throw CatalogErrors.noSuchTable(from.toString());
    };
  }

  static Edit drop(ObjectName name, boolean ifExists) {
    return now -> {
      if (!ifExists && !now.has(name)) {
        throw CatalogErrors.noSuchTable(name.toString());
      }
      return removal(now, name);
    };
  }

  private static boolean isMaterializedView(WarehouseVersion now, ObjectName name) {
    TableVersion table = now.table(name);
    return table != null && table.description().isMaterializedView();
  }

  /** Whether something is to be made under the name. */
  private static boolean claim(WarehouseVersion now, ObjectName name, IfExists ifExists) {
    checkName(name.name());
    database(now, name.database());
    if (now.has(name) && ifExists == IfExists.FAIL) {
      throw CatalogErrors.tableExists(name.toString());
    }
    return !now.has(name) || ifExists != IfExists.IGNORE;
  }

  private static List<Change> replacement(WarehouseVersion now, ObjectName name, Change put) {
    return Stream.concat(removal(now, name).stream(), Stream.of(put)).toList();
  }

  private static List<Change> removal(WarehouseVersion now, ObjectName name) {
    String id = now.tableIds().get(name);
    return id != null
        ? List.of(new Change.DropTable(id))
        : now.has(name) ? List.of(new Change.DropView(name)) : List.of();
  }

  /** Spark's rule, under which a name can also be that of a folder. */
  private static void checkName(String name) {
    if (name.isEmpty()
        || !name.codePoints().allMatch(c -> c == '_' || Character.isLetterOrDigit(c))) {
      throw CatalogErrors.invalidName(name);
    }
  }
}
