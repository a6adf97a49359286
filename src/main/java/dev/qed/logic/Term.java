package dev.qed.logic;

import dev.qed.logic.sort.Builtin;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.sort.Sort;
import dev.qed.number.Rational;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable node of the term DAG, made by {@link Terms}. Terms of one store are equal only if
 * they are the same object; hash and order follow the dense {@link #id}, so both are deterministic.
 *
 * <p>A <em>leaf</em> is a numeric term that is no sum. The left side {@code arg(0)} of an
 * arithmetic atom is a leaf, or a sum with no constant whose coefficients are integers, the first
 * positive, and (but for {@link Kind#DIVIDES}) coprime. So all bounds on one quantity share their
 * left side.
 *
 * <p>A numeric term has sort Int whenever its form makes it an integer: the numeral 2.0 is Int.
 */
public final class Term implements Comparable<Term> {
  static final Term[] NO_TERMS = {};
  static final Rational[] NO_NUMBERS = {};

  /** A prime, so that variables made at a regular stride of ids still spread over all the bits. */
  private static final int MASK_BITS = 61;

  private static final int QUANTIFIER = 1;
  private static final int APPLICATION = 2;
  private static final int TERM_ITE = 4;
  private static final int FLOOR = 8;
  private static final int DIVISIBILITY = 16;
  private static final int INT_SYMBOL = 32;
  private static final int REAL_SYMBOL = 64;
  private static final int OTHER_SORT = 128;
  private static final int STRUCTURE = 256;
  private static final int NONLINEAR = 512;
  private static final int FOREIGN = 1024;
  private static final int DISTINCT = 2048;

  private final int id;
  private final Kind kind;
  private final Sort sort;
  private final Rational constant;
  private final long variableMask;
  private final int features;
  private final int depth;
  final Term[] args;

  /** A name, a function symbol, coefficients, a modulus or bound variables, by kind. */
  final @Nullable Object detail;

  @Nullable Term negation;

  /** Whether the store has let go of it, so that it may no longer be used. */
  boolean isDropped;

  Term(int id, Kind kind, Sort sort, Term[] args, Rational constant, @Nullable Object detail) {
    this.id = id;
    this.kind = kind;
    this.sort = sort;
    this.args = args;
    this.constant = constant;
    this.detail = detail;
    long mask = kind == Kind.VARIABLE ? 1L << (id % MASK_BITS) : 0;
    int found =
        ownFeatures(kind, sort)
            | (detail instanceof FunctionSymbol function ? feature(function) : 0);
    int below = 0;
    for (Term arg : args) {
      mask |= arg.variableMask;
      found |= arg.features;
      below = Math.max(below, arg.depth);
    }
    variableMask = mask;
    features = found;
    depth = below + 1;
  }

  private static int ownFeatures(Kind kind, Sort sort) {
    return switch (kind) {
      case VARIABLE -> sortFeature(sort);
      case APPLY -> APPLICATION | sortFeature(sort);
      case EXISTS -> QUANTIFIER;
      case ITE -> sort.isBool() ? 0 : TERM_ITE;
      case FLOOR -> FLOOR;
      case DIVIDES -> DIVISIBILITY;
      default -> 0;
    };
  }

  private static int feature(FunctionSymbol function) {
    return switch (function.builtin()) {
      case PRODUCT, QUOTIENT, DIV, MOD -> NONLINEAR;
      case FOREIGN -> FOREIGN;
      case DISTINCT -> DISTINCT;
      default -> 0;
    };
  }

  private static int sortFeature(Sort sort) {
    if (sort.isBasic()) {
      return sort.isBool() ? 0 : sort.isInt() ? INT_SYMBOL : REAL_SYMBOL;
    }
    return OTHER_SORT | (sort.isStructured() ? STRUCTURE : 0) | (sort.isForeign() ? FOREIGN : 0);
  }

  public int id() {
    return id;
  }

  public Kind kind() {
    return kind;
  }

  public boolean is(Kind other) {
    return kind == other;
  }

  /** Whether this is an application of such a function. */
  public boolean is(Builtin builtin) {
    return detail instanceof FunctionSymbol function && function.builtin() == builtin;
  }

  public Sort sort() {
    return sort;
  }

  public int arity() {
    return args.length;
  }

  public Term arg(int index) {
    return args[index];
  }

  public List<Term> args() {
    return Collections.unmodifiableList(Arrays.asList(args));
  }

  /** The longest path to a variable or constant, counted in nodes. */
  public int depth() {
    return depth;
  }

  /** The right side of an arithmetic atom, or the constant of a sum. */
  public Rational constant() {
    return constant;
  }

  /** The name of a variable. Distinct variables may have the same name. */
  public String name() {
    return (String) Objects.requireNonNull(detail);
  }

  /** What an application applies. */
  public FunctionSymbol function() {
    return (FunctionSymbol) Objects.requireNonNull(detail);
  }

  /** The divisor of a divisibility atom, at least 2. */
  public Rational modulus() {
    return (Rational) Objects.requireNonNull(detail);
  }

  /** The variables that a quantifier binds. */
  public List<Term> bound() {
    return List.of((Term[]) Objects.requireNonNull(detail));
  }

  /** The triggers given with a quantifier. The arguments of each must all match. */
  public List<Term> patterns() {
    return args().subList(1, args.length);
  }

  /** The coefficient of an argument of a sum. */
  public Rational coefficient(int index) {
    return coefficients()[index];
  }

  Rational[] coefficients() {
    return (Rational[]) Objects.requireNonNull(detail);
  }

  /** What a sum adds up, without coefficients; of any other term, itself. */
  public List<Term> leaves() {
    return kind == Kind.SUM ? args() : List.of(this);
  }

  /** A numeric term as a sum; of an arithmetic atom, its left side minus its right side. */
  public Linear linear() {
    if (kind == Kind.SUM) {
      return new Linear(args, coefficients(), constant);
    }
    return isArithmeticAtom() ? args[0].linear().plus(constant.negate()) : Linear.leaf(this);
  }

  public boolean isTrue() {
    return kind == Kind.TRUE;
  }

  public boolean isFalse() {
    return kind == Kind.FALSE;
  }

  public boolean isTruthValue() {
    return isTrue() || isFalse();
  }

  public boolean isNumeral() {
    return kind == Kind.SUM && args.length == 0;
  }

  /** Whether this is {@code <=}, {@code <} or {@code =} between numbers. */
  public boolean isComparison() {
    return kind == Kind.AT_MOST || kind == Kind.BELOW || kind == Kind.EQUALS;
  }

  /** Whether this is {@code !=} between numbers. */
  public boolean isDisequality() {
    return kind == Kind.NOT && args[0].kind == Kind.EQUALS;
  }

  public boolean isArithmeticAtom() {
    return isComparison() || kind == Kind.DIVIDES;
  }

  /** Whether this is a formula with no connective or quantifier on top, and no truth value. */
  public boolean isAtom() {
    return isArithmeticAtom()
        || kind == Kind.SAME
        || ((kind == Kind.VARIABLE || kind == Kind.APPLY) && sort.isBool());
  }

  public boolean isLiteral() {
    return unsigned().isAtom();
  }

  public boolean isNegation() {
    return kind == Kind.NOT;
  }

  /** This formula without a negation on top. */
  public Term unsigned() {
    return kind == Kind.NOT ? args[0] : this;
  }

  /** A bit for each variable within, free or not. Terms with disjoint masks share no variable. */
  public long variableMask() {
    return variableMask;
  }

  public boolean hasQuantifier() {
    return (features & QUANTIFIER) != 0;
  }

  /** Whether a function occurs, uninterpreted or built in. */
  public boolean hasApplication() {
    return (features & APPLICATION) != 0;
  }

  /** Whether an {@code ite} of a sort other than Bool occurs. */
  public boolean hasTermIte() {
    return (features & TERM_ITE) != 0;
  }

  public boolean hasFloor() {
    return (features & FLOOR) != 0;
  }

  public boolean hasDivisibility() {
    return (features & DIVISIBILITY) != 0;
  }

  /** Whether a variable or application of sort Int occurs. */
  public boolean hasIntSymbol() {
    return (features & INT_SYMBOL) != 0;
  }

  /** Whether a variable or application of sort Real occurs. */
  public boolean hasRealSymbol() {
    return (features & REAL_SYMBOL) != 0;
  }

  /** Whether a sort other than Bool, Int and Real occurs. */
  public boolean hasOtherSort() {
    return (features & OTHER_SORT) != 0;
  }

  /** Whether an array or a datatype occurs. */
  public boolean hasStructure() {
    return (features & STRUCTURE) != 0;
  }

  /** Whether a product of variables occurs, or a division by anything but a number other than 0. */
  public boolean hasNonlinear() {
    return (features & NONLINEAR) != 0;
  }

  /** Whether a sort or operator of a theory that is not decided occurs. */
  public boolean hasForeign() {
    return (features & FOREIGN) != 0;
  }

  /** Whether a {@link Builtin#DISTINCT} occurs. */
  public boolean hasDistinct() {
    return (features & DISTINCT) != 0;
  }

  @Override
  public int compareTo(Term other) {
    return Integer.compare(id, other.id);
  }

  /** Identity, which is what interning makes of structural equality. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }

  /** For failing tests and debuggers: a tree, without sharing. */
  @Override
  public String toString() {
    return switch (kind) {
      case VARIABLE -> name();
      case SUM -> linear().toString();
      case TRUE, FALSE -> kind.name();
      case APPLY -> function().name() + args();
      case EXISTS -> "EXISTS" + bound() + args();
      case AT_MOST -> args[0] + " <= " + constant;
      case BELOW -> args[0] + " < " + constant;
      case EQUALS -> args[0] + " = " + constant;
      case DIVIDES -> modulus() + " | " + linear();
      default -> kind.name() + args();
    };
  }
}
