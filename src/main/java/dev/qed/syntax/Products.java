package dev.qed.syntax;

import dev.qed.logic.InputException;
import dev.qed.logic.InputException.Code;
import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.sort.Sort;
import dev.qed.number.Rational;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Products, powers and quotients. A factor or divisor that chooses among constants, as {@code
 * ite(c, 1, 2)} does, is linear too: the operation moves into its branches.
 */
final class Products {
  private static final int MAX_EXPONENT_OF_A_VARIABLE = 64;
  private static final double DIGITS_PER_BIT = 0.30103;

  private final Terms terms;
  private final Nonlinear nonlinear;

  Products(Terms terms, Nonlinear nonlinear) {
    this.terms = terms;
    this.nonlinear = nonlinear;
  }

  Operand multiply(Operand[] factors, Sort sort) {
    Rational scale = Rational.ONE;
    List<Operand> others = new ArrayList<>(1);
    for (Operand factor : factors) {
      Rational constant = factor.plainConstant();
      if (constant == null) {
        others.add(factor);
      } else {
        scale = scale.multiply(constant);
        terms.budget().poll(Operators.cost(scale));
      }
    }
    if (others.isEmpty() || scale.isZero()) {
      return Operand.of(Linear.of(scale), sort);
    }
    Operand product = others.get(0);
    for (int i = 1; i < others.size(); i++) {
      product = Operand.of(multiply(product.linear(terms), others.get(i).linear(terms)), sort);
    }
    return scaled(product, scale, sort);
  }

  private static Operand scaled(Operand value, Rational factor, Sort sort) {
    return Operand.sum(new Operand[] {value}, new Rational[] {factor}, sort);
  }

  private Linear multiply(Linear left, Linear right) {
    Linear product = distribute(left, right, new HashMap<>());
    if (product == null) {
      product = distribute(right, left, new HashMap<>());
    }
    if (product == null) {
      requireNonlinear("all factors of a product but one must be constant.");
      return terms.multiply(left, right);
    }
    return product;
  }

  private void requireNonlinear(String detail) {
    if (nonlinear == Nonlinear.REFUSED) {
      throw new InputException(Code.NONLINEAR, detail);
    }
  }

  /** The product, if {@code choice} only chooses among constants. */
  private @Nullable Linear distribute(Linear choice, Linear other, Map<Term, Term> done) {
    terms.budget().poll(1L + choice.size() + other.size());
    Linear.Builder product = new Linear.Builder();
    product.add(choice.constant(), other);
    for (int i = 0; i < choice.size(); i++) {
      Term leaf = choice.leaf(i);
      Term lifted = done.get(leaf);
      if (lifted == null) {
        Linear then = leaf.is(Kind.ITE) ? distribute(leaf.arg(1).linear(), other, done) : null;
        Linear otherwise = then == null ? null : distribute(leaf.arg(2).linear(), other, done);
        if (then == null || otherwise == null) {
          return null;
        }
        lifted = terms.ite(leaf.arg(0), terms.sum(then), terms.sum(otherwise));
        done.put(leaf, lifted);
      }
      product.add(choice.coefficient(i), lifted);
    }
    return product.build();
  }

  /** A power with a whole, constant exponent. Anything to the power 0 is 1. */
  Operand power(Operand base, Operand exponent) {
    Linear written = exponent.linear(terms);
    if (!written.isConstant()) {
      throw new InputException(
          Code.NONLINEAR,
          "an exponent must be constant. '^' is a power, and neither 'and' nor 'xor'.");
    }
    if (!written.constant().isInteger()) {
      throw new InputException(
          Code.NONLINEAR,
          "an exponent must be a whole number. For a root of t, write 'r >= 0 and r * r = t'.");
    }
    Rational times = written.constant().abs();
    Linear factor = base.linear(terms);
    requireSmallPower(factor, times);
    Linear power = Linear.of(Rational.ONE);
    for (int bit = times.bigNumerator().bitLength() - 1; bit >= 0; bit--) {
      terms.budget().poll(Operators.cost(power.constant()));
      power = multiply(power, power);
      power = times.bigNumerator().testBit(bit) ? multiply(power, factor) : power;
    }
    Operand result = Operand.of(power, base.sort());
    return written.constant().signum() >= 0
        ? result
        : divide(Op.OVER, Operand.of(Linear.of(Rational.ONE), Sort.REAL), result);
  }

  private void requireSmallPower(Linear base, Rational exponent) {
    if (!base.isConstant() && exponent.doubleValue() > MAX_EXPONENT_OF_A_VARIABLE) {
      throw new InputException(
          Code.TOO_LARGE,
          "The exponent of a variable may be at most " + MAX_EXPONENT_OF_A_VARIABLE + ".");
    }
    Rational number = base.constant();
    int bits = number.bigNumerator().abs().max(number.bigDenominator()).bitLength() - 1;
    int maxDigits = Limits.DEFAULT.digits();
    if (bits * exponent.doubleValue() * DIGITS_PER_BIT > maxDigits) {
      throw new InputException(Code.TOO_LARGE, "A power may have about " + maxDigits + " digits.");
    }
    terms.budget().poll((long) (Math.max(0, bits) * Math.abs(exponent.doubleValue())));
  }

  /** Applies {@code /}, {@code div}, {@code mod} or {@code divides}. */
  Operand divide(Op op, Operand dividend, Operand divisor) {
    Linear by = divisor.linear(terms);
    if (by.isConstant()) {
      return divide(op, dividend, by.constant());
    }
    Term cases = byCases(terms.sum(by), k -> divide(op, dividend, k).term(terms), new HashMap<>());
    if (cases != null) {
      return Operand.of(cases, op == Op.OVER ? Sort.REAL : op == Op.DIVIDES ? Sort.BOOL : Sort.INT);
    }
    requireNonlinear("a divisor must be constant.");
    return byAnyDivisor(op, dividend.linear(terms), by);
  }

  private Operand divide(Op op, Operand dividend, Rational divisor) {
    if (divisor.isZero()) {
      if (nonlinear != Nonlinear.TAKEN_WITH_ZERO) {
        throw new InputException(Code.UNSUPPORTED, "division by zero has no meaning here.");
      }
      return byAnyDivisor(op, dividend.linear(terms), Linear.ZERO);
    }
    terms.budget().poll(Operators.cost(divisor));
    return switch (op) {
      case DIV -> Operand.of(terms.div(dividend.linear(terms), divisor), Sort.INT);
      case MOD -> Operand.remainder(terms, dividend.linear(terms), divisor);
      case DIVIDES -> Operand.of(terms.divides(divisor, dividend.linear(terms)));
      default -> scaled(dividend, divisor.inverse(), Sort.REAL);
    };
  }

  private Operand byAnyDivisor(Op op, Linear dividend, Linear divisor) {
    return switch (op) {
      case DIV -> Operand.of(terms.divide(Builtin.DIV, dividend, divisor), Sort.INT);
      case MOD -> Operand.of(terms.divide(Builtin.MOD, dividend, divisor), Sort.INT);
      case DIVIDES -> {
        // Zero divides only zero, whatever a remainder by zero is.
        Term isMultiple = terms.isZero(terms.divide(Builtin.MOD, dividend, divisor));
        yield Operand.of(terms.ite(terms.isZero(divisor), terms.isZero(dividend), isMultiple));
      }
      default -> Operand.of(terms.divide(Builtin.QUOTIENT, dividend, divisor), Sort.REAL);
    };
  }

  /** The operation on each constant that {@code choice} may be, unless it may be something else. */
  private @Nullable Term byCases(
      Term choice, Function<Rational, Term> operation, Map<Term, Term> done) {
    if (choice.isNumeral()) {
      return operation.apply(choice.constant());
    }
    Term result = done.get(choice);
    if (result == null) {
      Linear sum = choice.linear();
      Term leaf = sum.leaf(0);
      if (!leaf.is(Kind.ITE)) {
        return null;
      }
      Term then = byCases(inBranch(sum, 1), operation, done);
      Term otherwise = then == null ? null : byCases(inBranch(sum, 2), operation, done);
      if (then == null || otherwise == null) {
        return null;
      }
      result = terms.ite(leaf.arg(0), then, otherwise);
      done.put(choice, result);
    }
    return result;
  }

  private Term inBranch(Linear sum, int branch) {
    return terms.sum(sum.substitute(sum.leaf(0), sum.leaf(0).arg(branch).linear()));
  }

  /** The quotient rounded toward zero, or its remainder, as in C and Java. */
  Operand truncate(Op euclidean, Operand dividend, Operand divisor) {
    Term direct = divide(euclidean, dividend, divisor).term(terms);
    Operand negated = scaled(dividend, Rational.MINUS_ONE, Sort.INT);
    Term mirrored = terms.sum(divide(euclidean, negated, divisor).linear(terms).negate());
    return Operand.of(
        terms.ite(terms.belowZero(dividend.linear(terms)), mirrored, direct), Sort.INT);
  }
}
