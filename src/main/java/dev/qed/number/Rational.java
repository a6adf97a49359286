package dev.qed.number;

import static dev.qed.number.Longs.OVERFLOW;

import dev.qed.budget.StopReason;
import dev.qed.budget.Stopped;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An exact rational in lowest terms with a positive denominator; integers are rationals too. It is
 * held in two {@code long}s exactly when both parts fit, so equal numbers have equal fields.
 */
public final class Rational implements Comparable<Rational> {
  /** One operation on larger numbers could not be interrupted in time, so they stop the request. */
  public static final int MAX_BITS = 1 << 18;

  private static final int CACHED = 256;
  private static final Rational[] SMALL = new Rational[2 * CACHED + 1];

  static {
    Arrays.setAll(SMALL, i -> new Rational(i - CACHED, 1, null));
  }

  public static final Rational ZERO = of(0);
  public static final Rational ONE = of(1);
  public static final Rational TWO = of(2);
  public static final Rational MINUS_ONE = of(-1);
  public static final Rational HALF = of(1, 2);

  private record Big(BigInteger num, BigInteger den) {}

  // A big number has its sign in num, and a den of 0.
  private final long num;
  private final long den;
  private final @Nullable Big big;

  private Rational(long num, long den, @Nullable Big big) {
    this.num = num;
    this.den = den;
    this.big = big;
  }

  public static Rational of(long value) {
    return value == OVERFLOW ? of(BigInteger.valueOf(value)) : ofFitting(value);
  }

  private static Rational ofFitting(long value) {
    return value >= -CACHED && value <= CACHED
        ? SMALL[(int) value + CACHED]
        : new Rational(value, 1, null);
  }

  public static Rational of(long num, long den) {
    if (den == 1) {
      return of(num);
    }
    if (num == OVERFLOW || den == OVERFLOW || den == 0) {
      return of(BigInteger.valueOf(num), BigInteger.valueOf(den));
    }
    long gcd = den < 0 ? -Longs.gcd(num, den) : Longs.gcd(num, den);
    return gcd == 1 ? new Rational(num, den, null) : reduced(num / gcd, den / gcd);
  }

  public static Rational of(BigInteger value) {
    return reduced(value, BigInteger.ONE);
  }

  public static Rational of(BigInteger num, BigInteger den) {
    if (den.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    BigInteger gcd = BigIntegers.gcd(num, den);
    if (den.signum() < 0) {
      gcd = gcd.negate();
    }
    return gcd.equals(BigInteger.ONE)
        ? reduced(num, den)
        : reduced(num.divide(gcd), den.divide(gcd));
  }

  /** The exact value. The caller bounds the exponent, as the power of ten is computed. */
  public static Rational of(BigDecimal value) {
    BigInteger power = BigInteger.TEN.pow(Math.abs(value.scale()));
    return value.scale() > 0
        ? of(value.unscaledValue(), power)
        : of(value.unscaledValue().multiply(power));
  }

  private static Rational reduced(long num, long den) {
    return den == 1 ? ofFitting(num) : new Rational(num, den, null);
  }

  private static Rational reduced(BigInteger num, BigInteger den) {
    int bits = Math.max(num.bitLength(), den.bitLength());
    if (bits < Long.SIZE && num.longValue() != OVERFLOW) {
      return reduced(num.longValue(), den.longValue());
    }
    if (bits > MAX_BITS) {
      throw new Stopped(StopReason.MEMORY);
    }
    return new Rational(num.signum(), 0, new Big(num, den));
  }

  public BigInteger bigNumerator() {
    return big == null ? BigInteger.valueOf(num) : big.num;
  }

  public BigInteger bigDenominator() {
    return big == null ? BigInteger.valueOf(den) : big.den;
  }

  public Rational numerator() {
    return den == 1 ? this : big == null ? of(num) : of(big.num);
  }

  public Rational denominator() {
    return big == null ? of(den) : of(big.den);
  }

  /** Whether this is an integer that {@link #longValue} can give. */
  public boolean isLong() {
    return den == 1;
  }

  public long longValue() {
    assert isLong() : this;
    return num;
  }

  /** An approximation, fit to guide a search but never to decide. */
  public double doubleValue() {
    return big == null ? (double) num / den : approximate(big);
  }

  private static double approximate(Big big) {
    int excess = Math.max(0, Math.min(big.num.bitLength(), big.den.bitLength()) - Long.SIZE);
    return big.num.shiftRight(excess).doubleValue() / big.den.shiftRight(excess).doubleValue();
  }

  /** The bits in the longer of numerator and denominator. */
  public int bitLength() {
    return big == null
        ? Long.SIZE - Long.numberOfLeadingZeros(Math.abs(num) | den)
        : Math.max(big.num.abs().bitLength(), big.den.bitLength());
  }

  public int signum() {
    return Long.signum(num);
  }

  public boolean isZero() {
    return num == 0;
  }

  public boolean isOne() {
    return num == 1 && den == 1;
  }

  /** Whether this is 1 or -1. */
  public boolean isUnit() {
    return den == 1 && (num == 1 || num == -1);
  }

  public boolean isInteger() {
    return den == 1 || (big != null && big.den.equals(BigInteger.ONE));
  }

  public Rational negate() {
    return big == null ? reduced(-num, den) : reduced(big.num.negate(), big.den);
  }

  public Rational abs() {
    return num < 0 ? negate() : this;
  }

  public Rational inverse() {
    if (num == 0) {
      throw new ArithmeticException("division by zero");
    }
    if (big == null) {
      return num < 0 ? reduced(-den, -num) : reduced(den, num);
    }
    return reduced(num < 0 ? big.den.negate() : big.den, big.num.abs());
  }

  public Rational add(Rational other) {
    if (other.num == 0) {
      return this;
    }
    long sum = den == 1 && other.den == 1 ? Longs.add(num, other.num) : OVERFLOW;
    return sum != OVERFLOW ? ofFitting(sum) : addFractions(other);
  }

  private Rational addFractions(Rational other) {
    if (num == 0) {
      return other;
    }
    if (big == null && other.big == null) {
      if (den == other.den) {
        long sum = Longs.add(num, other.num);
        if (sum != OVERFLOW) {
          return of(sum, den);
        }
      } else {
        long gcd = Longs.gcd(den, other.den);
        long sum =
            Longs.add(Longs.multiply(num, other.den / gcd), Longs.multiply(other.num, den / gcd));
        long common = Longs.multiply(den, other.den / gcd);
        if (sum != OVERFLOW && common != OVERFLOW) {
          long factor = Longs.gcd(sum, gcd);
          return factor == 1 ? reduced(sum, common) : reduced(sum / factor, common / factor);
        }
      }
    }
    return addBig(other);
  }

  private Rational addBig(Rational other) {
    BigInteger left = bigDenominator();
    BigInteger right = other.bigDenominator();
    if (left.equals(right)) {
      BigInteger sum = bigNumerator().add(other.bigNumerator());
      return isInteger() ? of(sum) : of(sum, left);
    }
    BigInteger sum = bigNumerator().multiply(right).add(other.bigNumerator().multiply(left));
    return isInteger() || other.isInteger()
        ? reduced(sum, left.multiply(right))
        : of(sum, left.multiply(right));
  }

  public Rational subtract(Rational other) {
    return add(other.negate());
  }

  public Rational multiply(Rational other) {
    long product = den == 1 && other.den == 1 ? Longs.multiply(num, other.num) : OVERFLOW;
    return product != OVERFLOW ? ofFitting(product) : multiplyFractions(other);
  }

  private Rational multiplyFractions(Rational other) {
    if (num == 0 || other.isOne()) {
      return this;
    }
    if (other.num == 0 || isOne()) {
      return other;
    }
    if (big == null && other.big == null) {
      long first = Longs.gcd(num, other.den);
      long second = Longs.gcd(other.num, den);
      boolean coprime = (first | second) == 1;
      long top =
          coprime
              ? Longs.multiply(num, other.num)
              : Longs.multiply(num / first, other.num / second);
      long bottom =
          coprime
              ? Longs.multiply(den, other.den)
              : Longs.multiply(den / second, other.den / first);
      if (top != OVERFLOW && bottom != OVERFLOW) {
        return reduced(top, bottom);
      }
    }
    BigInteger top = bigNumerator().multiply(other.bigNumerator());
    return isInteger() && other.isInteger()
        ? of(top)
        : of(top, bigDenominator().multiply(other.bigDenominator()));
  }

  public Rational divide(Rational other) {
    return other.isOne() ? this : multiply(other.inverse());
  }

  public Rational floor() {
    if (isInteger()) {
      return this;
    }
    if (big == null) {
      return of(Math.floorDiv(num, den));
    }
    BigInteger truncated = big.num.divide(big.den);
    return of(num < 0 ? truncated.subtract(BigInteger.ONE) : truncated);
  }

  public Rational ceiling() {
    return isInteger() ? this : floor().add(ONE);
  }

  /** The nearest integer; halves go up. */
  public Rational round() {
    return isInteger() ? this : add(HALF).floor();
  }

  /** What is left above the floor, in [0, 1). */
  public Rational fraction() {
    return isInteger() ? ZERO : subtract(floor());
  }

  /** The Euclidean remainder, in [0, |modulus|). */
  public Rational mod(Rational modulus) {
    if (den == 1 && modulus.den == 1) {
      return of(Math.floorMod(num, Math.abs(modulus.num)));
    }
    Rational size = modulus.abs();
    return isInteger() && size.isInteger()
        ? of(bigNumerator().mod(size.bigNumerator()))
        : divide(size).fraction().multiply(size);
  }

  /** The largest rational of which both are whole multiples; of integers, their usual gcd. */
  public Rational gcd(Rational other) {
    return den == 1 && other.den == 1
        ? ofFitting(Longs.gcd(num, other.num))
        : gcdOfFractions(other);
  }

  private Rational gcdOfFractions(Rational other) {
    if (isInteger() && other.isInteger()) {
      return of(BigIntegers.gcd(bigNumerator(), other.bigNumerator()));
    }
    return numerator().gcd(other.numerator()).divide(denominator().lcm(other.denominator()));
  }

  /** The smallest positive rational that is a whole multiple of both, which are not zero. */
  public Rational lcm(Rational other) {
    return divide(gcd(other)).multiply(other).abs();
  }

  /** The inverse of this integer modulo a positive one that it is coprime to. */
  public Rational modInverse(Rational modulus) {
    return of(bigNumerator().modInverse(modulus.bigNumerator()));
  }

  public Rational min(Rational other) {
    return compareTo(other) <= 0 ? this : other;
  }

  public Rational max(Rational other) {
    return compareTo(other) >= 0 ? this : other;
  }

  @Override
  public int compareTo(Rational other) {
    return den == other.den && den != 0 ? Long.compare(num, other.num) : compareFractions(other);
  }

  private int compareFractions(Rational other) {
    if (big == null && other.big == null) {
      int high = Long.compare(Math.multiplyHigh(num, other.den), Math.multiplyHigh(other.num, den));
      return high != 0 ? high : Long.compareUnsigned(num * other.den, other.num * den);
    }
    if (signum() != other.signum()) {
      return Integer.compare(signum(), other.signum());
    }
    return bigNumerator()
        .multiply(other.bigDenominator())
        .compareTo(other.bigNumerator().multiply(bigDenominator()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that
        && num == that.num
        && den == that.den
        && (big == null
            || that.big == null
            || (big.num.equals(that.big.num) && big.den.equals(that.big.den)));
  }

  @Override
  public int hashCode() {
    return big == null
        ? Long.hashCode(num * 31 + den)
        : big.num.hashCode() * 31 + big.den.hashCode();
  }

  /** As {@code 3} or {@code -1/2}. */
  @Override
  public String toString() {
    String top = big == null ? Long.toString(num) : big.num.toString();
    return isInteger() ? top : top + "/" + bigDenominator();
  }
}
