package dev.glint.functions.string;

import dev.glint.error.CallErrors;
import dev.glint.error.CollationErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.cast.CollationCasts;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StringType;
import dev.glint.types.Collations;
import dev.glint.types.Kind;
import dev.glint.types.StringTypes;
import dev.glint.types.collation.Derivation;
import java.util.List;

/** Sets and tells the collation of a string. */
public final class CollationFunctions extends Family {
  public CollationFunctions() {
    super(BasicStrings.TITLE);
    scalar("collate", "The string under a collation; also written `str COLLATE name`.")
        .parameters("expr", "collationName")
        .example("'Glint' COLLATE UTF8_LCASE = 'GLINT'", "true")
        .resolvedBy(2, 2, CollationFunctions::collate);
    scalar("collation", "The full name of the string's collation.")
        .parameters("expr")
        .example("collation('a' COLLATE UTF8_LCASE)", "SYSTEM.BUILTIN.UTF8_LCASE")
        .resolvedBy(
            1,
            1,
            call ->
                Literal.of(
                    StringTypes.collation((StringType) string(call).type()).qualifiedName()));
  }

  private static Expression string(Invocation call) {
    return call.type(0) instanceof StringType ? call.argument(0) : call.string(0);
  }

  private static Expression collate(Invocation call) {
    if (call.kind(1) != Kind.STRING) {
      throw CollationErrors.nameNotText(call.type(1).sql());
    } else if (!call.argument(1).foldable()) {
      throw CollationErrors.nameNotConstant();
    }
    if (!(call.constant(1, DataTypes.StringType) instanceof String name)) {
      throw CallErrors.mismatch("UNEXPECTED_NULL", "The name of a collation cannot be NULL.");
    }
    StringType type =
        StringTypes.collated(
            Collations.named(Collations.unqualified(List.of(name.split("\\.", -1)))),
            Derivation.EXPLICIT);
    return CollationCasts.restate(string(call), type, call.semantics());
  }
}
