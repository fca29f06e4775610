package dev.glint.connect.plan;

import dev.glint.error.GeneralErrors;
import dev.glint.sql.DataFrameReader;
import dev.glint.sql.Dataset;
import dev.glint.sql.Encoders;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import java.util.List;
import java.util.Properties;
import org.apache.spark.connect.proto.Parse;
import org.apache.spark.connect.proto.Read;

/** Reads of tables, files, other databases, and columns of CSV, JSON or XML text. */
record ReadTranslator(PlanTranslation translation) {
  Relation read(Read read) {
    if (read.getIsStreaming()) {
      throw GeneralErrors.unsupported("streaming");
    } else if (read.hasNamedTable()) {
      translation.readsNames();
      List<String> name =
          translation.state().parser().multipartName(read.getNamedTable().getUnparsedIdentifier());
      return new Relation.Table(
          new QualifiedName(name, null), read.getNamedTable().getOptionsMap());
    }
    Read.DataSource source = read.getDataSource();
    DataFrameReader reader = translation.session().api().read().options(source.getOptionsMap());
    if (!source.getFormat().isEmpty()) {
      reader.format(source.getFormat());
    }
    if (!source.getSchema().isEmpty()) {
      reader.schema(
          TypeMessages.columns(
              TypeMessages.parse(source.getSchema(), translation.state().parser())));
    }
    if (source.getPredicatesCount() == 0) {
      return RelationTranslator.of(reader.load(source.getPathsList().toArray(String[]::new)));
    }
    String url = source.getOptionsOrDefault("url", "");
    String table = source.getOptionsOrDefault("dbtable", "");
    return RelationTranslator.of(
        reader.jdbc(
            url, table, source.getPredicatesList().toArray(String[]::new), new Properties()));
  }

  Relation parse(Parse parse) {
    Dataset<String> records = translation.frame(parse.getInput()).as(Encoders.STRING());
    DataFrameReader reader = translation.session().api().read().options(parse.getOptionsMap());
    if (parse.hasSchema()) {
      reader.schema(TypeMessages.columns(translation.type(parse.getSchema())));
    }
    return RelationTranslator.of(
        switch (parse.getFormat()) {
          case PARSE_FORMAT_CSV -> reader.csv(records);
          case PARSE_FORMAT_XML -> reader.xml(records);
          case PARSE_FORMAT_JSON -> reader.json(records);
          default -> throw Unsupported.kind("format", parse.getFormat());
        });
  }
}
