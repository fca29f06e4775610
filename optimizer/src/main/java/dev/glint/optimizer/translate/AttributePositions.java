package dev.glint.optimizer.translate;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Leaf;
import dev.glint.logical.Attribute;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.Simplifier;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Where a node's input has each attribute. */
final class AttributePositions {
  private final Map<Attribute, Integer> positions;

  AttributePositions(List<Attribute> columns) {
    positions = new HashMap<>(2 * columns.size());
    for (int i = 0; i < columns.size(); i++) {
      positions.putIfAbsent(columns.get(i), i);
    }
  }

  /** The expression with positions in place of attributes, simplified. */
  Expression bind(Expression expression) {
    // Simplifying comes first because only attributes know that they are never NULL.
    return place(Simplifier.simplify(expression));
  }

  List<Expression> bind(List<Expression> expressions) {
    return Expressions.map(expressions, this::bind);
  }

  /** The expression with positions in place of attributes. */
  Expression place(Expression expression) {
    return expression instanceof Leaf
        ? placeLeaf(expression)
        : expression.transformUp(this::placeLeaf);
  }

  /** The positions of those attributes that are in scope. */
  Map<Attribute, Integer> find(List<Attribute> attributes) {
    Map<Attribute, Integer> found = new LinkedHashMap<>();
    for (Attribute attribute : attributes) {
      Integer position = positions.get(attribute);
      if (position != null) {
        found.put(attribute, position);
      }
    }
    return found;
  }

  private Expression placeLeaf(Expression node) {
    if (!(node instanceof Attribute attribute)) {
      return node;
    }
    Integer position = positions.get(attribute);
    if (position == null) {
      throw GeneralErrors.internal("No input gives the column " + attribute + ".");
    }
    return new ColumnRef(position, attribute.type());
  }
}
