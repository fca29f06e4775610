package dev.glint.core.fs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.core.fs.FileRanges.Extent;
import java.util.List;
import org.junit.jupiter.api.Test;

class RequestPlanTest {
  private static final int MB = 1 << 20;

  private static List<String> plan(long windowBytes, Extent... extents) {
    return RequestPlan.of(List.of(extents), 100L * MB, windowBytes).stream()
        .map(
            request ->
                request.range().position()
                    + "+"
                    + request.range().length()
                    + " at "
                    + request.due())
        .toList();
  }

  @Test
  void closeExtentsShareARequest() {
    assertThat(
            plan(
                64 * MB,
                new Extent(MB, 5),
                new Extent(1000, 50),
                new Extent(4, 100),
                new Extent(50, 20)))
        .containsExactly("4+1046 at 0.0", MB + "+5 at 0.0");
  }

  @Test
  void longExtentsAreCutToFitTheWindowAndAreDueInStep() {
    assertThat(plan(8 * MB, new Extent(0, 4 * MB), new Extent(4 * MB, 2 * MB)))
        .containsExactly(
            "0+" + MB + " at 0.0",
            MB + "+" + MB + " at 0.25",
            2 * MB + "+" + MB + " at 0.5",
            3 * MB + "+" + MB + " at 0.75",
            4 * MB + "+" + MB + " at 0.0",
            5 * MB + "+" + MB + " at 0.5");
  }

  @Test
  void nothingOutsideTheFileIsAskedFor() {
    assertThat(
            plan(
                64 * MB,
                new Extent(-1, 5),
                new Extent(5, -1),
                new Extent(100L * MB - 1, Long.MAX_VALUE),
                new Extent(Long.MAX_VALUE, 1)))
        .containsExactly(100 * MB - 1 + "+1 at 0.0");
  }
}
