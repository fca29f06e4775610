package dev.glint.analyzer;

import dev.glint.error.NameErrors;
import dev.glint.error.QueryErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Unites two inputs by the names of their columns, and of the fields of their structs. */
final class UnionByName {
  private final boolean allowMissing;
  private final AnalysisContext environment;

  UnionByName(boolean allowMissing, AnalysisContext environment) {
    this.allowMissing = allowMissing;
    this.environment = environment;
  }

  Rowset of(Rowset left, Rowset right) {
    StructType leftShape = shape(left);
    StructType rightShape = shape(right);
    if (!allowMissing) {
      for (String name : leftShape.fieldNames()) {
        if (find(rightShape, name) == null) {
          throw NameErrors.unknownAmong(name, right.scope().names());
        }
      }
      if (leftShape.size() != rightShape.size()) {
        throw QueryErrors.columnCounts("UNION", leftShape.size(), rightShape.size());
      }
    }
    StructType merged = (StructType) merge(leftShape, rightShape);
    return SetOperationResolver.combine(
        LogicalPlan.SetOperation.Operator.UNION,
        true,
        List.of(arranged(left, merged), arranged(right, merged)),
        environment);
  }

  private StructType shape(Rowset input) {
    Set<String> seen = new HashSet<>();
    for (ScopeColumn column : input.columns()) {
      if (!seen.add(environment.key(column.name()))) {
        throw NameErrors.duplicateColumn(column.name());
      }
    }
    return new StructType(
        input.columns().stream().map(ScopeColumn::field).toArray(StructField[]::new));
  }

  /** The left type, with the fields that only the right one has after its own. */
  private DataType merge(DataType left, DataType right) {
    if (left instanceof ArrayType a && right instanceof ArrayType b) {
      return new ArrayType(merge(a.elementType(), b.elementType()), true);
    }
    if (!(left instanceof StructType a && right instanceof StructType b)) {
      return left;
    }
    List<StructField> fields = new ArrayList<>();
    for (StructField field : a) {
      StructField other = find(b, field.name());
      fields.add(
          other == null
              ? field
              : new StructField(field.name(), merge(field.dataType(), other.dataType()), true));
    }
    for (StructField field : b) {
      if (find(a, field.name()) == null) {
        fields.add(field);
      }
    }
    return new StructType(fields.toArray(StructField[]::new));
  }

  private Rowset arranged(Rowset input, StructType shape) {
    List<Expression> values = new ArrayList<>();
    List<ScopeColumn> columns = new ArrayList<>();
    for (StructField field : shape) {
      List<ScopeColumn> own = input.scope().named(field.name(), environment.caseSensitive());
      Expression value =
          own.isEmpty()
              ? Literal.ofNull(field.dataType())
              : arranged(own.get(0).attribute(), field.dataType());
      values.add(value);
      columns.add(
          value instanceof Attribute
              ? own.get(0)
              : new ScopeColumn(Attribute.fresh(field.name(), value)));
    }
    return new Rowset(
        new LogicalPlan.Project(input.plan(), values, ScopeColumn.attributes(columns)),
        new Scope(columns));
  }

  private Expression arranged(Expression value, DataType shape) {
    return new FieldsByName(
            environment,
            (missing, struct) -> {
              if (!allowMissing) {
                throw NameErrors.unknownField(missing.name(), List.of(struct.fieldNames()));
              }
            })
        .arrange(value, shape);
  }

  private @Nullable StructField find(StructType struct, String name) {
    return new FieldsByName(environment, (missing, within) -> {}).find(struct, name);
  }
}
