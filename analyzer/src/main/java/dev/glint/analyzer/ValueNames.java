package dev.glint.analyzer;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.type.ValueText;
import dev.glint.functions.cast.Casts;
import dev.glint.logical.Attribute;
import dev.glint.logical.OuterReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves a name that is no column: a parameter of the enclosing function, or else a variable. */
record ValueNames(ExpressionResolver resolver) {
  private static final int MAX_VARIABLE_PARTS = 3;

  /** The longest reading wins, and the parts after it name fields. */
  @Nullable Term find(List<String> parts) {
    AnalysisContext environment = resolver.environment();
    boolean qualified =
        parts.size() > 1 && environment.sameName(parts.get(0), environment.parameters().function());
    for (int used = qualified ? 2 : 1; used > 0; used--) {
      Term parameter = parameter(parts.get(used - 1));
      if (parameter != null) {
        return resolver.fields(parameter, parts, used);
      }
    }
    for (int used = Math.min(parts.size(), MAX_VARIABLE_PARTS); used > 0; used--) {
      AnalyzerCatalog.VariableValue variable =
          environment.catalog().variable(parts.subList(0, used));
      if (variable != null) {
        return resolver.fields(
            new Term(
                ofDeclaredType(variable.value()), () -> label(variable), parts.get(used - 1), null),
            parts,
            used);
      }
    }
    return null;
  }

  private @Nullable Term parameter(String name) {
    AnalysisContext environment = resolver.environment();
    FunctionParameters parameters = environment.parameters();
    for (int i = 0; i < parameters.names().size(); i++) {
      if (environment.sameName(parameters.names().get(i), name)) {
        Expression value = parameters.values().get(i);
        return new Term(
            value instanceof Attribute column ? read(column) : ofDeclaredType(value),
            () -> name,
            name,
            null);
      }
    }
    return null;
  }

  /** The column lies outside all the queries of the body, so each of them passes it on. */
  private Expression read(Attribute column) {
    OuterQueryLink innermost = resolver.environment().correlation();
    for (OuterQueryLink link = innermost; link != null; link = link.enclosing()) {
      link.passOn(column);
    }
    return innermost == null ? column : new OuterReference(column);
  }

  /**
   * A constant that counts as a value of its whole type, where a literal would count by its digits.
   */
  private Expression ofDeclaredType(Expression constant) {
    return Casts.written(constant, constant.type(), false, resolver.environment().semantics());
  }

  private String label(AnalyzerCatalog.VariableValue variable) {
    Literal value = variable.value();
    return "variablereference("
        + variable.name()
        + "="
        + (value.value() == null
            ? "CAST(NULL AS " + value.type().sql() + ")"
            : ValueText.literal(
                value.value(), value.type(), resolver.environment().semantics().zone()))
        + ")";
  }
}
