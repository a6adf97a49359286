package dev.qed.smt.encode;

import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.number.Rational;
import dev.qed.sat.Literals;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayDeque;
import java.util.Deque;

/** The clauses that give a term which is no formula its meaning. */
final class TermDefinitions {
  private final Terms terms;
  private final Clausifier clausifier;

  /**
   * Terms that have been given a variable or node, and wait for the clauses that give its meaning.
   */
  private final Deque<Term> undefined = new ArrayDeque<>();

  private final IntOpenHashSet queued = new IntOpenHashSet();

  TermDefinitions(Terms terms, Clausifier clausifier) {
    this.terms = terms;
    this.clausifier = clausifier;
  }

  /** Asks for the clauses that give an {@code ite}, floor or numeric application its meaning. */
  void addLater(Term term) {
    if (queued.add(term.id())) {
      undefined.add(term);
    }
  }

  void flush() {
    while (!undefined.isEmpty()) {
      Term term = undefined.poll();
      switch (term.kind()) {
        case ITE ->
            defineIte(clausifier.writer.meaningOf(term, clausifier.relevant.item(term)), term);
        case FLOOR -> {
          ClauseWriter.Site site =
              clausifier.writer.meaningOf(term, clausifier.relevant.item(term));
          Linear fraction = term.arg(0).linear().minus(term.linear());
          clausifier.writer.add(site, clausifier.implying(terms.belowZero(fraction), false));
          clausifier.writer.add(
              site, clausifier.implying(terms.belowZero(fraction.plus(Rational.MINUS_ONE)), true));
        }
        default -> clausifier.equality.node(term);
      }
    }
    clausifier.equations.settle();
  }

  private void defineIte(ClauseWriter.Site site, Term ite) {
    int condition = clausifier.equivalent(ite.arg(0));
    clausifier.writer.add(
        site, Literals.not(condition), clausifier.implying(terms.equal(ite, ite.arg(1)), true));
    clausifier.writer.add(site, condition, clausifier.implying(terms.equal(ite, ite.arg(2)), true));
    if (ite.arg(1).isNumeral() && ite.arg(2).isNumeral()) {
      // Known before the condition is decided.
      clausifier.writer.addImplied(
          site, clausifier.implying(terms.atMost(terms.min(ite.arg(1), ite.arg(2)), ite), true));
      clausifier.writer.addImplied(
          site, clausifier.implying(terms.atMost(ite, terms.max(ite.arg(1), ite.arg(2))), true));
    }
  }
}
