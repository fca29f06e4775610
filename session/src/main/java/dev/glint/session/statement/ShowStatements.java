package dev.glint.session.statement;

import dev.glint.functions.BuiltIns;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.session.state.NamePattern;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.DatabaseName;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.HiddenProperties;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.ShowStatement;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SHOW statements. */
record ShowStatements(SessionState session) {
  CommandResult show(ShowStatement.ShowTables show) {
    return objects("tableName", show.database(), show.pattern(), named -> true);
  }

  CommandResult show(ShowStatement.ShowViews show) {
    return objects("viewName", show.database(), show.pattern(), NamedRelation::isView);
  }

  CommandResult show(ShowStatement.ShowDatabases show) {
    return names("namespace", databases(show.within()), show.pattern());
  }

  CommandResult show(ShowStatement.ShowCatalogs show) {
    return names("catalog", session.catalogs().names().stream(), show.pattern());
  }

  CommandResult showCurrentDatabase() {
    return new CommandResult("catalog", "namespace")
        .add(session.namespace().catalog(), session.namespace().database());
  }

  CommandResult show(ShowStatement.ShowColumns show) {
    return names(
        "col_name",
        Arrays.stream(
            new DescribeStatements(session).schemaOf(session.get(show.table())).fieldNames()),
        null);
  }

  CommandResult show(ShowStatement.ShowFunctions show) {
    Predicate<String> matches = NamePattern.of(show.pattern());
    return names(
        "function",
        functions(show).stream()
            .filter(name -> matches.test(name.substring(name.lastIndexOf('.') + 1))),
        null);
  }

  CommandResult show(ShowStatement.ShowCreateTable show) {
    return new CommandResult("createtab_stmt")
        .add(CreateStatementText.of(session.get(show.table()), session));
  }

  CommandResult show(ShowStatement.ShowPartitions show) {
    return names("partition", new PartitionStatements(session).show(show).stream(), null);
  }

  CommandResult show(ShowStatement.ShowProperties show) {
    return properties(session.get(show.table()), show.key());
  }

  private static CommandResult names(
      String column, Stream<String> names, @Nullable String pattern) {
    CommandResult listing = new CommandResult(column);
    names.filter(NamePattern.of(pattern)).forEach(listing::add);
    return listing;
  }

  private CommandResult objects(
      String column,
      @Nullable QualifiedName database,
      @Nullable String pattern,
      Predicate<NamedRelation> wanted) {
    CommandResult listing =
        new CommandResult("namespace", column).with("isTemporary", DataTypes.BooleanType, false);
    Predicate<String> matches = NamePattern.of(pattern);
    for (NamedRelation named : session.list(session.databaseName(database))) {
      if (wanted.test(named) && matches.test(named.name())) {
        listing.add(named.database(), named.name(), named.isTemporary());
      }
    }
    return listing;
  }

  private Stream<String> databases(@Nullable QualifiedName within) {
    if (within == null || within.toString().equalsIgnoreCase(ObjectName.CATALOG)) {
      return session
          .databases(within == null ? session.namespace().catalog() : ObjectName.CATALOG)
          .stream()
          .map(DatabaseDescription::name);
    }
    String key = session.databaseName(within);
    session.catalog().database(key);
    DatabaseName parent = DatabaseName.ofKey(key);
    // The warehouse's databases do not nest.
    return parent.isOwn()
        ? Stream.empty()
        : session.formatCatalog(parent.catalog()).databases(parent.database()).stream()
            .map(DatabaseDescription::name);
  }

  private Set<String> functions(ShowStatement.ShowFunctions show) {
    if (show.database() != null) {

      session.catalog().database(session.databaseName(show.database()));
    }
    Set<String> names = new TreeSet<>();
    if (show.user()) {
      names.addAll(session.functions().keySet());
      session
          .sqlFunctions(session.databaseName(show.database()))
          .forEach(function -> names.add(function.toString()));
    }
    if (show.system()) {
      for (Family family : BuiltIns.INSTANCE.familiesWithPlugins()) {
        family.declarations().stream()
            .filter(Declaration::isListed)
            .forEach(function -> names.addAll(function.names()));
      }
    }
    return names;
  }

  private CommandResult properties(NamedRelation named, @Nullable String key) {
    Map<String, String> properties =
        named.stored() == null
            ? Map.of()
            : session.redaction().pairs(HiddenProperties.shown(named.stored().properties()));
    CommandResult listing = SettingStatements.pairs();
    if (key == null) {
      properties.forEach(listing::add);
    } else {
      listing.add(
          key, properties.getOrDefault(key, "Table " + named + " does not have property: " + key));
    }
    return listing;
  }
}
