package dev.qed.number;

import dev.qed.budget.Budget;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The Hermite normal form {@code H = A U} of an integer matrix, by column operations. U is
 * unimodular, so {@code x = U y} is a bijection of the integer points, and {@code A x = b} becomes
 * the triangular {@code H y = b}.
 *
 * <p>Only the first {@link #rank} columns of H are not zero. Each begins with a positive pivot, in
 * a later row than the one before, and the entries to the left of a pivot lie in [0, pivot).
 */
public final class HermiteNormalForm {
  private final Budget budget;
  private final Rational[][] form;
  private final Rational[][] transform;
  private final Rational[][] inverse;
  private int rank;

  /** Of a matrix given by rows, of which there is at least one. */
  public HermiteNormalForm(Budget budget, Rational[][] matrix) {
    this.budget = budget;
    form = Arrays.stream(matrix).map(Rational[]::clone).toArray(Rational[][]::new);
    transform = identity(matrix[0].length);
    inverse = identity(matrix[0].length);
    for (Rational[] row : form) {
      if (rank < row.length) {
        reduce(row);
      }
    }
  }

  public int rank() {
    return rank;
  }

  /** An entry of H. */
  public Rational form(int row, int column) {
    return form[row][column];
  }

  /** An entry of U. */
  public Rational transform(int row, int column) {
    return transform[row][column];
  }

  /** An entry of the inverse of U. */
  public Rational inverse(int row, int column) {
    return inverse[row][column];
  }

  /** Gathers the gcd of the row's unsettled entries in the next column, by Euclid's algorithm. */
  private void reduce(Rational[] row) {
    for (int column = rank + 1; column < row.length; column++) {
      while (!row[column].isZero()) {
        subtract(rank, row[rank].divide(row[column]).round(), column);
        swap(rank, column);
      }
    }
    if (row[rank].isZero()) {
      return;
    }
    if (row[rank].signum() < 0) {
      // A column less twice itself is its negation.
      subtract(rank, Rational.TWO, rank);
    }
    for (int column = 0; column < rank; column++) {
      subtract(column, row[column].divide(row[rank]).floor(), rank);
    }
    rank++;
  }

  /** Takes a multiple of one column from another, and undoes that in the rows of the inverse. */
  private void subtract(int target, Rational factor, int source) {
    for (Rational[][] matrix : List.of(form, transform)) {
      for (Rational[] row : matrix) {
        budget.poll(1 + row[source].bitLength() / Long.SIZE);
        row[target] = row[target].subtract(factor.multiply(row[source]));
      }
    }
    for (int i = 0; i < inverse.length; i++) {
      inverse[source][i] =
          target == source
              ? inverse[source][i].negate()
              : inverse[source][i].add(factor.multiply(inverse[target][i]));
    }
  }

  private void swap(int a, int b) {
    for (Rational[][] matrix : List.of(form, transform)) {
      for (Rational[] row : matrix) {
        Collections.swap(Arrays.asList(row), a, b);
      }
    }
    Collections.swap(Arrays.asList(inverse), a, b);
  }

  private Rational[][] identity(int size) {
    budget.requireRoom(2L * Integer.BYTES * size * size);
    Rational[][] identity = new Rational[size][size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(identity[i], Rational.ZERO);
      identity[i][i] = Rational.ONE;
    }
    return identity;
  }
}
