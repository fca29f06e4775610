package dev.glint.session.statement;

import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.Catalog;
import dev.glint.spi.catalog.CatalogObject;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.DatabaseName;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The statements that make, alter and drop databases. */
record DatabaseStatements(SessionState session) {
  void create(DdlStatement.CreateDatabase create) {
    session
        .catalog()
        .createDatabase(
            new DatabaseDescription(
                session.databaseName(create.name()),
                Objects.toString(create.comment(), ""),
                create.location() == null ? null : TableStatements.absolute(create.location()),
                create.properties()),
            create.ifExists() == Statement.IfExists.IGNORE);
  }

  void alter(DdlStatement.AlterDatabase alter) {
    for (TableChange change : alter.changes()) {
      session
          .catalog()
          .alterDatabase(session.databaseName(alter.database()), old -> altered(old, change));
    }
  }

  void drop(DdlStatement.DropDatabase drop) {
    Catalog catalog = session.catalog();
    String name = session.databaseName(drop.name());
    List<CatalogObject> contents =
        DatabaseName.ofKey(name).isOwn() && catalog.hasDatabase(name)
            ? catalog.list(name)
            : List.of();
    catalog.dropDatabase(name, drop.ifExists(), drop.cascade());
    contents.forEach(new OwnedFolders(session)::delete);
  }

  private static DatabaseDescription altered(DatabaseDescription old, TableChange change) {
    Map<String, String> properties = new LinkedHashMap<>(old.properties());
    if (change instanceof TableChange.SetProperty set) {
      properties.compute(set.key(), (key, value) -> set.value());
    }
    return new DatabaseDescription(
        old.name(),
        change instanceof TableChange.SetComment set
            ? Objects.toString(set.comment(), "")
            : old.comment(),
        change instanceof TableChange.SetLocation set
            ? TableStatements.absolute(set.location())
            : old.location(),
        properties);
  }
}
