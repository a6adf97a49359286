package dev.qed.number;

/** Arithmetic on {@code long} that reports overflow by a value, which is cheaper than throwing. */
public final class Longs {
  /** Stands for a result that does not fit. No operand may have this value. */
  public static final long OVERFLOW = Long.MIN_VALUE;

  private Longs() {}

  public static long multiply(long a, long b) {
    long product = a * b;
    return Math.multiplyHigh(a, b) == product >> 63 ? product : OVERFLOW;
  }

  /** The sum; unlike the other operations it passes on an operand that has overflowed. */
  public static long add(long a, long b) {
    long sum = a + b;
    return ((a ^ sum) & (b ^ sum)) < 0 || a == OVERFLOW || b == OVERFLOW ? OVERFLOW : sum;
  }

  /** One key for two numbers that are not negative, whichever comes first. */
  public static long unorderedPair(int a, int b) {
    return (long) Math.min(a, b) << Integer.SIZE | Math.max(a, b);
  }

  /** The greatest common divisor, never negative. */
  public static long gcd(long first, long second) {
    long a = Math.abs(first);
    long b = Math.abs(second);
    if (a < b) {
      long larger = b;
      b = a;
      a = larger;
    }
    if (b <= 1) {
      return b == 0 ? a : 1;
    }
    // One division evens out the sizes, which the binary algorithm is slow to do.
    a %= b;
    if (a == 0) {
      return b;
    }
    int twos = Long.numberOfTrailingZeros(a | b);
    b >>= Long.numberOfTrailingZeros(b);
    while (a != 0) {
      a >>= Long.numberOfTrailingZeros(a);
      long difference = a - b;
      b = Math.min(a, b);
      a = Math.abs(difference);
    }
    return b << twos;
  }
}
