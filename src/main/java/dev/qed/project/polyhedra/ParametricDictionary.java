package dev.qed.project.polyhedra;

import dev.qed.budget.Budget;
import dev.qed.budget.MemoryAccount;
import dev.qed.number.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;

/**
 * A dense simplex dictionary whose right sides are sums of parameters. Each row is a slack, times
 * the determinant, as a sum of the tight slacks and then the parameters. Row 0 is the objective, to
 * be made least.
 *
 * <p>Pivots are free of fractions (Edmonds 1967): all entries are minors of the first rows, so they
 * stay short without a gcd. The dictionary is always dual feasible, so at any values of the
 * parameters the dual simplex can go on from where it stands.
 */
final class ParametricDictionary {
  /** A quotient that is estimated below this fits a long. */
  private static final double FITS = 0x1p62;

  private final MemoryAccount memory;
  private final Budget budget;
  private final Rational[][] rows;
  private final int slacks;
  private final int unknowns;

  /**
   * The objective, and then the rows that break its ties. Each column is positive in this order.
   */
  private final IntList objectives = new IntArrayList();

  private Rational determinant = Rational.ONE;
  private long charged;

  /**
   * The rows are integer sums of unknowns and then parameters; row 0 is the first unknown. Those
   * after the first {@code slacks} are only carried along.
   */
  ParametricDictionary(List<Rational[]> rows, int slacks, int unknowns, MemoryAccount memory) {
    this.slacks = slacks;
    this.memory = memory;
    budget = memory.budget();
    this.rows = rows.toArray(Rational[][]::new);
    this.unknowns = unknowns;
    for (int column = 0; column < unknowns; column++) {
      for (int row = 0; row < slacks; row++) {
        if (!this.rows[row][column].isZero()) {
          pivot(row, column);
          objectives.add(row);
          break;
        }
      }
    }
  }

  Rational determinant() {
    return determinant;
  }

  /** A row as a sum of the parameters, where the tight slacks are zero. */
  Rational[] value(int row) {
    return Arrays.copyOfRange(rows[row], unknowns, rows[row].length);
  }

  /** Pivots until no slack is negative at these integer values, at which that must be possible. */
  void optimise(Rational[] parameters) {
    for (int row = mostNegative(parameters); row >= 0; row = mostNegative(parameters)) {
      pivot(row, cheapestColumn(rows[row]));
    }
  }

  /** The row to mend next, or -1 if none is negative. */
  private int mostNegative(Rational[] parameters) {
    budget.poll((long) rows.length * (1 + parameters.length / 4));
    double[] estimate = Vectors.estimate(parameters);
    IntList doubtful = new IntArrayList();
    int best = -1;
    double least = 0;
    for (int row = 0; row < slacks; row++) {
      double slack = Vectors.roughDot(Vectors.estimate(value(row)), estimate);
      if (Double.isNaN(slack)) {
        doubtful.add(row);
      } else if (slack < 0) {
        double distance = slack / length(rows[row]);
        if (best < 0 || distance < least) {
          best = row;
          least = distance;
        }
      }
    }
    for (int i = 0; i < doubtful.size() && best < 0; i++) {
      budget.poll(4L * parameters.length);
      if (Vectors.dot(value(doubtful.getInt(i)), parameters).signum() < 0) {
        best = doubtful.getInt(i);
      }
    }
    return best;
  }

  private double length(Rational[] row) {
    double sum = 0;
    for (int column = 0; column < unknowns; column++) {
      sum += Math.abs(row[column].doubleValue());
    }
    return sum;
  }

  /** The dual ratio test, which cannot cycle as its ties are broken lexicographically. */
  private int cheapestColumn(Rational[] raised) {
    budget.poll(4L * unknowns);
    int best = -1;
    for (int column = 0; column < unknowns; column++) {
      if (raised[column].signum() > 0 && (best < 0 || isCheaper(raised, column, best))) {
        best = column;
      }
    }
    return best;
  }

  private boolean isCheaper(Rational[] raised, int column, int other) {
    long inverse = oddInverse();
    int order = 0;
    for (int i = 0; order == 0; i++) {
      Rational[] cost = rows[objectives.getInt(i)];
      order = minor(cost[column], raised[other], cost[other], raised[column], inverse).signum();
    }
    return order < 0;
  }

  /** Makes a row tight in place of that of a column. */
  private void pivot(int row, int column) {
    boolean positive = rows[row][column].signum() > 0;
    Rational pivot = rows[row][column].abs();
    Rational[] source = rows[row].clone();
    long inverse = oddInverse();
    for (Rational[] target : rows) {
      budget.poll(
          pivot.isLong() ? 1 + target.length / 4 : target.length * (pivot.bitLength() / 32L));
      Rational factor = positive ? target[column] : target[column].negate();
      for (int i = 0; i < target.length; i++) {
        target[i] = i == column ? factor : minor(target[i], pivot, factor, source[i], inverse);
      }
    }
    determinant = pivot;
    long bytes = rows.length * Vectors.bytes(source);
    if (bytes > charged) {
      memory.charge(bytes - charged);
      charged = bytes;
    }
  }

  /** {@code (ab - cd) / determinant} for the corners of a rectangle of entries: an integer. */
  private Rational minor(Rational a, Rational b, Rational c, Rational d, long inverse) {
    if (a.isZero() && (c.isZero() || d.isZero())) {
      return a;
    }
    if (a.isLong() && b.isLong() && c.isLong() && d.isLong() && determinant.isLong()) {
      double size =
          Math.abs((double) a.longValue() * b.longValue())
              + Math.abs((double) c.longValue() * d.longValue());
      if (size < FITS * determinant.longValue()) {
        return Rational.of(
            shortMinor(a.longValue(), b.longValue(), c.longValue(), d.longValue(), inverse));
      }
    }
    return Rational.of(
        a.bigNumerator()
            .multiply(b.bigNumerator())
            .subtract(c.bigNumerator().multiply(d.bigNumerator()))
            .divide(determinant.bigNumerator()));
  }

  /** Shifts the twos out of the 128-bit difference; exact odd division is a product modulo 2^64. */
  private long shortMinor(long a, long b, long c, long d, long inverse) {
    long left = a * b;
    long right = c * d;
    long high =
        Math.multiplyHigh(a, b)
            - Math.multiplyHigh(c, d)
            - (Long.compareUnsigned(left, right) < 0 ? 1 : 0);
    int twos = Long.numberOfTrailingZeros(determinant.longValue());
    return (((left - right) >>> twos) | (high << 1 << (Long.SIZE - 1 - twos))) * inverse;
  }

  /** Of a long determinant's odd part, modulo 2^64. Newton's step doubles the correct bits. */
  private long oddInverse() {
    long number = determinant.isLong() ? determinant.longValue() : 1;
    long odd = number >> Long.numberOfTrailingZeros(number);
    long inverse = odd;
    while (odd * inverse != 1) {
      inverse *= 2 - odd * inverse;
    }
    return inverse;
  }
}
