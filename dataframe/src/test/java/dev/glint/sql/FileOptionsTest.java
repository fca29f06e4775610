package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.StructType;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Settings, options and limits of files, from a session down to the bytes. */
class FileOptionsTest extends SessionTestBase {
  @TempDir Path folder;

  @Test
  void aRenamedParquetColumnIsFoundByItsIdAlsoByAFilter() {
    Metadata id = Metadata.fromJson("{\"parquet.field.id\":7}");
    String path = folder + "/t";
    session
        .range(3)
        .select(col("id").as("before", id), col("id").plus(10).as("after"))
        .write()
        .option("parquet.bloom.filter.enabled#before", true)
        .parquet(path);
    GlintSession byId = session.newSession();
    byId.conf().set("spark.sql.parquet.fieldId.read.enabled", "true");
    StructType renamed = new StructType().add("after", "long", true, id);

    assertThat(text(byId.read().schema(renamed).parquet(path).where("after = 2"))).isEqualTo("[2]");
  }

  @Test
  void aSingleFileIsCompressedAsItsNameSays() {
    String path = folder + "/t.json.xz";
    session.range(1).write().option("singleFile", true).json(path);
    assertThat(text(session.read().json(path))).isEqualTo("[0]");

    DataFrameWriter<?> gzip =
        session.range(1).write().option("singleFile", true).option("compression", "gzip");
    assertThatThrownBy(() -> gzip.csv(folder + "/t.csv")).hasMessageContainingAll("none", "gzip");
  }

  @Test
  void aLineThatCouldNotBeReadIsNotWritten() {
    Dataset<Row> line = session.range(1).selectExpr("repeat('x', 134217729 + int(id))");
    assertThatThrownBy(() -> line.write().text(folder + "/t")).hasMessageContaining("128 MB");
  }

  @Test
  void noFunctionGivesAValuePastTheLimits() {
    String half = "array_repeat(true, 33554433 + int(id))";
    for (String call : new String[] {"flatten(array(%1$s, %1$s))", "concat(%1$s, %1$s)"}) {
      Dataset<Row> size = session.range(1).selectExpr("size(" + call.formatted(half) + ")");
      assertThatThrownBy(size::collectAsList)
          .hasMessageContainingAll("COLLECTION_SIZE_LIMIT_EXCEEDED", "67108866", "67108864");
    }
  }
}
