package dev.glint.examples;

import static dev.glint.sql.functions.avg;
import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.count;
import static dev.glint.sql.functions.desc;
import static dev.glint.sql.functions.rank;
import static dev.glint.sql.functions.when;

import dev.glint.sql.Column;
import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import dev.glint.sql.RowFactory;
import dev.glint.sql.expressions.Window;
import dev.glint.sql.types.StructType;
import java.util.List;

/** Shows the DataFrame operations on a handful of rows. */
public final class DataFrameTour {
  private DataFrameTour() {}

  public static void main(String[] args) {
    try (GlintSession session = GlintSession.builder().getOrCreate()) {
      Dataset<Row> staff =
          session.createDataFrame(
              List.of(
                  RowFactory.create("Ana", "Sales", 60_000, 35),
                  RowFactory.create("Ben", "Engineering", 80_000, 32),
                  RowFactory.create("Cleo", "Engineering", 90_000, null),
                  RowFactory.create("Dev", "Sales", 70_000, 28)),
              StructType.fromDDL("name STRING, dept STRING, pay INT, age INT"));
      Dataset<Row> offices =
          session.sql("SELECT * FROM VALUES ('Sales', 'Lima'), ('Legal', 'Oslo') AS t(dept, city)");
      staff.printSchema();

      show("Filter and select", staff.where(col("pay").gt(65_000)).select("name", "pay"));

      Column grade = when(col("pay").lt(75_000), "junior").otherwise("senior");
      show("Add a column, and fill the gaps", staff.withColumn("grade", grade).na().fill(0));

      Dataset<Row> byDept =
          staff.groupBy("dept").agg(count("*").as("people"), avg("pay").as("mean")).orderBy("dept");
      show("Group", byDept);

      show("Join", staff.join(offices, "dept", "left").orderBy("name"));

      Column place = rank().over(Window.partitionBy("dept").orderBy(desc("pay")));
      show("Rank within groups", staff.withColumn("place", place).orderBy("dept", "place"));

      show("Pivot", staff.groupBy(grade.as("grade")).pivot("dept").sum("pay").orderBy("grade"));

      show("Describe", staff.describe("age"));

      // SQL and DataFrame calls build the same plans, so they mix freely.
      staff.createOrReplaceTempView("staff");
      show(
          "SQL",
          session
              .sql("SELECT name FROM staff WHERE pay > (SELECT avg(pay) FROM staff)")
              .sort("name"));

      byDept.explain();
    }
  }

  private static void show(String title, Dataset<Row> rows) {
    System.out.println(title);
    rows.show();
  }
}
