package dev.qed.project.cube;

import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.number.Rational;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Changes of a cube's Int variables that add a whole multiple of some to another. They map the
 * integer points one to one, so they keep the projection, and serve to make coefficients small.
 */
final class VariableChange {
  private final Cube cube;
  private final Terms terms;
  private final Map<Term, Linear> meanings = new HashMap<>();

  VariableChange(Cube cube) {
    this.cube = cube;
    terms = cube.terms;
  }

  /** What a variable stands for now, as a sum of the variables before these changes. */
  Linear meaning(Term variable) {
    return meanings.getOrDefault(variable, variable.linear());
  }

  /** One round of Euclid's algorithm on the coefficients, or the solution once one divides all. */
  void reduceEquation(Linear equation) {
    Linear own = cube.ownPart(equation);
    int least = 0;
    for (int i = 1; i < own.size(); i++) {
      least = own.coefficient(i).abs().compareTo(own.coefficient(least).abs()) < 0 ? i : least;
    }
    Term variable = own.leaf(least);
    Rational pivot = own.coefficient(least);
    if (pivot.abs().equals(own.content())) {
      cube.addResult(terms.divides(pivot, equation.minus(own)));
      cube.substitute(variable, equation.root(variable));
      return;
    }
    Linear.Builder shift = new Linear.Builder();
    for (int i = 0; i < own.size(); i++) {
      shift.add(i == least ? Rational.ZERO : own.coefficient(i).divide(pivot).round(), own.leaf(i));
    }
    shear(variable, shift.build());
  }

  /**
   * Subtracts a multiple of one variable's coefficients from another's, if that makes them smaller.
   */
  boolean shortenColumn() {
    List<Linear> rows = new ArrayList<>();
    for (Constraint constraint : cube.inequalities()) {
      Linear own = cube.ownPart(constraint.sum());
      rows.add(own.times(own.content().inverse()));
    }
    List<Term> variables = cube.occurrences().stream().map(Cube.Occurrence::variable).toList();
    for (Term source : variables) {
      Rational norm = dot(rows, source, source);
      for (Term target : variables) {
        Rational ratio =
            source.equals(target) ? Rational.ZERO : dot(rows, source, target).divide(norm);
        if (ratio.abs().compareTo(Rational.HALF) > 0) {
          shear(source, target.linear().times(ratio.round()));
          return true;
        }
      }
    }
    return false;
  }

  /** Lets the variable stand for itself plus an integer sum of others. */
  private void shear(Term variable, Linear shift) {
    Linear meaning = meaning(variable);
    for (int i = 0; i < shift.size(); i++) {
      meaning = meaning.plus(shift.coefficient(i), meaning(shift.leaf(i)));
    }
    meanings.put(variable, meaning);
    cube.setValue(variable, cube.value(variable.linear().plus(shift)));
    cube.substitute(variable, variable.linear().minus(shift));
  }

  private Rational dot(List<Linear> rows, Term a, Term b) {
    terms.budget().poll(rows.size());
    Rational sum = Rational.ZERO;
    for (Linear row : rows) {
      sum = sum.add(row.coefficientOf(a).multiply(row.coefficientOf(b)));
    }
    return sum;
  }
}
