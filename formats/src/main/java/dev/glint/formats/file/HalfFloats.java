package dev.glint.formats.file;

/** IEEE 754 numbers of 16 bits, which files may hold and Java 17 cannot convert. */
public final class HalfFloats {
  private HalfFloats() {}

  public static float toFloat(short half) {
    int exponent = half >>> 10 & 31;
    int fraction = half & 0x3FF;
    float magnitude =
        switch (exponent) {
          case 0 -> fraction * 0x1p-24f;
          case 31 -> fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
          default -> Float.intBitsToFloat((exponent + 112) << 23 | fraction << 13);
        };
    return half < 0 ? -magnitude : magnitude;
  }
}
