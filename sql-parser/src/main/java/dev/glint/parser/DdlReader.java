package dev.glint.parser;

import dev.glint.error.AlterErrors;
import dev.glint.error.ParseErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.ShowStatement;
import dev.glint.syntax.Statement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the statements that define, alter and examine tables, which no query should wait for. */
final class DdlReader extends ClauseReader {
  DdlReader(TokenCursor words, SourceText source, Parameters parameters) {
    super(words, source, parameters);
  }

  /** Null if the statement is none of these; the position is then of no use. */
  @Nullable Statement statement() {
    if (beginsCreateTable()) {
      return new CreateTableReader(words, source, parameters).statement();
    } else if (words.take("ALTER")) {
      return new AlterReader(words, source, parameters).alter();
    } else if (words.take("COMMENT", "ON")) {
      return new AlterReader(words, source, parameters).comment();
    } else if (words.take("ANALYZE")) {
      return analyze();
    } else if (words.take("MSCK", "REPAIR", "TABLE") || words.take("REPAIR", "TABLE")) {
      QualifiedName table = qualifiedName();
      if (takeAny("ADD", "DROP", "SYNC")) {
        expect("PARTITIONS");
      }
      return new DdlStatement.RecoverPartitions(table, List.of(), Map.of());
    } else if (words.take("SHOW", "TABLE", "EXTENDED")) {
      QualifiedName database = takeAny("FROM", "IN") ? qualifiedName() : null;
      expect("LIKE");
      return new ShowStatement.ShowTableDetails(database, string(), partition());
    } else if (words.take("INSERT", "OVERWRITE")) {
      return directory();
    }
    return takeAny("DESC", "DESCRIBE") ? describe() : null;
  }

  private boolean beginsCreateTable() {
    int next = words.sees(1, "OR") ? 3 : 1;
    return words.sees(0, "CREATE", "REPLACE")
        && words.sees(words.sees(next, "EXTERNAL") ? next + 1 : next, "TABLE");
  }

  private Statement analyze() {
    if (words.take("TABLES")) {
      QualifiedName database = takeAny("FROM", "IN") ? qualifiedName() : null;
      expect("COMPUTE", "STATISTICS");
      return new DdlStatement.AnalyzeTables(database, noScan());
    }
    expect("TABLE");
    QualifiedName table = qualifiedName();
    List<Statement.PartitionValue> partition = partition();
    expect("COMPUTE", "STATISTICS");
    if (words.take("FOR", "ALL", "COLUMNS")) {
      return new DdlStatement.AnalyzeTable(table, partition, null, false);
    }
    return words.take("FOR", "COLUMNS")
        ? new DdlStatement.AnalyzeTable(table, partition, list(this::name), false)
        : new DdlStatement.AnalyzeTable(table, partition, List.of(), noScan());
  }

  private boolean noScan() {
    if (words.seesName(0) && !words.sees(0, "NOSCAN")) {
      throw ParseErrors.invalidSyntax(
              "ANALYZE_TABLE_UNEXPECTED_NOSCAN", "Only NOSCAN or FOR can follow STATISTICS.")
          .at(source.origin(words.peek(0)));
    }
    return words.take("NOSCAN");
  }

  /** The forms with a PARTITION or AS JSON. */
  private @Nullable Statement describe() {
    if (words.sees(0, "QUERY", "SELECT", "WITH", "VALUES", "FROM", "(")
        || !(words.seesLater("PARTITION", "(") || words.seesLater("AS", "JSON"))) {
      return null;
    }
    words.take("TABLE");
    boolean extended = takeAny("EXTENDED", "FORMATTED");
    QualifiedName table = qualifiedName();
    List<Statement.PartitionValue> partition = partition();
    if (words.seesName(0) && !words.sees(0, "AS")) {
      throw here(
          AlterErrors.unsupported(
              partition.isEmpty() ? "DESC_TABLE_COLUMN_JSON" : "DESC_TABLE_COLUMN_PARTITION",
              "DESCRIBE of a column takes neither a PARTITION nor AS JSON."));
    }
    boolean json = words.take("AS", "JSON");
    if (json && !extended) {
      throw here(AlterErrors.jsonNotExtended());
    }
    return new ShowStatement.DescribeTable(table, extended, List.of(), partition, json);
  }

  /** Hive's form of INSERT OVERWRITE DIRECTORY, which has no USING. */
  private @Nullable Statement directory() {
    words.take("LOCAL");
    if (!words.take("DIRECTORY") || words.peek(0).getType() != SqlGrammar.TEXT) {
      return null;
    }
    String path = string();
    if (words.sees(0, "USING")) {
      return null;
    }
    HiveFormatReader hive = new HiveFormatReader(words, source, parameters);
    if (!hive.take()) {
      throw unexpected("expected USING, ROW FORMAT or STORED AS");
    }
    hive.take();
    return new Statement.InsertDirectory(
        path,
        Objects.requireNonNull(hive.format()),
        hive.options(Map.of()),
        (Relation) run(words.upTo()).tree(ParseRun.Goal.QUERY));
  }
}
