package dev.glint.session.statement;

import static java.util.Objects.requireNonNullElse;

import dev.glint.analyzer.SqlFunction;
import dev.glint.error.CatalogErrors;
import dev.glint.error.RoutineErrors;
import dev.glint.functions.BuiltIns;
import dev.glint.logical.DeepStack;
import dev.glint.session.run.CacheManager;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.NameResolver;
import dev.glint.session.state.NamedFunction;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.VariableScope;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.StoredFunction;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.ColumnDefinition;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.FunctionDefinition;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Statement.IfExists;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The statements that make and drop functions. */
record FunctionStatements(SessionState session) {
  void create(DdlStatement.CreateFunction create) {
    FunctionDefinition written = create.definition();
    ObjectName name =
        create.temporary()
            ? new ObjectName("session", temporaryName(create.name()))
            : session.qualify(create.name());
    NameResolver names = session.names();
    NamedFunction draft =
        new NamedFunction(
            definition(name, written, new StructType(), written.bodySql(), true, false),
            create.temporary());
    if (written.givesTable() && written.type() instanceof StructType columns) {
      checkFields(columns, false);
    }
    SqlFunction.Checked body =
        DeepStack.call(false, () -> names.draft(draft, written.type()).check());
    for (NamedFunction used : names.routines().functions()) {
      if (create.ifExists() == IfExists.REPLACE && used.parts().equals(draft.parts())) {
        throw RoutineErrors.cyclic(List.of(draft.toString(), used.toString()));
      }
    }
    boolean readsData =
        !names.usedTables().isEmpty()
            || names.hasReadData()
            || names.routines().functions().stream()
                .anyMatch(used -> used.definition().readsData());
    if (readsData && Boolean.FALSE.equals(written.readsData())) {
      throw RoutineErrors.readsData();
    }
    DataType type = requireNonNullElse(written.type(), body.type());
    StructType result =
        written.givesTable() ? (StructType) type : new StructType().add("result", type);
    checkFields(result, false);
    StoredFunction function =
        definition(
            name,
            written,
            result,
            names.bodyWithAbsolutePaths(written.bodySql()),
            requireNonNullElse(written.deterministic(), body.deterministic()),
            requireNonNullElse(written.readsData(), readsData));
    if (create.temporary()) {
      putTemporary(function, create.ifExists() == IfExists.REPLACE);
    } else {
      names.checkNothingTemporary(
          (kind, used) -> RoutineErrors.usesTemporary(name.toString(), kind, used));
      session.catalog().createFunction(function, create.ifExists());
    }
  }

  private StoredFunction definition(
      ObjectName name,
      FunctionDefinition written,
      StructType result,
      String body,
      boolean deterministic,
      boolean readsData) {
    List<String> defaults = new ArrayList<>();
    for (ColumnDefinition parameter : written.parameters()) {
      if (parameter.defaultSql() != null) {
        defaults.add(parameter.defaultSql());
      } else if (!defaults.isEmpty()) {
        throw RoutineErrors.invalid(
            "NOT_A_VALID_DEFAULT_PARAMETER_POSITION",
            "The parameter `"
                + parameter.name()
                + "` follows one with a DEFAULT, and so needs one too.");
      }
    }
    StructType parameters =
        Schemas.of(written.parameters().stream().map(ColumnDefinition::field).toList());
    checkFields(parameters, true);
    return new StoredFunction(
        name,
        parameters,
        defaults,
        written.givesTable(),
        result,
        body,
        written.comment(),
        deterministic,
        readsData,
        session.database(),
        session.semantics());
  }

  private void checkFields(StructType fields, boolean areParameters) {
    for (int i = 0; i < fields.size(); i++) {
      StructField field = fields.apply(i);
      if (!field.nullable()) {
        throw RoutineErrors.invalid(
            "NOT_NULL_ON_FUNCTION_PARAMETERS",
            "In a function, `" + field.name() + "` cannot be NOT NULL.");
      } else if (Schemas.indexOf(fields, field.name(), session.semantics().caseSensitive()) != i) {
        throw areParameters
            ? RoutineErrors.duplicateParameter(field.name())
            : RoutineErrors.duplicateColumn(field.name());
      }
    }
  }

  private void putTemporary(StoredFunction function, boolean replace) {
    String key = function.name().name();
    if (session.functions().containsKey(key)) {
      throw replace
          ? RoutineErrors.invalid(
              "CANNOT_REPLACE_NON_SQL_UDF_WITH_SQL_UDF",
              "`" + key + "` is not written in SQL. Drop it first.")
          : RoutineErrors.exists(key);
    } else if (replace) {
      session.temporaryFunctions().put(key, function);
    } else if (session.temporaryFunctions().putIfAbsent(key, function) != null) {
      throw RoutineErrors.exists(key);
    }
    session.shared().caches().removeDependents(CacheManager.function(key));
  }

  void drop(DdlStatement.DropFunction drop) {
    QualifiedName name = drop.name();
    String key = name.last().toLowerCase(Locale.ROOT);
    boolean isTemporary =
        session.functions().containsKey(key) || session.temporaryFunctions().containsKey(key);
    if (drop.temporary()) {
      temporaryName(name);
    }
    if (drop.temporary() && isTemporary) {
      session.functions().remove(key);
      session.temporaryFunctions().remove(key);
      session.shared().caches().removeDependents(CacheManager.function(key));
    } else if (!drop.temporary() && session.catalog().findFunction(session.qualify(name)) != null) {
      session.catalog().dropFunction(session.qualify(name), drop.ifExists());
    } else if (name.qualifier().isEmpty() && BuiltIns.INSTANCE.find(key) != null) {
      throw CatalogErrors.dropBuiltIn(name.last());
    } else if (!drop.ifExists()) {
      throw (isTemporary && name.qualifier().isEmpty()
              ? RoutineErrors.dropTemporary(key)
              : CatalogErrors.noSuchFunction(name.toString()))
          .at(name.origin());
    }
  }

  private static String temporaryName(QualifiedName name) {
    if (!name.qualifier().isEmpty() && !VariableScope.namesSession(name.qualifier())) {
      throw RoutineErrors.qualifiedTemporary(name.toString()).at(name.origin());
    }
    return name.last();
  }
}
