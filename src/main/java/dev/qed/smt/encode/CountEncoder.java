package dev.qed.smt.encode;

import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.number.Rational;
import dev.qed.sat.Literals;
import dev.qed.sat.SatSolver;
import dev.qed.theory.cardinality.CardinalityTheory;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives the {@link CardinalityTheory} the comparisons of sums whose leaves are all {@code ite}s
 * between two numerals. The simplex then needs no variable for them.
 */
public final class CountEncoder {
  /** Two leaves are a few clauses, whoever takes them. */
  private static final int MIN_LEAVES = 3;

  private final Terms terms;
  private final SatSolver sat;
  private final Clausifier clausifier;
  private @Nullable CardinalityTheory theory;

  /** By left side: the literals of its inequalities, by their bounds. */
  private final Map<Term, TreeMap<Rational, Integer>> ladders = new HashMap<>();

  CountEncoder(Terms terms, SatSolver sat, Clausifier clausifier) {
    this.terms = terms;
    this.sat = sat;
    this.clausifier = clausifier;
  }

  /** Whether a term is an {@code ite} between two integers. */
  public static boolean isChoice(Term leaf) {
    return leaf.is(Kind.ITE)
        && leaf.sort().isInt()
        && leaf.arg(1).isNumeral()
        && leaf.arg(2).isNumeral();
  }

  /** Whether a term is a sum of enough choices. */
  public static boolean isCount(Term sum) {
    if (!sum.is(Kind.SUM) || sum.arity() < MIN_LEAVES) {
      return false;
    }
    for (int i = 0; i < sum.arity(); i++) {
      if (!isChoice(sum.arg(i))) {
        return false;
      }
    }
    return true;
  }

  boolean takes(Term formula) {
    if (!formula.isComparison()
        || !isCount(formula.arg(0))
        || clausifier.encoding.allInSimplex()
        || sat.keepsProof()) {
      return false;
    }
    Term sum = formula.arg(0);
    terms.budget().poll(sum.arity());
    Rational span = formula.constant().abs();
    for (int i = 0; i < sum.arity(); i++) {
      Rational sizes = sum.arg(i).arg(1).constant().abs().add(sum.arg(i).arg(2).constant().abs());
      span = span.add(sum.coefficient(i).abs().multiply(sizes));
    }
    return span.compareTo(Rational.of(CardinalityTheory.MAX_TOTAL)) < 0;
  }

  /** The literal of a new atom. Each bound on a sum implies the next looser one. */
  int create(Term atom) {
    int literal = clausifier.writer.newLiteral(atom);
    if (atom.is(Kind.AT_MOST)) {
      TreeMap<Rational, Integer> ladder =
          ladders.computeIfAbsent(atom.arg(0), sum -> new TreeMap<>());
      Optional.ofNullable(ladder.lowerEntry(atom.constant()))
          .ifPresent(tighter -> sat.addLemma(Literals.not(tighter.getValue()), literal));
      Optional.ofNullable(ladder.higherEntry(atom.constant()))
          .ifPresent(looser -> sat.addLemma(Literals.not(literal), looser.getValue()));
      ladder.put(atom.constant(), literal);
    }
    return literal;
  }

  /** Makes the literal imply that the atom has this value. */
  void define(ClauseWriter.Site site, Term atom, boolean value, int literal) {
    Linear excess = atom.linear();
    if (!atom.is(Kind.EQUALS)) {
      implyAtMostZero(site, literal, value ? excess : excess.negate().plus(Rational.ONE));
      return;
    }
    clausifier.defineZero(site, excess, value);
  }

  private void implyAtMostZero(ClauseWriter.Site site, int guard, Linear sum) {
    long limit = -sum.constant().longValue();
    Map<Integer, Long> gains = new LinkedHashMap<>();
    for (int i = 0; i < sum.size(); i++) {
      long then = sum.coefficient(i).multiply(sum.leaf(i).arg(1).constant()).longValue();
      long otherwise = sum.coefficient(i).multiply(sum.leaf(i).arg(2).constant()).longValue();
      int condition = clausifier.equivalent(sum.leaf(i).arg(0));
      boolean positive = Literals.isPositive(condition);
      limit -= positive ? otherwise : then;
      gains.merge(
          positive ? condition : Literals.not(condition),
          positive ? then - otherwise : otherwise - then,
          Long::sum);
    }
    gains.values().removeIf(gain -> gain == 0);
    IntArrayList literals = new IntArrayList();
    LongArrayList weights = new LongArrayList();
    for (Map.Entry<Integer, Long> gain : gains.entrySet()) {
      clausifier.writer.requireValue(site.item(), gain.getKey());
      literals.add(gain.getValue() > 0 ? gain.getKey() : Literals.not(gain.getKey()));
      weights.add(Math.abs(gain.getValue()));
      limit -= Math.min(gain.getValue(), 0);
    }
    if (theory == null) {
      theory = new CardinalityTheory(sat);
      sat.addTheory(theory);
    }
    theory.atMost(guard, literals.toIntArray(), weights.toLongArray(), limit);
  }
}
