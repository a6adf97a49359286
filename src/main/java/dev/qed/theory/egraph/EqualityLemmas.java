package dev.qed.theory.egraph;

import dev.qed.logic.Terms;
import dev.qed.number.Longs;
import dev.qed.sat.Literals;
import dev.qed.sat.SatSolver;
import dev.qed.sat.Trail;
import dev.qed.theory.Shortcuts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;

/**
 * Gives the search clauses, and the equations that they need, for the steps of the closure that its
 * conflicts keep using: congruences (de Moura and Bjørner's dynamic Ackermann reduction) and
 * {@linkplain Shortcuts transitivity}. What is learned can then speak of the result of a step, and
 * not only of one way to it.
 */
final class EqualityLemmas {
  private static final int USES_BEFORE_LEMMA = 10;
  private static final int MAX_COUNTED_PAIRS = 1 << 17;
  private static final int NODES_PER_LEMMA = 2;

  private final Terms terms;
  private final SatSolver sat;
  private final EGraph egraph;
  private final Shortcuts shortcuts;

  /** By a pair of nodes: the literal that says they are equal. */
  private final Long2IntOpenHashMap equations = new Long2IntOpenHashMap();

  private final Long2IntOpenHashMap uses = new Long2IntOpenHashMap();
  private final LongSet reduced = new LongOpenHashSet();
  private final LongArrayList wanted = new LongArrayList();
  private int before;

  EqualityLemmas(Terms terms, SatSolver sat, EGraph egraph) {
    this.terms = terms;
    this.sat = sat;
    this.egraph = egraph;
    shortcuts =
        new Shortcuts(sat, (from, first, second, to) -> Shortcuts.link(equation(from, to), false));
    equations.defaultReturnValue(Literals.NONE);
  }

  /** Told of each equation that it has not made itself. */
  void noteEquation(int literal, int a, int b) {
    if (equations.putIfAbsent(Longs.unorderedPair(a, b), literal) == Literals.NONE) {
      shortcuts.noteAtom(a, b);
    }
  }

  /** The next explanation may use the literals before this position of the trail. */
  EqualityLemmas before(int position) {
    before = position;
    return this;
  }

  /**
   * A literal that the explanation may use for the equality of two nodes, or {@link Literals#NONE}.
   */
  int trueEquation(int a, int b) {
    int literal = equations.get(Longs.unorderedPair(a, b));
    Trail trail = sat.trail();
    return literal != Literals.NONE && trail.isTrue(literal) && trail.position(literal) < before
        ? literal
        : Literals.NONE;
  }

  void beginChain(int node) {
    shortcuts.begin(node, before);
  }

  void extendChain(int literal, int node) {
    shortcuts.extend(Shortcuts.link(literal, false), node);
  }

  void endChain(IntArrayList reasons) {
    shortcuts.end(reasons);
  }

  void noteCongruence(int a, int b) {
    if (reduced.size() < egraph.termCount() / NODES_PER_LEMMA
        && uses.addTo(Longs.unorderedPair(a, b), 1) == USES_BEFORE_LEMMA
        && reduced.add(Longs.unorderedPair(a, b))) {
      wanted.add(Longs.unorderedPair(a, b));
    }
  }

  /** Adds the lemmas that explanations have asked for. */
  void addWanted() {
    shortcuts.addLemmas();
    for (int i = 0; i < wanted.size(); i++) {
      addCongruence((int) (wanted.getLong(i) >> Integer.SIZE), (int) wanted.getLong(i));
    }
    wanted.clear();
    if (uses.size() > MAX_COUNTED_PAIRS) {
      uses.clear();
    }
  }

  private void addCongruence(int a, int b) {
    int[] left = egraph.arguments(a);
    int[] right = egraph.arguments(b);
    for (int i = 0; i < left.length; i++) {
      // Where an argument is a value, the search has atoms to learn with already.
      if (left[i] != right[i]
          && (isFormula(left[i]) || egraph.hasValue(left[i]) || egraph.hasValue(right[i]))) {
        return;
      }
    }
    IntArrayList clause = new IntArrayList();
    for (int i = 0; i < left.length; i++) {
      if (left[i] != right[i]) {
        clause.add(Literals.not(equation(left[i], right[i])));
      }
    }
    if (isFormula(a)) {
      addImplication(clause, egraph.theory().literal(a), egraph.theory().literal(b));
      addImplication(clause, egraph.theory().literal(b), egraph.theory().literal(a));
    } else {
      addImplication(clause, Literals.TRUE, equation(a, b));
    }
  }

  private boolean isFormula(int node) {
    return egraph.term(node).sort().isBool();
  }

  private void addImplication(IntArrayList unless, int premise, int conclusion) {
    IntArrayList clause = new IntArrayList(unless);
    clause.add(Literals.not(premise));
    clause.add(conclusion);
    sat.addLemma(clause.toIntArray());
  }

  /** A new one concerns the closure alone: no model has to agree with it where it is false. */
  private int equation(int a, int b) {
    int literal = equations.get(Longs.unorderedPair(a, b));
    if (literal == Literals.NONE) {
      literal = sat.newLiteral();
      if (sat.keepsProof()) {
        sat.name(literal, terms.same(egraph.term(a), egraph.term(b)));
      }
      equations.put(Longs.unorderedPair(a, b), literal);
      egraph.addEquation(literal, a, b);
    }
    return literal;
  }
}
