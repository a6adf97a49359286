package dev.qed.simplify;

import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.number.Rational;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one quantity: an interval with points left out. It is kept tight: no end is a
 * point left out, every such point is inside, and for an integer both ends are closed.
 */
record Range(@Nullable End lower, @Nullable End upper, List<Rational> excluded) {
  static final Range ALL = new Range(null, null, List.of());

  record End(Rational value, boolean open) {}

  boolean isEmpty() {
    if (lower == null || upper == null) {
      return false;
    }
    int order = lower.value.compareTo(upper.value);
    return order > 0 || (order == 0 && (lower.open || upper.open));
  }

  /** The only value, if there is just one. */
  @Nullable Rational point() {
    return lower != null
            && upper != null
            && lower.open == upper.open
            && lower.value.equals(upper.value)
        ? lower.value
        : null;
  }

  /** The part where a comparison about this quantity has the given truth value. */
  Range meet(Term atom, boolean value) {
    Rational bound = atom.constant();
    boolean integer = atom.arg(0).sort().isInt();
    if (!atom.is(Kind.EQUALS)) {
      End end = new End(bound, atom.is(Kind.BELOW) == value);
      return value
          ? tighten(lower, tighter(upper, end, -1), excluded, integer)
          : tighten(tighter(lower, end, 1), upper, excluded, integer);
    }
    if (value) {
      End end = new End(bound, false);
      return tighten(tighter(lower, end, 1), tighter(upper, end, -1), excluded, integer);
    }
    List<Rational> more = new ArrayList<>(excluded);
    int place = Collections.binarySearch(more, bound);
    if (place < 0) {
      more.add(-place - 1, bound);
    }
    return tighten(lower, upper, more, integer);
  }

  /** {@code inward} is 1 for lower ends and -1 for upper ones. */
  private static End tighter(@Nullable End old, End candidate, int inward) {
    if (old == null) {
      return candidate;
    }
    int order = inward * candidate.value.compareTo(old.value);
    return order > 0 || (order == 0 && candidate.open) ? candidate : old;
  }

  private static Range tighten(
      @Nullable End lower, @Nullable End upper, List<Rational> excluded, boolean integer) {
    End low = lower == null ? null : pastExcluded(lower, 1, excluded, integer);
    End high = upper == null ? null : pastExcluded(upper, -1, excluded, integer);
    int from = low == null ? 0 : countBelow(excluded, low.value, true);
    int to = high == null ? excluded.size() : countBelow(excluded, high.value, false);
    return new Range(
        low,
        high,
        from >= to
            ? List.of()
            : to - from == excluded.size() ? excluded : List.copyOf(excluded.subList(from, to)));
  }

  private static End pastExcluded(End end, int inward, List<Rational> excluded, boolean integer) {
    End moved = end;
    while (moved.open ? integer : Collections.binarySearch(excluded, moved.value) >= 0) {
      moved =
          moved.open
              ? new End(moved.value.add(Rational.of(inward)), false)
              : new End(moved.value, true);
    }
    return moved;
  }

  /** How many of the numbers lie below the limit, or with {@code inclusive} not above it. */
  private static int countBelow(List<Rational> sorted, Rational limit, boolean inclusive) {
    int place = Collections.binarySearch(sorted, limit);
    return place < 0 ? -place - 1 : inclusive ? place + 1 : place;
  }

  /** Adds the fewest literals about {@code quantity} that narrow {@code outer} to this range. */
  void describe(Terms terms, Term quantity, Range outer, List<Term> literals) {
    Linear sum = quantity.linear();
    Rational point = point();
    if (point != null) {
      if (outer.point() == null) {
        literals.add(terms.isZero(sum.plus(point.negate())));
      }
      return;
    }
    if (lower != null && !lower.equals(outer.lower)) {
      literals.add(
          terms.compare(lower.open ? Kind.BELOW : Kind.AT_MOST, sum.negate().plus(lower.value)));
    }
    if (upper != null && !upper.equals(outer.upper)) {
      literals.add(
          terms.compare(upper.open ? Kind.BELOW : Kind.AT_MOST, sum.plus(upper.value.negate())));
    }
    for (Rational value : excluded) {
      if (Collections.binarySearch(outer.excluded, value) < 0) {
        literals.add(terms.not(terms.isZero(sum.plus(value.negate()))));
      }
    }
  }
}
