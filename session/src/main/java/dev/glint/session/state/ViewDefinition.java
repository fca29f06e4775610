package dev.glint.session.state;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.InList;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.scan.Source;
import dev.glint.formats.listing.ListedSource;
import dev.glint.logical.Attribute;
import dev.glint.logical.DeepStack;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.PlanWalk;
import dev.glint.optimizer.view.Repeatability;
import dev.glint.session.run.TableBindings;
import dev.glint.session.run.TableReference;
import dev.glint.spi.catalog.Materialization;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.StoredView;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.ViewText;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The query of a materialized view as it resolves now, and the digests by which a later look tells
 * whether it would still give the stored rows.
 */
public final class ViewDefinition {
  /** Another release may compute other values, or store other states. */
  private static final String RELEASE =
      String.valueOf(ViewDefinition.class.getPackage().getImplementationVersion());

  private final ViewText text;
  private final ResolvedQuery query;
  private final List<NamedRelation> usedTables;

  public ViewDefinition(SessionState session, ObjectName name, ViewText text) {
    NameResolver names = session.names();
    this.text = text;
    this.query =
        DeepStack.call(
            false, () -> names.query(NamedRelation.of(new StoredView(name, text, null, Map.of()))));
    this.usedTables = names.usedTables();
  }

  public ResolvedQuery query() {
    return query;
  }

  /** Why the view can never stand in for its query, as the end of a sentence; null if it can. */
  public @Nullable String obstacle(TableBindings tables) {
    String obstacle = Repeatability.obstacle(query.plan());
    List<Source> sources = PlanWalk.sources(query.plan());
    if (obstacle != null) {
      return obstacle;
    } else if (sources.isEmpty()) {
      return "reads no table or file";
    }
    return sources.stream().anyMatch(source -> version(source, tables) == null)
        ? "reads a table whose changes cannot be seen"
        : null;
  }

  /** What is to be recorded of rows that are computed from some snapshots. */
  public Materialization materialization(TableBindings tables) {
    if (obstacle(tables) != null) {
      return new Materialization(text, List.of(), null);
    }
    return new Materialization(
        text,
        PlanWalk.sources(query.plan()).stream()
            .map(source -> requireNonNull(version(source, tables)))
            .toList(),
        DeepStack.call(false, () -> fingerprint(tables)));
  }

  /** A text that two sources share only if they give the same rows; null if nothing tells. */
  static @Nullable String version(Source source, TableBindings tables) {
    Table table = source instanceof TableReference reference ? tables.find(reference) : null;
    if (table != null && table.rowsVersion() != null) {
      return digest(Stream.of(table.name(), table.rowsVersion(), source.schema().json()));
    }
    if (!(tables.rows(source) instanceof ListedSource files)) {
      return null;
    }
    ListedSource.Reading reading = files.reading();
    List<Object> parts =
        new ArrayList<>(
            List.of(
                source.schema().json(),
                files.schema().json(),
                reading.format(),
                SparkSettings.meaning(reading.semantics()),
                files.listing().folders()));
    reading
        .options()
        .asMap()
        .forEach(
            (key, value) -> {
              if (!key.equalsIgnoreCase("path")) {
                parts.addAll(List.of(key.toLowerCase(Locale.ROOT), value));
              }
            });
    files
        .listing()
        .files()
        .forEach(file -> parts.addAll(List.of(file.path(), file.size(), file.modified())));
    return digest(parts.stream());
  }

  /**
   * The plan is a part of it, for the values that analysis fills in: the current user and database,
   * and literals such as {@code DATE 'today'}.
   */
  private String fingerprint(TableBindings tables) {
    List<Object> parts =
        new ArrayList<>(List.of(RELEASE, query.plan().treeString().replaceAll("#\\d+", "")));
    for (Expression part : PlanWalk.expressions(query.plan())) {
      if (part instanceof InList list) {
        list.values().forEach(value -> parts.add(new Literal(value, list.operand().type())));
      }
    }
    for (NamedRelation used : usedTables) {
      if (used.stored() instanceof StoredView view) {
        parts.addAll(
            List.of(
                view.text().sql(),
                view.text().database(),
                SparkSettings.meaning(view.text().semantics())));
      }
    }
    if (parsesTimestamps(tables)) {
      parts.add(LocalDate.now(text.semantics().zone()));
    }
    return digest(parts.stream());
  }

  /** Text that has a time and no date is read as that time of today. */
  private boolean parsesTimestamps(TableBindings tables) {
    Set<Attribute> used = PlanWalk.usedColumns(query.plan());
    for (LogicalPlan node : PlanWalk.nodes(query.plan())) {
      if (node instanceof LogicalPlan.Scan scan
          && tables.rows(scan.source()) instanceof ListedSource files
          && Set.of("csv", "json").contains(files.reading().format())
          && scan.output().stream()
              .anyMatch(column -> used.contains(column) && holds(column.type(), Kind.TIMESTAMP))) {
        return true;
      }
    }
    return PlanWalk.expressions(query.plan()).stream()
        .anyMatch(
            part ->
                part instanceof Call call
                    && call.function().name().matches(".*(cast|timestamp.*)|from_(csv|json)")
                    && holds(call.type(), Kind.TIMESTAMP)
                    && call.arguments().stream()
                        .limit(1)
                        .anyMatch(text -> holds(text.type(), Kind.STRING)));
  }

  private static boolean holds(DataType type, Kind kind) {
    if (type instanceof StructType struct) {
      return struct.toList().stream().anyMatch(field -> holds(field.dataType(), kind));
    } else if (type instanceof MapType map) {
      return holds(map.keyType(), kind) || holds(map.valueType(), kind);
    }
    return type instanceof ArrayType array
        ? holds(array.elementType(), kind)
        : Kind.of(type) == kind;
  }

  private static String digest(Stream<?> parts) {
    String joined =
        parts
            .map(String::valueOf)
            .map(part -> part.length() + ":" + part)
            .collect(Collectors.joining());
    return UUID.nameUUIDFromBytes(joined.getBytes(StandardCharsets.UTF_8)).toString();
  }
}
