import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.map;
import static org.apache.spark.sql.functions.sum;

import java.util.List;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.connect.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Prints what Spark's JVM client gets from the server at $SPARK_REMOTE. */
public class JvmClient {
  public static void main(String[] arguments) {
    SparkSession spark = SparkSession.builder().remote(System.getenv("SPARK_REMOTE")).create();
    Dataset<Row> sales =
        spark.createDataFrame(
            List.of(RowFactory.create("a", 1), RowFactory.create("b", 2), RowFactory.create("a", 3)),
            StructType.fromDDL("shop STRING, n INT"));
    System.out.println(
        sales
            .groupBy(sales.col("shop"))
            .agg(sum("n"), map(lit("k"), lit(1)))
            .orderBy("shop")
            .collectAsList());
    sales.createOrReplaceTempView("sales");
    System.out.println(spark.sql("SELECT * FROM sales").count());
    try {
      sales.select(col("nope")).collectAsList();
    } catch (Exception e) {
      System.out.println(e.getClass().getSimpleName() + " " + ((SparkThrowable) e).getCondition());
    }
    try {
      spark.sql("SELECT abs(1, 2)");
    } catch (Exception e) {
      System.out.println(e.getClass().getSimpleName() + " " + e.getMessage().contains("`abs`"));
    }
    spark.close();
  }
}
