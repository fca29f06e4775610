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
    assertThat(EditDistance.of("kitten", "sitting", 3, () -> {})).isEqualTo(3);
    assertThat(EditDistance.of("kitten", "sitting", 2, () -> {})).isEqualTo(-1);
  }
}
