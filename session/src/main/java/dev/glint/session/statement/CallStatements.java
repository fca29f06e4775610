package dev.glint.session.statement;

import static java.util.Objects.requireNonNull;

import dev.glint.core.plugin.Plugins;
import dev.glint.error.GeneralErrors;
import dev.glint.error.TableFormatErrors;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.TableFormats;
import dev.glint.spi.command.Procedure;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.ShowStatement;
import dev.glint.syntax.Statement;
import java.util.List;

/** The statements that plug-ins carry out. */
record CallStatements(SessionState session) {
  Command command(Statement.Call call) {
    if (call.verb().startsWith("DESCRIBE")) {
      // DESCRIBE history id may also ask for a column of the table history.
      QualifiedName word = new QualifiedName(List.of(call.verb().split(" ")[1]), null);
      if (call.target().parts().size() == 1
          && session.find(call.target()) == null
          && session.find(word) != null) {
        return Statements.command(
            session,
            new ShowStatement.DescribeTable(word, false, call.target().parts(), List.of(), false));
      }
    }
    Procedure procedure = find(call);
    return new Command.Action(header(procedure), () -> run(procedure, call), procedure::writes);
  }

  private Procedure find(Statement.Call call) {
    Procedure.Provider provider =
        Plugins.find(Procedure.Provider.class, each -> each.find(call, session) != null);
    if (provider != null) {
      return requireNonNull(provider.find(call, session));
    }
    if (call.verb().equals("CALL")) {
      throw GeneralErrors.unsupported("the procedure " + call.target());
    }
    boolean ofIceberg = call.verb().startsWith("ALTER");
    // This fails if the plug-in is missing. Otherwise the table is of another format.
    TableFormats.find(ofIceberg ? "iceberg" : "delta");
    throw TableFormatErrors.notOfFormat(
        session.get(call.target()).toString(), ofIceberg ? "Iceberg" : "Delta Lake", call.verb());
  }

  private CommandResult run(Procedure procedure, Statement.Call call) {
    if (procedure.writes()) {
      session.checkMayWrite("what " + call.verb() + " changes");
    }
    CommandResult result = header(procedure);
    procedure.run().forEach(row -> result.add(row.toArray()));
    return result;
  }

  private static CommandResult header(Procedure procedure) {
    CommandResult result = new CommandResult();
    procedure
        .columns()
        .forEach(column -> result.with(column.name(), column.dataType(), column.nullable()));
    return result;
  }
}
