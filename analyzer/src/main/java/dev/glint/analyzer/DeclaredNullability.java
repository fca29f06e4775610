package dev.glint.analyzer;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.CastRules;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Kind;
import java.util.Set;

/**
 * Whether a result's schema says that a value may be NULL. Spark says so of some calls that never
 * give NULL here, and programs print and compare schemas. The expressions themselves keep the
 * stricter truth, which lets their kernels skip work.
 */
final class DeclaredNullability {
  private static final Set<String> ALWAYS_NULLABLE =
      Set.of(
          """
          / % div pmod round bround ceil floor rint signum sqrt cbrt exp expm1 degrees radians
          sin cos tan cot sec csc asin acos atan sinh cosh tanh asinh acosh atanh
          encode decode unhex is_valid_utf8 make_valid_utf8 validate_utf8 url_encode url_decode
          quote right split_part luhn_check jaro_winkler_similarity sha2 hmac aes_encrypt aes_decrypt
          from_unixtime"""
              .split("\\s+"));

  private DeclaredNullability() {}

  static boolean of(Expression value) {
    return value.nullable()
        || (value.exists(DeclaredNullability::isDeclared)
            && value
                .transformUp(
                    node -> isDeclared(node) ? new Attribute(-1, "", node.type(), true) : node)
                .nullable());
  }

  private static boolean isDeclared(Expression node) {
    if (!(node instanceof Call call)) {
      return false;
    }
    String name = call.function().name();
    return name.equals("cast")
        ? mayNotFit(call.arguments().get(0).type(), call.type())
        : ALWAYS_NULLABLE.contains(name);
  }

  private static boolean mayNotFit(DataType from, DataType to) {
    Kind source = Kind.of(from);
    Kind target = Kind.of(to);
    if (target == Kind.STRING || target == Kind.BINARY) {
      return false;
    } else if (to instanceof DecimalType decimal && source.isNumeric() && !source.isFloating()) {
      return !CastRules.canUpCast(from, to)
          && DecimalTypes.wholeDigits(decimal) <= DecimalTypes.wholeDigits(DecimalTypes.of(from));
    }
    return source == Kind.STRING
        || (source.isFloating() && !target.isFloating() && target != Kind.BOOLEAN)
        || (source == Kind.DECIMAL && target.isIntegral());
  }
}
