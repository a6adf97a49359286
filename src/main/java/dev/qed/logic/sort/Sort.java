package dev.qed.logic.sort;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A sort. Two sorts are equal if they are written alike, but a {@link Datatype} only equals itself.
 */
public abstract sealed class Sort
    permits Sort.Basic, Sort.Uninterpreted, Sort.Foreign, ArraySort, Datatype {
  public static final Sort BOOL = new Basic("Bool");
  public static final Sort INT = new Basic("Int");
  public static final Sort REAL = new Basic("Real");

  /** The {@link #size} of a sort with more values than any problem can mention. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  private final String family;
  private final List<Sort> arguments;
  private final int hash;

  Sort(String family, List<Sort> arguments) {
    this.family = family;
    this.arguments = List.copyOf(arguments);
    hash = 31 * family.hashCode() + this.arguments.hashCode();
  }

  /** Bool, Int or Real, or else the uninterpreted sort of that name. */
  public static Sort named(String name) {
    return switch (name) {
      case "Bool" -> BOOL;
      case "Int" -> INT;
      case "Real" -> REAL;
      default -> uninterpreted(name, List.of());
    };
  }

  public static Sort uninterpreted(String family, List<Sort> arguments) {
    return new Uninterpreted(family, arguments);
  }

  /** A sort of a theory that is not decided, by its SMT-LIB name and indices: {@code BitVec 8}. */
  public static Sort foreign(String family, List<Integer> indices, List<Sort> arguments) {
    return new Foreign(family, indices, arguments);
  }

  /** The name without the arguments: {@code Array} for {@code (Array Int Int)}. */
  public final String family() {
    return family;
  }

  public final List<Sort> arguments() {
    return arguments;
  }

  /** The sort in the manner of SMT-LIB, with nothing quoted. */
  public String name() {
    if (arguments.isEmpty()) {
      return family;
    }
    StringJoiner text = new StringJoiner(" ", "(", ")").add(family);
    arguments.forEach(argument -> text.add(argument.name()));
    return text.toString();
  }

  public final boolean isBool() {
    return equals(BOOL);
  }

  public final boolean isInt() {
    return equals(INT);
  }

  public final boolean isReal() {
    return equals(REAL);
  }

  public final boolean isNumeric() {
    return isInt() || isReal();
  }

  /** Whether this is Bool, Int or Real. */
  public final boolean isBasic() {
    return this instanceof Basic;
  }

  public final boolean isUninterpreted() {
    return this instanceof Uninterpreted;
  }

  /** Whether this is an array or a datatype. */
  public final boolean isStructured() {
    return this instanceof ArraySort || this instanceof Datatype;
  }

  /** Whether this is a sort of a theory that is not decided, or is made of one. */
  public boolean isForeign() {
    return false;
  }

  /** How many values there are if every uninterpreted or foreign sort is taken to be infinite. */
  public long size() {
    return isBool() ? 2 : UNLIMITED;
  }

  /** Whether there are infinitely many values, however small the uninterpreted sorts are. */
  public boolean isSurelyInfinite() {
    return isNumeric();
  }

  /** Of two sizes. */
  static long plus(long a, long b) {
    return a > UNLIMITED - b ? UNLIMITED : a + b;
  }

  static long times(long a, long b) {
    return a > UNLIMITED / b ? UNLIMITED : a * b;
  }

  /** Whether another sort of the same class, family and arguments is this one. */
  abstract boolean isAlike(Sort other);

  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Sort that
            && hash == that.hash
            && isAlike(that)
            && family.equals(that.family)
            && arguments.equals(that.arguments));
  }

  @Override
  public final int hashCode() {
    return hash;
  }

  @Override
  public final String toString() {
    return name();
  }

  static final class Basic extends Sort {
    private Basic(String name) {
      super(name, List.of());
    }

    @Override
    boolean isAlike(Sort other) {
      return false;
    }
  }

  /** A sort of which nothing is known but that it has a value. */
  public static final class Uninterpreted extends Sort {
    private Uninterpreted(String family, List<Sort> arguments) {
      super(family, arguments);
    }

    @Override
    boolean isAlike(Sort other) {
      return other instanceof Uninterpreted;
    }
  }

  /**
   * Bit-vectors, floats, strings and the like. Only part of their theories is known, so a
   * refutation holds but a model does not.
   */
  public static final class Foreign extends Sort {
    private final List<Integer> indices;

    private Foreign(String family, List<Integer> indices, List<Sort> arguments) {
      super(family, arguments);
      this.indices = List.copyOf(indices);
    }

    public List<Integer> indices() {
      return indices;
    }

    @Override
    public String name() {
      StringJoiner text = new StringJoiner(" ", "(_ ", ")").add(family());
      indices.forEach(index -> text.add(index.toString()));
      return indices.isEmpty() ? super.name() : text.toString();
    }

    @Override
    public boolean isForeign() {
      return true;
    }

    @Override
    boolean isAlike(Sort other) {
      return other instanceof Foreign that && indices.equals(that.indices);
    }
  }
}
