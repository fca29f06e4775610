package dev.glint.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.rdd.GlintConf;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.PairRDD;
import dev.glint.rdd.TaskContext;
import dev.glint.rdd.Tuple2;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.mapred.FileInputFormat;
import org.apache.hadoop.mapred.FileOutputFormat;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.KeyValueTextInputFormat;
import org.apache.hadoop.mapred.SequenceFileInputFormat;
import org.apache.hadoop.mapred.SequenceFileOutputFormat;
import org.apache.hadoop.mapred.TextOutputFormat;
import org.apache.hadoop.mapred.lib.MultipleTextOutputFormat;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.TextInputFormat;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The calls of Spark's Java API that take Hadoop's classes, written as its programs write them. */
class HadoopFormatsTest {
  private static GlintContext context;

  @TempDir java.nio.file.Path folder;

  static final class Point implements Writable {
    int x;

    @Override
    public void write(DataOutput out) throws IOException {
      out.writeInt(x);
    }

    @Override
    public void readFields(DataInput in) throws IOException {
      x = in.readInt();
    }
  }

  static final class ByKey extends MultipleTextOutputFormat<Text, IntWritable> {
    @Override
    protected String generateFileNameForKeyValue(Text key, IntWritable value, String name) {
      return key + "/" + name;
    }
  }

  @BeforeAll
  static void start() {
    context =
        new GlintContext(
            new GlintConf()
                .setMaster("local[2]")
                .set("spark.hadoop.fs.objects.impl", GlintFiles.class.getName())
                .set("spark.hadoop.fs.objects.impl.disable.cache", "true"));
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  private static PairRDD<Text, IntWritable> counts() {
    return context
        .parallelize(List.of("a", "bb", "a", "ccc"), 2)
        .mapToPair(word -> new Tuple2<>(new Text(word), new IntWritable(word.length())));
  }

  @Test
  void writablesAreSavedReadCollectedAndShuffled() {
    String out = folder + "/out";
    counts()
        .saveAsHadoopFile(
            out, Text.class, IntWritable.class, SequenceFileOutputFormat.class, GzipCodec.class);
    assertThat(new File(out).list())
        .containsExactlyInAnyOrder("_SUCCESS", "part-00000", "part-00001");
    @SuppressWarnings("unchecked")
    List<PairRDD<Text, IntWritable>> reads =
        List.of(
            context.sequenceFile(out, Text.class, IntWritable.class),
            context.hadoopFile(out, SequenceFileInputFormat.class, Text.class, IntWritable.class));
    for (PairRDD<Text, IntWritable> read : reads) {
      assertThat(read.collect()).hasToString("[(a,1), (bb,2), (a,1), (ccc,3)]");
      assertThat(
              read.reduceByKey((left, right) -> new IntWritable(left.get() + right.get()))
                  .sortByKey()
                  .collect())
          .hasToString("[(a,2), (bb,2), (ccc,3)]");
    }
    assertThatThrownBy(context.sequenceFile(out, Text.class, LongWritable.class)::count)
        .hasMessageContainingAll(out, "IntWritable, not");
    assertThatThrownBy(
            () ->
                counts()
                    .saveAsHadoopFile(out, Text.class, IntWritable.class, TextOutputFormat.class))
        .hasMessageContainingAll(out, "already exists");
  }

  @Test
  void aProgramsOwnWritableIsStored() {
    context
        .parallelize(List.of(3, 4), 3)
        .mapToPair(
            x -> {
              Point point = new Point();
              point.x = x;
              return new Tuple2<>(NullWritable.get(), point);
            })
        .saveAsSequenceFile(folder + "/out");
    assertThat(
            context
                .sequenceFile(folder + "/out", NullWritable.class, Point.class)
                .map(pair -> pair._2.x)
                .collect())
        .containsExactly(3, 4);
  }

  @Test
  void theNewApiTakesAConfiguration() throws IOException {
    Job job = Job.getInstance(Configurations.of(context));
    job.getConfiguration().set("mapreduce.output.textoutputformat.separator", ";");
    counts()
        .saveAsNewAPIHadoopFile(
            folder + "/file",
            Text.class,
            IntWritable.class,
            org.apache.hadoop.mapreduce.lib.output.TextOutputFormat.class,
            job.getConfiguration());
    org.apache.hadoop.mapreduce.lib.output.FileOutputFormat.setOutputPath(
        job, new Path(folder + "/dataset"));
    counts().saveAsNewAPIHadoopDataset(job.getConfiguration());
    assertThat(folder.resolve("file/part-r-00000")).hasContent("a;1\nbb;2");
    assertThat(folder.resolve("dataset/part-r-00001")).hasContent("a;1\nccc;3");

    assertThat(
            context
                .newAPIHadoopFile(
                    folder + "/file/*0",
                    TextInputFormat.class,
                    LongWritable.class,
                    Text.class,
                    context.hadoopConfiguration())
                .collect())
        .hasToString("[(0,a;1), (4,bb;2)]");
    TextInputFormat.setInputPaths(job, folder + "/dataset");
    job.getConfiguration().set("textinputformat.record.delimiter", ";");
    assertThat(
            context
                .newAPIHadoopRDD(
                    job.getConfiguration(), TextInputFormat.class, LongWritable.class, Text.class)
                .map(pair -> pair._2.toString())
                .take(2))
        .containsExactly("a", "1\nbb");
  }

  @Test
  void theOldApiTakesAJobConf() {
    JobConf conf = new JobConf();
    conf.setOutputFormat(ByKey.class);
    FileOutputFormat.setOutputPath(conf, new Path(folder + "/out"));
    counts().saveAsHadoopDataset(conf);
    FileInputFormat.setInputPaths(conf, folder + "/out/a");
    assertThat(
            context
                .hadoopRDD(conf, KeyValueTextInputFormat.class, Text.class, Text.class)
                .collect())
        .hasToString("[(a,1), (a,1)]");
  }

  @Test
  void textFileFollowsHadoopsDelimiter() throws IOException {
    String path = Files.writeString(folder.resolve("text"), "a\nb|c").toString();
    try (GlintContext own = new GlintContext("local", "delimiter")) {
      own.hadoopConfiguration().set("textinputformat.record.delimiter", "|");
      assertThat(own.textFile(path).collect()).containsExactly("a\nb", "c");
    }
  }

  @Test
  void aFailedAttemptOrJobLeavesNothing() {
    PairRDD<Text, IntWritable> flaky =
        counts()
            .mapValues(
                value -> {
                  if (value.get() == 3 && TaskContext.get().attemptNumber() == 0) {
                    throw new IOException("try again");
                  }
                  return value;
                });
    flaky.saveAsHadoopFile(folder + "/out", Text.class, IntWritable.class, TextOutputFormat.class);
    assertThat(context.textFile(folder + "/out").collect())
        .containsExactly("a\t1", "bb\t2", "a\t1", "ccc\t3");
    assertThatThrownBy(
            () ->
                counts()
                    .mapValues(value -> 1 / (3 - value.get()))
                    .saveAsHadoopFile(
                        folder + "/failed", Text.class, Integer.class, TextOutputFormat.class))
        .hasMessageContaining("by zero");
    assertThat(folder.toFile().list()).containsExactly("out");
  }

  @Test
  void formatsReachGlintsOwnStores() {
    String out = "objects://bucket/" + UUID.randomUUID();
    counts().saveAsHadoopFile(out, Text.class, IntWritable.class, ByKey.class);
    assertThat(
            context
                .hadoopFile(
                    out + "/*/part-*", KeyValueTextInputFormat.class, Text.class, Text.class)
                .map(Object::toString)
                .collect())
        .containsExactly("(a,1)", "(a,1)", "(bb,2)", "(ccc,3)");
  }

  @Test
  void badInputIsNamed() throws IOException {
    assertThatThrownBy(
            context.hadoopFile(
                    folder + "/none", KeyValueTextInputFormat.class, Text.class, Text.class)
                ::count)
        .hasMessageContainingAll(folder + "/none", "does not exist");
    assertThatThrownBy(
            () -> context.hadoopFile("a", TextInputFormat.class, LongWritable.class, Text.class))
        .hasMessageContaining("needs an org.apache.hadoop.mapred.InputFormat");
    String text = Files.writeString(folder.resolve("text"), "plain text").toString();
    assertThatThrownBy(
            context.hadoopFile(text, SequenceFileInputFormat.class, Text.class, Text.class)::count)
        .hasMessageContainingAll(text, "not a SequenceFile");
  }

  @Test
  void aPartitionComesWithItsSplit() throws IOException {
    Files.writeString(folder.resolve("a.txt"), "1\n2\n");
    Files.writeString(folder.resolve("b.txt"), "3\n");
    PairRDD<LongWritable, Text> lines =
        context.newAPIHadoopFile(
            folder + "/*.txt",
            TextInputFormat.class,
            LongWritable.class,
            Text.class,
            Configurations.of(context));

    assertThat(
            lines
                .mapPartitionsWithInputSplit(
                    (split, pairs) ->
                        List.of(
                                ((org.apache.hadoop.mapreduce.lib.input.FileSplit) split)
                                        .getPath()
                                        .getName()
                                    + pairs.next()._2())
                            .iterator(),
                    false)
                .collect())
        .containsExactlyInAnyOrder("a.txt1", "b.txt3");
    assertThatThrownBy(() -> counts().mapPartitionsWithInputSplit((split, pairs) -> pairs, false))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void aChangeToTheContextsConfigurationReachesIt() throws IOException {
    org.apache.hadoop.conf.Configuration conf = Configurations.of(context);
    conf.setInt("app.retries", 3);
    Job.getInstance(conf).getConfiguration().setInt("app.retries", 4);
    assertThat(context.hadoopConfiguration().get("app.retries")).isEqualTo("3");

    conf.unset("app.retries");
    assertThat(context.hadoopConfiguration().get("app.retries")).isNull();
  }
}
