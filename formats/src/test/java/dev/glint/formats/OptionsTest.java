package dev.glint.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.text.Options;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OptionsTest {
  @Test
  void keysAndFlagsMatchInAnyCase() {
    assertThat(new Options(Map.of("MERGEschema", "TRUE")).flag("mergeSchema", false)).isTrue();
  }

  @Test
  void misspeltKeyNamesTheNearest() {
    Options options = new Options(Map.of("haeder", "true"));
    assertThatThrownBy(() -> options.checkKnown("csv", List.of("sep", "header")))
        .hasMessageContaining("no option `haeder`. Did you mean `header`?");
  }

  @Test
  void badValueNamesTheOption() {
    assertThatThrownBy(() -> new Options(Map.of("header", "yes")).flag("header", false))
        .hasMessageContaining("`header` must be one of true, false, not 'yes'");
  }
}
