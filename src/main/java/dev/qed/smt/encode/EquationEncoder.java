package dev.qed.smt.encode;

import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.sat.Literals;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Encodes equations between numbers, which concern both the simplex and the closure. Where there
 * are applications, the closure sees those of the form {@code s = t} or {@code s = 3}, and the
 * simplex learns of an equation as late as it can: of its falsity when a model makes its sides
 * equal, and of {@code s = t} at all only if arithmetic is done with both s and t.
 */
public final class EquationEncoder {
  private final Terms terms;
  private final Clausifier clausifier;
  private final Set<Term> lazy = new HashSet<>();
  private final Set<Term> closureOnly = new HashSet<>();
  private final List<Term> recent = new ArrayList<>();
  private final Set<Term> unsplit = new LinkedHashSet<>();

  EquationEncoder(Terms terms, Clausifier clausifier) {
    this.terms = terms;
    this.clausifier = clausifier;
  }

  /** The equations whose falsity the simplex does not know of. */
  public Set<Term> unsplit() {
    return unsplit;
  }

  /** Whether the equation is {@code s = t} or {@code s = 3}, for leaves s and t. */
  public static boolean isSimple(Term equation) {
    Term left = equation.arg(0);
    return !left.is(Kind.SUM)
        || (left.arity() == 2
            && equation.constant().isZero()
            && left.coefficient(0).add(left.coefficient(1)).isZero());
  }

  /** Side 0 or 1 of a simple equation. */
  public Term side(Term equation, int index) {
    Term left = equation.arg(0);
    return left.is(Kind.SUM)
        ? left.arg(index)
        : index == 0 ? left : terms.number(equation.constant());
  }

  /** For a {@link Terms#same}: the equation in normal form if the closure sees that as this. */
  Term standIn(Term same) {
    if (!same.arg(0).sort().isNumeric()) {
      return same;
    }
    Term equation = terms.equal(same.arg(0), same.arg(1));
    boolean alike =
        equation.is(Kind.EQUALS)
            && isSimple(equation)
            && (clausifier.known(equation) == Literals.NONE ? isLazy() : lazy.contains(equation))
            && terms.same(side(equation, 0), side(equation, 1)).equals(same);
    return alike ? equation : same;
  }

  private boolean isLazy() {
    return clausifier.equality.hasApplications() && !clausifier.encoding.allInSimplex();
  }

  int create(Term equation) {
    int literal = clausifier.writer.newLiteral(equation);
    boolean shared = clausifier.equality.hasApplications() && isSimple(equation);
    if (isLazy()) {
      lazy.add(equation);
    }
    if (isLazy()
        && shared
        && equation.arg(0).is(Kind.SUM)
        && side(equation, 0).sort().equals(side(equation, 1).sort())) {
      closureOnly.add(equation);
      recent.add(equation);
    } else {
      clausifier.arithmetic.defineEquation(literal, equation);
    }
    if (shared) {
      clausifier.equality.equation(literal, side(equation, 0), side(equation, 1));
    } else {
      clausifier.relevant.attach(literal, equation.arg(0));
    }
    return literal;
  }

  /** Makes the literal imply that the equation has this value. */
  void define(Term equation, boolean value, int literal) {
    if (!value && lazy.contains(equation)) {
      unsplit.add(equation);
    } else if (!value) {
      addSplit(equation);
    } else if (clausifier.encoding.bothDirections()
        && !(lazy.contains(equation) && isSimple(equation))) {
      Linear difference = equation.linear();
      ClauseWriter.Site site = clausifier.writer.definitionOf(equation, literal);
      clausifier.writer.add(site, clausifier.implying(terms.belowZero(difference), false));
      clausifier.writer.add(site, clausifier.implying(terms.atMostZero(difference), true));
    } else if (!closureOnly.contains(equation)) {
      clausifier.arithmetic.theory().enforce(literal);
    }
  }

  /** Once a formula is encoded, it is known which of its terms the simplex has. */
  void settle() {
    for (Term equation : recent) {
      terms.budget().poll();
      if (clausifier.arithmetic.hasVariable(side(equation, 0))
          && clausifier.arithmetic.hasVariable(side(equation, 1))) {
        tellSimplex(equation);
      }
    }
    recent.clear();
  }

  private void tellSimplex(Term equation) {
    if (closureOnly.remove(equation)) {
      int literal = clausifier.known(equation);
      clausifier.arithmetic.defineEquation(literal, equation);
      clausifier.arithmetic.theory().enforce(literal);
    }
  }

  /**
   * Has the closure and the simplex agree on whether two numbers with nodes are equal, at least
   * where they are, and returns the literal that says so.
   */
  public int share(Term a, Term b) {
    int literal = clausifier.requireValue(terms.same(a, b), List.of(a, b));
    tellSimplex(terms.equal(a, b));
    clausifier.definitions.flush();
    return literal;
  }

  /** Makes an encoded equation mean, where it is false, that one side is less than the other. */
  public void split(Term equation) {
    if (unsplit.remove(equation)) {
      addSplit(equation);
      clausifier.definitions.flush();
    }
  }

  private void addSplit(Term equation) {
    Linear difference = equation.linear();
    int unequal = Literals.not(clausifier.known(equation));
    clausifier.writer.add(
        new ClauseWriter.Site(
            clausifier.relevant.itemOf(unequal),
            Literals.not(unequal),
            clausifier.writer.definition(equation)),
        clausifier.implying(terms.belowZero(difference), true),
        clausifier.implying(terms.atMostZero(difference), false));
  }
}
