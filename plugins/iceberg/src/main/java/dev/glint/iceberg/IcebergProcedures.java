package dev.glint.iceberg;

import static java.util.Objects.requireNonNull;

import dev.glint.error.TableFormatErrors;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.command.Procedure;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Statement;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds Iceberg's forms of ALTER TABLE, and the procedures {@code CALL catalog.system.NAME}. */
public final class IcebergProcedures implements Procedure.Provider {
  private static final List<String> SNAPSHOTS =
      List.of("previous_snapshot_id", "current_snapshot_id");

  @Override
  public @Nullable Procedure find(Statement.Call call, SessionState session) {
    if (call.verb().startsWith("ALTER TABLE")) {
      return isIceberg(session.get(call.target()))
          ? new Change(
              new StructType(),
              () ->
                  open(session, call.target()).maintain(table -> IcebergClauses.alter(table, call)))
          : null;
    }
    List<String> place = call.target().qualifier();
    if (!call.verb().equals("CALL")
        || place.isEmpty()
        || place.size() > 2
        || !place.get(place.size() - 1).equalsIgnoreCase("system")) {
      return null;
    }

    String name = call.target().last().toLowerCase(Locale.ROOT);
    List<String> parameters =
        switch (name) {
          case "rollback_to_snapshot", "cherrypick_snapshot" -> List.of("table", "snapshot_id");
          case "rollback_to_timestamp" -> List.of("table", "timestamp");
          case "set_current_snapshot" -> List.of("table", "snapshot_id", "ref");
          case "fast_forward" -> List.of("table", "branch", "to");
          case "rewrite_data_files" -> List.of("table", "options");
          case "expire_snapshots" -> List.of("table", "older_than", "retain_last");
          default -> List.of();
        };
    if (parameters.isEmpty()) {
      return null;
    }
    String from =
        place.size() == 1 || place.get(0).equals(session.namespace().catalog())
            ? session.database()
            : session.catalogs().start(place.get(0)).key();
    return new Change(
        columns(name),
        () -> {
          CallArguments arguments = new CallArguments(call, parameters, session);
          ObjectName table =
              session.qualify(
                  new QualifiedName(session.parser().multipartName(arguments.text("table")), null),
                  from);
          List<String> parts =
              table.isOwn() && ObjectName.isPath(table.name())
                  ? List.of(table.database(), table.name())
                  : table.parts();
          IcebergTable opened = open(session, new QualifiedName(parts, null));
          return name.equals("rewrite_data_files")
              ? IcebergCompaction.run(opened, arguments.options("options"), session)
              : opened.maintain(found -> SnapshotProcedures.run(found, name, arguments));
        });
  }

  private static StructType columns(String procedure) {
    if (procedure.equals("rewrite_data_files")) {
      return new StructType()
          .add("rewritten_data_files_count", DataTypes.IntegerType)
          .add("added_data_files_count", DataTypes.IntegerType)
          .add("rewritten_bytes_count", DataTypes.LongType)
          .add("failed_data_files_count", DataTypes.IntegerType);
    }
    List<String> numbers =
        switch (procedure) {
          case "cherrypick_snapshot" -> List.of("source_snapshot_id", "current_snapshot_id");
          case "fast_forward" -> List.of("previous_ref", "updated_ref");
          case "expire_snapshots" ->
              Stream.of(
                      "data_files",
                      "position_delete_files",
                      "equality_delete_files",
                      "manifest_files",
                      "manifest_lists",
                      "statistics_files")
                  .map(kind -> "deleted_" + kind + "_count")
                  .toList();
          default -> SNAPSHOTS;
        };
    StructType columns =
        procedure.equals("fast_forward")
            ? new StructType().add("branch_updated", DataTypes.StringType)
            : new StructType();
    for (String name : numbers) {
      columns = columns.add(name, DataTypes.LongType);
    }
    return columns;
  }

  private static boolean isIceberg(NamedRelation named) {
    return named.stored() instanceof Table table
        && table.address() != null
        && table.address().format().equals(IcebergFormat.NAME);
  }

  private static IcebergTable open(SessionState session, QualifiedName name) {
    NamedRelation named = session.get(name);
    if (!isIceberg(named)) {
      throw TableFormatErrors.notOfFormat(named.toString(), "Iceberg", "This procedure");
    }
    Table table = named.table("CALL");
    return (IcebergTable)
        requireNonNull(
            table.name().isOwn()
                ? requireNonNull(table.address()).open(session.semantics())
                : session.formatCatalog(table.name().catalog()).find(table.name()));
  }

  /** {@code work} gives the one row of the result, or an empty list if there are no columns. */
  private record Change(StructType columns, Supplier<List<@Nullable Object>> work)
      implements Procedure {
    @Override
    public boolean writes() {
      return true;
    }

    @Override
    public List<List<@Nullable Object>> run() {
      List<@Nullable Object> row = work.get();
      return row.isEmpty() ? List.of() : List.of(row);
    }
  }
}
