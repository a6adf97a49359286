package dev.qed.theory.arithmetic.simplex;

import dev.qed.budget.StopReason;
import dev.qed.budget.Stopped;
import dev.qed.number.Rational;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, fraction-free linear form {@code (n1 x1 + ... + nk xk) / d} with d positive and no
 * ni zero, in no order. The numbers, d last, are {@code long}s unless one of them is too large.
 */
public final class Row {
  static final int MAX_SMALL_BITS = 62;

  private static final int MAX_DOUBLE_BITS = 900;
  private static final long[] NO_LONGS = {};
  private static final BigInteger[] NO_BIGS = {};

  final int[] variables;
  final long[] small;
  private final BigInteger[] big;

  /** The length of the longest number. */
  public final int bits;

  private double @Nullable [] approximations;

  Row(int[] variables, long[] numbers) {
    long all = 0;
    for (long number : numbers) {
      all |= Math.abs(number);
    }
    this.variables = variables;
    small = numbers;
    big = NO_BIGS;
    bits = Long.SIZE - Long.numberOfLeadingZeros(all);
    assert isSmall();
  }

  private Row(int[] variables, BigInteger[] numbers, int bits) {
    this.variables = variables;
    small = NO_LONGS;
    big = numbers;
    this.bits = bits;
  }

  static Row of(int[] variables, BigInteger[] numbers) {
    int bits = 0;
    for (BigInteger number : numbers) {
      bits = Math.max(bits, number.bitLength() + 1);
    }
    if (bits > Rational.MAX_BITS) {
      throw new Stopped(StopReason.MEMORY);
    }
    if (bits > MAX_SMALL_BITS) {
      return new Row(variables, numbers, bits);
    }
    long[] small = new long[numbers.length];
    for (int i = 0; i < small.length; i++) {
      small[i] = numbers[i].longValue();
    }
    return new Row(variables, small);
  }

  /** The form with these coefficients, none zero, of distinct variables. */
  public static Row of(int[] variables, Rational... coefficients) {
    Rational denominator = Rational.ONE;
    for (Rational coefficient : coefficients) {
      denominator =
          coefficient.isInteger() ? denominator : denominator.lcm(coefficient.denominator());
    }
    Rational[] numbers = new Rational[variables.length + 1];
    boolean fits = true;
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = i < variables.length ? coefficients[i].multiply(denominator) : denominator;
      fits &= numbers[i].bitLength() <= MAX_SMALL_BITS;
    }
    if (!fits) {
      return of(
          variables, Arrays.stream(numbers).map(Rational::bigNumerator).toArray(BigInteger[]::new));
    }
    long[] small = new long[numbers.length];
    for (int i = 0; i < small.length; i++) {
      small[i] = numbers[i].longValue();
    }
    return new Row(variables, small);
  }

  public static Row unit(int variable) {
    return new Row(new int[] {variable}, new long[] {1, 1});
  }

  public int size() {
    return variables.length;
  }

  public int variable(int index) {
    return variables[index];
  }

  /** Where a variable stands, or -1. */
  public int indexOf(int variable) {
    for (int i = 0; i < variables.length; i++) {
      if (variables[i] == variable) {
        return i;
      }
    }
    return -1;
  }

  boolean isSmall() {
    return bits <= MAX_SMALL_BITS;
  }

  BigInteger bigNumber(int index) {
    return isSmall() ? BigInteger.valueOf(small[index]) : big[index];
  }

  /** A numerator, or at {@link #size} the denominator. */
  Rational number(int index) {
    return isSmall() ? Rational.of(small[index]) : Rational.of(big[index]);
  }

  public boolean isPositive(int index) {
    return isSmall() ? small[index] > 0 : big[index].signum() > 0;
  }

  public Rational coefficient(int index) {
    return isSmall()
        ? Rational.of(small[index], small[size()])
        : Rational.of(big[index], big[size()]);
  }

  public Rational coefficientOf(int variable) {
    int index = indexOf(variable);
    return index < 0 ? Rational.ZERO : coefficient(index);
  }

  /** The coefficients to within a few ulps, or NaN where they are out of a double's range. */
  public double[] approximations() {
    if (approximations == null) {
      double[] values = new double[size()];
      double denominator = isSmall() ? (double) small[size()] : big[size()].doubleValue();
      for (int i = 0; i < values.length; i++) {
        double numerator = isSmall() ? (double) small[i] : big[i].doubleValue();
        values[i] = bits > MAX_DOUBLE_BITS ? Double.NaN : numerator / denominator;
      }
      approximations = values;
    }
    return approximations;
  }

  /** The exact value, with one division. */
  DeltaRational evaluate(Assignment assignment) {
    Rational real = Rational.ZERO;
    Rational delta = Rational.ZERO;
    for (int i = 0; i < variables.length; i++) {
      DeltaRational value = assignment.value(variables[i]);
      Rational number = number(i);
      real = real.add(number.multiply(value.real()));
      delta = delta.add(number.multiply(value.delta()));
    }
    return new DeltaRational(real, delta).divide(number(size()));
  }

  /** Given {@code basic = this}, the form that the variable at {@code index} equals. */
  Row solveFor(int index, int basic) {
    int[] solved = variables.clone();
    solved[index] = basic;
    boolean positive = isPositive(index);
    if (isSmall()) {
      long[] numbers = new long[small.length];
      for (int i = 0; i < size(); i++) {
        numbers[i] = positive ? -small[i] : small[i];
      }
      numbers[index] = positive ? small[size()] : -small[size()];
      numbers[size()] = Math.abs(small[index]);
      return new Row(solved, numbers);
    }
    BigInteger[] numbers = new BigInteger[big.length];
    for (int i = 0; i < size(); i++) {
      numbers[i] = positive ? big[i].negate() : big[i];
    }
    numbers[index] = positive ? big[size()] : big[size()].negate();
    numbers[size()] = big[index].abs();
    return new Row(solved, numbers, bits);
  }
}
