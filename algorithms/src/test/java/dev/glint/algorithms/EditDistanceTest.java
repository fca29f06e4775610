package dev.glint.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EditDistanceTest {
  @Test
  void namesAreComparedByCodePointInAnyLetterCase() {
    assertThat(EditDistance.ofNames("Kitten", "SITTING")).isEqualTo(3);
    assertThat(EditDistance.ofNames("a😀b", "ab")).isEqualTo(1);
    assertThat(EditDistance.ofNames("", "abc")).isEqualTo(3);
  }

  @Test
  void aDistanceAboveTheThresholdIsMinusOne() {
    assertThat(kittenToSitting(3)).isEqualTo(3);
    assertThat(kittenToSitting(2)).isEqualTo(-1);
  }

  private static int kittenToSitting(int threshold) {
    return new EditDistance(() -> {})
        .of("kitten".codePoints().toArray(), 6, "sitting".codePoints().toArray(), 7, threshold);
  }
}
