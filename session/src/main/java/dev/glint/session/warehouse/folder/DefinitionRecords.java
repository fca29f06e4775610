package dev.glint.session.warehouse.folder;

import static dev.glint.session.warehouse.folder.RecordMembers.checkMembers;

import dev.glint.session.warehouse.ColumnHistory;
import dev.glint.spi.catalog.TableRules;
import dev.glint.spi.catalog.change.Clustering;
import dev.glint.spi.catalog.change.Constraint;
import dev.glint.spi.catalog.change.Identity;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The parts of {@link CatalogRecords} that most tables do without. Each is null for those. */
final class DefinitionRecords {
  private DefinitionRecords() {}

  record RulesRecord(
      List<ConstraintRecord> constraints,
      Map<String, String> generated,
      List<IdentityRecord> identities) {
    static @Nullable RulesRecord of(TableRules rules) {
      return rules.equals(TableRules.NONE)
          ? null
          : new RulesRecord(
              rules.constraints().stream().map(ConstraintRecord::of).toList(),
              new TreeMap<>(rules.generated()),
              new TreeMap<>(rules.identities())
                  .entrySet().stream()
                      .map(each -> IdentityRecord.of(each.getKey(), each.getValue()))
                      .toList());
    }

    TableRules toRules() {
      checkMembers(this);
      return new TableRules(
          constraints.stream().map(ConstraintRecord::toConstraint).toList(),
          generated,
          identities.stream()
              .collect(Collectors.toMap(IdentityRecord::column, IdentityRecord::toIdentity)));
    }
  }

  record ConstraintRecord(
      String name,
      String form,
      @Nullable String condition,
      List<String> columns,
      @Nullable String referencedTable,
      List<String> referencedColumns,
      Boolean rely) {
    static ConstraintRecord of(Constraint c) {
      return new ConstraintRecord(
          c.name(),
          c.form().name(),
          c.condition(),
          c.columns(),
          c.referencedTable(),
          c.referencedColumns(),
          c.rely());
    }

    Constraint toConstraint() {
      checkMembers(this, "condition", "referencedTable");
      return new Constraint(
          name,
          Constraint.Form.valueOf(form),
          condition,
          columns,
          referencedTable,
          referencedColumns,
          rely);
    }
  }

  record IdentityRecord(String column, Long start, Long step, Boolean always, Long next) {
    static IdentityRecord of(String column, Identity rule) {
      return new IdentityRecord(column, rule.start(), rule.step(), rule.always(), rule.next());
    }

    Identity toIdentity() {
      checkMembers(this);
      return new Identity(start, step, always, next);
    }
  }

  record ClusteringRecord(List<String> columns, Integer buckets, List<String> sortedBy) {
    static @Nullable ClusteringRecord of(@Nullable Clustering c) {
      return c == null ? null : new ClusteringRecord(c.columns(), c.buckets(), c.sortedBy());
    }

    Clustering toClustering() {
      checkMembers(this);
      return new Clustering(columns, buckets, sortedBy);
    }
  }

  record HistoryRecord(Integer current, Long fields, List<LayoutRecord> layouts) {
    static @Nullable HistoryRecord of(ColumnHistory history) {
      List<LayoutRecord> layouts = new ArrayList<>();
      history
          .layouts()
          .forEach(
              (n, schema) -> layouts.add(new LayoutRecord(n, CatalogJson.members(schema.json()))));
      return layouts.isEmpty()
          ? null
          : new HistoryRecord(history.current(), history.fields(), layouts);
    }

    ColumnHistory toHistory() {
      checkMembers(this);
      Map<Integer, StructType> schemas = new TreeMap<>();
      for (LayoutRecord layout : layouts) {
        checkMembers(layout);
        schemas.put(layout.number(), RecordMembers.struct(layout.schema()));
      }
      RecordMembers.required(schemas.get(current), "layouts[current]");
      return new ColumnHistory(current, fields, schemas);
    }
  }

  record LayoutRecord(Integer number, Map<String, Object> schema) {}
}
