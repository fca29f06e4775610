package dev.glint.analyzer;

import static dev.glint.analyzer.RewriteInput.cast;

import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.DatasetRewrite;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Expr.Call;
import dev.glint.types.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Resolves {@code na.drop}, {@code na.fill} and {@code na.replace}. NULL and NaN are missing. */
final class MissingValueResolver {
  private final RewriteInput input;

  MissingValueResolver(RewriteInput input) {
    this.input = input;
  }

  Rowset drop(DatasetRewrite.DropMissing drop) {
    List<String> names = drop.columns();
    List<Expr> present =
        Lists.map(
            names == null
                ? Lists.map(input.columns(), input::reference)
                : Lists.map(names, RewriteInput::named),
            this::isPresent);
    Integer needed = drop.minPresent();
    if (needed == null || needed == present.size()) {
      return input.filter(
          present.isEmpty()
              ? Expr.Literal.of(true)
              : new Call("and", Lists.concat(List.of(Expr.Literal.of(true)), present), null));
    }
    Expr count = Expr.Literal.of(0);
    for (Expr test : present) {
      count = Call.of("+", count, cast(test, DataTypes.IntegerType));
    }
    return input.filter(Call.of(">=", count, Expr.Literal.of(needed.intValue())));
  }

  Rowset fill(DatasetRewrite.FillMissing fill) {
    Map<Attribute, Expr> changed = new HashMap<>();
    for (ScopeColumn column : columnsLike(fill.value(), fill.columns())) {
      changed.put(column.attribute(), filled(column, fill.value()));
    }
    return with(changed);
  }

  Rowset fill(DatasetRewrite.FillColumns fill) {
    Map<Attribute, Expr> changed = new HashMap<>();
    fill.values()
        .forEach(
            (name, value) ->
                named(name)
                    .forEach(column -> changed.put(column.attribute(), filled(column, value))));
    return with(changed);
  }

  Rowset replace(DatasetRewrite.ReplaceValues replace) {
    List<DatasetRewrite.ReplaceValues.Replacement> pairs = replace.replacements();
    if (pairs.isEmpty()) {
      return input.resolve(input.relation());
    }
    Map<Attribute, Expr> changed = new HashMap<>();
    for (ScopeColumn column : columnsLike(pairs.get(0).from(), replace.columns())) {
      Expr value = input.reference(column);
      List<Expr.Case.When> branches =
          Lists.map(
              pairs,
              pair ->
                  new Expr.Case.When(
                      Call.of("=", value, pair.from()), cast(pair.to(), column.type())));
      changed.put(column.attribute(), new Expr.Case(branches, value, null));
    }
    return with(changed);
  }

  private Expr isPresent(Expr value) {
    Expr notNull = Call.of("isnotnull", value);
    return Kind.of(input.resolve(value).type()).isFloating()
        ? Call.of("and", notNull, Call.of("not", Call.of("isnan", value)))
        : notNull;
  }

  private Expr filled(ScopeColumn column, Expr filler) {
    Expr value = input.reference(column);
    Expr present =
        Kind.of(column.type()).isFloating()
            ? Call.of("nanvl", value, cast(Expr.Literal.NULL, column.type()))
            : value;
    return Call.of("coalesce", present, cast(filler, column.type()));
  }

  /**
   * Those of the named columns, or of all, that hold what a value is: numbers, booleans or text.
   */
  private List<ScopeColumn> columnsLike(Expr value, @Nullable List<String> names) {
    Kind kind = Kind.of(input.resolve(value).type());
    Predicate<Kind> fits =
        kind.isNumeric()
            ? Kind::isNumeric
            : kind == Kind.BOOLEAN ? Kind.BOOLEAN::equals : Kind.STRING::equals;
    return (names == null
            ? input.columns().stream()
            : names.stream().flatMap(name -> named(name).stream()))
        .filter(column -> fits.test(Kind.of(column.type())))
        .toList();
  }

  /** The columns of a name; none if it names a field inside one. */
  private List<ScopeColumn> named(String name) {
    Expression wanted = input.resolve(RewriteInput.named(name));
    return input.columns().stream().filter(column -> column.attribute().equals(wanted)).toList();
  }

  private Rowset with(Map<Attribute, Expr> changed) {
    return input.select(
        Lists.map(
            input.columns(),
            column -> {
              Expr value = changed.get(column.attribute());
              return value == null ? input.reference(column) : new Expr.Alias(value, column.name());
            }));
  }
}
