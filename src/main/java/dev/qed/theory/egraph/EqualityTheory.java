package dev.qed.theory.egraph;

import dev.qed.sat.Checkpoints;
import dev.qed.sat.Literals;
import dev.qed.sat.SatSolver;
import dev.qed.sat.Theory;
import dev.qed.sat.Trail;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Congruence closure inside the search. A Boolean node is tied to a literal: it joins the class of
 * true or of false when the literal is assigned, and implies the literal when it gets there first.
 */
public final class EqualityTheory implements Theory {
  private static final int NO_NODE = 0;

  /** Most searches end sooner, and would only pay for the counting. */
  private static final int CONFLICTS_BEFORE_LEMMAS = 100;

  private final SatSolver sat;
  private final Supplier<EqualityLemmas> newLemmas;
  private final Trail trail;
  private final CongruenceClosure closure;

  /** By variable: its node, and the sides if that is an equation. */
  private int[] nodes = {};

  private int[] sides = {};

  /** By node; {@link Literals#TRUE} for a node without a literal. */
  private int[] literals = {};

  private final Checkpoints checkpoints = new Checkpoints();

  private final IntArrayList decidedNodes = new IntArrayList();
  private final IntArrayList conflict = new IntArrayList();
  private int head;

  private boolean hasAssertions;

  private @Nullable EqualityLemmas lemmas;

  EqualityTheory(SatSolver sat, Supplier<EqualityLemmas> newLemmas) {
    this.sat = sat;
    this.newLemmas = newLemmas;
    trail = sat.trail();
    closure = new CongruenceClosure(sat.memory().budget(), this::merging);
  }

  CongruenceClosure closure() {
    return closure;
  }

  /** Whether there are nodes that take no part until the next {@link #propagate}. */
  public boolean hasNewNodes() {
    return closure.hasNewNodes();
  }

  /** At level 0, between searches: makes two nodes equal for good. */
  public void assertEqual(int left, int right) {
    assert trail.level() == 0;
    hasAssertions = true;
    closure.merge(left, right, Literals.TRUE);
  }

  void defineEquation(int literal, int left, int right) {
    tie(literal, closure.equation(left, right));
    sides[literal] = left;
    sides[literal + 1] = right;
    if (lemmas != null) {
      lemmas.noteEquation(literal, left, right);
    }
  }

  /** Of a Boolean node. */
  int literal(int node) {
    return literals[node];
  }

  /** Makes a fresh positive literal the value of a fresh Boolean node. */
  public void tie(int literal, int node) {
    assert Literals.isPositive(literal) && !trail.isAssigned(literal);
    nodes = IntArrays.grow(nodes, Literals.variable(literal) + 1);
    sides = IntArrays.grow(sides, literal + 2);
    literals = IntArrays.grow(literals, node + 1);
    nodes[Literals.variable(literal)] = node;
    literals[node] = literal;
  }

  private void merging(int a, int b, int reason) {

    if (closure.find(b) <= CongruenceClosure.FALSE) {
      int node = a;
      do {
        decidedNodes.add(node);
        node = closure.nextInClass(node);
      } while (node != a);
    }
  }

  @Override
  public boolean propagate() {
    if (lemmas != null) {
      lemmas.addWanted();
    } else if (sat.conflicts() >= CONFLICTS_BEFORE_LEMMAS) {
      beginLemmas();
    }
    if (hasAssertions || closure.hasNewNodes()) {
      hasAssertions = false;
      // What the new nodes join depends on the literals taken in so far.
      checkpoints.add(head - 1, closure.mark());
      if (!close()) {
        return false;
      }
    }
    while (head < trail.size()) {
      int literal = trail.literal(head++);
      int variable = Literals.variable(literal);
      if (variable >= nodes.length || nodes[variable] == NO_NODE) {
        continue;
      }
      int value = valueNode(literal);
      boolean joinsSides = Literals.isPositive(literal) && sides[literal] != sides[literal + 1];
      if (closure.find(nodes[variable]) == value && !joinsSides) {
        continue;
      }
      checkpoints.add(head - 1, closure.mark());
      closure.merge(nodes[variable], value, literal);
      if (joinsSides) {
        closure.merge(sides[literal], sides[literal + 1], literal);
      }
      if (!close()) {
        return false;
      }
    }
    return true;
  }

  private void beginLemmas() {
    lemmas = newLemmas.get();
    sat.memory().budget().poll(sides.length);
    for (int literal = 0; literal + 1 < sides.length; literal += 2) {
      if (sides[literal] != sides[literal + 1]) {
        lemmas.noteEquation(literal, sides[literal], sides[literal + 1]);
      }
    }
  }

  private @Nullable EqualityLemmas lemmasBefore(int position) {
    return lemmas == null ? null : lemmas.before(position);
  }

  private static int valueNode(int literal) {
    return Literals.isPositive(literal) ? CongruenceClosure.TRUE : CongruenceClosure.FALSE;
  }

  private boolean close() {
    decidedNodes.clear();
    conflict.clear();
    if (!closure.close(conflict, lemmasBefore(trail.size()))) {
      trail.newConflict().addAll(conflict);
      return false;
    }
    for (int i = 0; i < decidedNodes.size(); i++) {
      int node = decidedNodes.getInt(i);
      if (node >= literals.length || literals[node] == Literals.TRUE) {
        continue;
      }
      int literal =
          closure.find(node) == CongruenceClosure.TRUE
              ? literals[node]
              : Literals.not(literals[node]);
      if (trail.isFalse(literal)) {
        IntArrayList reasons = trail.newConflict();
        reasons.add(literal);
        explain(literal, reasons);
        return false;
      }
      if (!trail.isTrue(literal)) {
        trail.implyLazily(literal, this);
      }
    }
    return true;
  }

  @Override
  public void explain(int literal, IntArrayList reasons) {
    int before = trail.isTrue(literal) ? trail.position(literal) : trail.size();
    closure.explain(
        nodes[Literals.variable(literal)], valueNode(literal), reasons, lemmasBefore(before));
  }

  @Override
  public void backtrack(int trailSize) {
    head = Math.min(head, trailSize);
    checkpoints.backtrack(trailSize, closure::backtrack);
  }
}
