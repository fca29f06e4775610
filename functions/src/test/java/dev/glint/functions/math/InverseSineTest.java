package dev.glint.functions.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class InverseSineTest {
  @Test
  void agreesWithStrictMathToTheBit() {
    Random random = new Random(1);
    DoubleStream edges =
        DoubleStream.of(
                0,
                0x1p-57,
                0x1p-27,
                0.5,
                0.975,
                0x1.f3333p-1,
                1,
                Double.POSITIVE_INFINITY,
                Double.NaN)
            .flatMap(x -> DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x)));
    DoubleStream others =
        random
            .doubles(200_000)
            .flatMap(
                x ->
                    DoubleStream.of(
                        x,
                        Math.scalb(x, -random.nextInt(70)),
                        1 - Math.scalb(x, -random.nextInt(55))));
    double[] wrong =
        DoubleStream.concat(edges, others)
            .flatMap(x -> DoubleStream.of(x, -x))
            .filter(
                x ->
                    Double.compare(InverseSine.asin(x), StrictMath.asin(x)) != 0
                        || Double.compare(InverseSine.acos(x), StrictMath.acos(x)) != 0)
            .limit(10)
            .toArray();
    assertThat(wrong).isEmpty();
  }
}
