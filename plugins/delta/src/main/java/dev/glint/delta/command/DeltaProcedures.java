package dev.glint.delta.command;

import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableAddress;
import dev.glint.spi.command.Procedure;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Statement;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the statement of a verb. */
public final class DeltaProcedures implements Procedure.Provider {
  private record Known(
      StructType columns, boolean writes, Supplier<List<List<@Nullable Object>>> work)
      implements Procedure {
    @Override
    public List<List<@Nullable Object>> run() {
      return work.get();
    }
  }

  @Override
  public @Nullable Procedure find(Statement.Call call, SessionState session) {
    if (call.verb().equals("CALL")
        || !(session.get(call.target()).stored() instanceof Table table)) {
      return null;
    }
    TableAddress address = table.address();
    if (address == null || !address.format().equals("delta")) {
      return null;
    }
    Invocation request = new Invocation(call, session, address);
    return switch (call.verb()) {
      case "OPTIMIZE" -> new Known(Optimize.COLUMNS, true, () -> new Optimize(request).run());
      case "VACUUM" ->
          new Known(
              Vacuum.COLUMNS, request.argument("dry") == null, () -> new Vacuum(request).run());
      case "RESTORE" -> new Known(Restore.COLUMNS, true, () -> Restore.run(request));
      case "DESCRIBE HISTORY" ->
          new Known(DeltaDescriptions.HISTORY, false, () -> DeltaDescriptions.history(request));
      case "DESCRIBE DETAIL" ->
          new Known(
              DeltaDescriptions.DETAIL,
              false,
              () -> DeltaDescriptions.detail(request, table.name()));
      default -> null;
    };
  }
}
