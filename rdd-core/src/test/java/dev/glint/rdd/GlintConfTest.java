package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class GlintConfTest {
  @Test
  void theActiveContextIsTheLatestThatStillRuns() {
    try (GlintContext first = new GlintContext("local", "first")) {
      try (GlintContext second = new GlintContext("local", "second")) {
        assertThat(GlintContext.getActive()).containsSame(second);
      }
      assertThat(GlintContext.getActive()).containsSame(first);
    }
  }

  @Test
  void aMistakeInASettingOrMasterIsExplained() {
    GlintConf conf = new GlintConf(false).set("spark.anything", "is kept");

    assertThatThrownBy(() -> conf.set("glint.memory.limt", "1g"))
        .hasMessageContaining("Did you mean glint.memory.limit?");
    assertThatThrownBy(() -> conf.set("glint.memory.limit", "lots"))
        .hasMessageContaining("a size such as 512m");
    assertThatThrownBy(() -> conf.set("glint.task.attempts", "0"))
        .hasMessageContaining("from 1 to 100");
    assertThatThrownBy(() -> new GlintContext("locl", "test")).hasMessageContaining("Use local");
    assertThatThrownBy(() -> new GlintContext("local[0]", "test"))
        .hasMessageContaining("no thread");
    assertThat(conf.set("glint.memory.limit", "1.5 GB").getSizeAsBytes("glint.memory.limit"))
        .isEqualTo(3L << 29);
  }
}
