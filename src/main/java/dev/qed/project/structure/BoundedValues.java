package dev.qed.project.structure;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Subterms;
import dev.qed.number.Rational;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that constant bounds leave an Int variable. */
public final class BoundedValues {
  private BoundedValues() {}

  /** By the conjuncts of the formula; null if they leave more than {@code most}. */
  public static @Nullable List<Term> of(Terms terms, Term variable, Term formula, long most) {
    Rational least = null;
    Rational greatest = null;
    for (Term literal : Subterms.conjuncts(terms, formula)) {
      Term atom = literal.unsigned();
      if (variable.sort().isInt() && atom.is(Kind.AT_MOST) && atom.arg(0).equals(variable)) {
        least = literal.isNegation() ? atom.constant().add(Rational.ONE) : least;
        greatest = literal.isNegation() ? greatest : atom.constant();
      }
    }
    if (least == null
        || greatest == null
        || greatest.subtract(least).compareTo(Rational.of(most)) >= 0) {
      return null;
    }
    List<Term> values = new ArrayList<>();
    for (Rational value = least; value.compareTo(greatest) <= 0; value = value.add(Rational.ONE)) {
      values.add(terms.number(value));
    }
    return values;
  }
}
