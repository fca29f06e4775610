package dev.glint.analyzer;

import dev.glint.logical.Attribute;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.StructField;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An attribute as a query can name it. */
record ScopeColumn(
    String name,
    List<String> qualifier,
    Attribute attribute,
    Metadata metadata,
    @Nullable SelfJoinStep selfJoin) {
  /** Says that a column was once on both sides of a join, and which side this one came from. */
  record SelfJoinStep(Attribute original, QueryAncestry side, @Nullable SelfJoinStep earlier) {}

  ScopeColumn(String name, Attribute attribute) {
    this(name, List.of(), attribute, Metadata.empty(), null);
  }

  ScopeColumn(Attribute attribute) {
    this(attribute.name(), attribute);
  }

  DataType type() {
    return attribute.type();
  }

  StructField field() {
    return new StructField(name, attribute.type(), attribute.nullable(), metadata);
  }

  List<String> qualifiedName() {
    List<String> parts = new ArrayList<>(qualifier);
    parts.add(name);
    return parts;
  }

  ScopeColumn describedBy(StructField field) {
    return new ScopeColumn(name, qualifier, attribute, CharTypes.noted(field), selfJoin);
  }

  ScopeColumn with(Metadata other) {
    return new ScopeColumn(name, qualifier, attribute, other, selfJoin);
  }

  /** The same column, with its name in another letter case. */
  ScopeColumn spelled(String spelling) {
    return spelling.equals(name)
        ? this
        : new ScopeColumn(spelling, qualifier, attribute, metadata, selfJoin);
  }

  /** Another column that holds the same values. */
  ScopeColumn aliased(String alias, Attribute copy) {
    return new ScopeColumn(alias, List.of(), copy, metadata, null);
  }

  ScopeColumn qualified(List<String> table) {
    return new ScopeColumn(name, table, attribute, metadata, selfJoin);
  }

  ScopeColumn on(Attribute other) {
    return new ScopeColumn(name, qualifier, other, metadata, selfJoin);
  }

  ScopeColumn nullable() {
    return attribute.nullable() ? this : on(attribute.withNullable(true));
  }

  /** This column on one side of a self-join, where it is held in {@code copy}. */
  ScopeColumn inSelfJoin(Attribute copy, QueryAncestry side) {
    return new ScopeColumn(
        name, qualifier, copy, metadata, new SelfJoinStep(attribute, side, selfJoin));
  }

  boolean descendsFrom(Attribute original) {
    for (SelfJoinStep step = selfJoin; step != null; step = step.earlier()) {
      if (step.original().equals(original)) {
        return true;
      }
    }
    return attribute.equals(original);
  }

  static List<Attribute> attributes(List<ScopeColumn> columns) {
    List<Attribute> attributes = new ArrayList<>(columns.size());
    for (ScopeColumn column : columns) {
      attributes.add(column.attribute);
    }
    return attributes;
  }
}
