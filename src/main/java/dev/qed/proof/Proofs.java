package dev.qed.proof;

import dev.qed.budget.Budget;
import dev.qed.checker.Declared;
import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.Nodes;
import dev.qed.checker.Rule;
import dev.qed.checker.Step;
import dev.qed.number.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes proofs. The clause of an axiom is worked out by the checker's own rule, and that of a chain
 * by resolving, so a mistake in what is built on this yields no proof rather than a wrong one.
 */
public final class Proofs {
  private final Budget budget;
  private final Nodes nodes;
  private final Map<Step, Proof> axioms = new HashMap<>();

  /** By name: a binder over the parameters, around the body. */
  final Map<String, Node> definitions = new LinkedHashMap<>();

  private int made;

  // The state of one derivation, by literal. It is all cleared in between.
  private final IntArrayList trail = new IntArrayList();
  private boolean[] isTrue = {};
  private boolean[] isNeeded = {};

  public Proofs(Budget budget) {
    this.budget = budget;
    nodes =
        new Nodes(
            bytes -> {
              budget.poll(2);
              budget.charge(bytes);
            });
  }

  public Budget budget() {
    return budget;
  }

  public Nodes nodes() {
    return nodes;
  }

  /** The formula that a proof of a unit clause is about. */
  public Node formula(Proof unit) {
    return nodes.atom(unit.clause[0]);
  }

  public Proof assume(Node assertion) {
    return new Proof(made++, new int[] {assertion.holds()}, null, Proof.NO_PARTS, Proof.NO_PIVOTS);
  }

  public Proof axiom(Rule rule, Node... terms) {
    return axiom(rule, List.of(), List.of(terms));
  }

  public Proof axiom(Rule rule, int number, Node term) {
    return axiom(rule, List.of(Rational.of(number)), List.of(term));
  }

  public Proof axiom(Rule rule, List<Rational> numbers, List<Node> terms) {
    budget.poll(4L + terms.size());
    Step step = new Step(rule, numbers, terms);
    Proof proof = axioms.get(step);
    if (proof == null) {
      budget.charge(200 + 12L * terms.size());
      proof = new Proof(made++, step.clause(nodes), step, Proof.NO_PARTS, Proof.NO_PIVOTS);
      axioms.put(step, proof);
    }
    return proof;
  }

  /** That a quantifier which holds everywhere, or fails everywhere, does so at these values. */
  public Proof instance(Node quantifier, List<Node> values) {
    List<Node> terms = new ArrayList<>(values);
    terms.add(quantifier);
    Rule rule = quantifier.is(Form.FORALL) ? Rule.FORALL_ELIM : Rule.EXISTS_INTRO;
    return axiom(rule, List.of(Rational.of(values.size())), terms);
  }

  /** The formula that a literal says. If that is a negation, the step to it is added. */
  public Node stating(int literal, List<Proof> steps) {
    Node atom = nodes.atom(literal);
    if (literal == atom.holds()) {
      return atom;
    }
    Node negation = nodes.apply(Form.NOT, atom);
    steps.add(axiom(Rule.NOT_INTRO, negation));
    return negation;
  }

  /** The axioms that say what a term is, where a solver takes it for a constant or a function. */
  public List<Proof> meaning(Node term) {
    return switch (term.form()) {
      case ITE -> List.of(axiom(Rule.ITE_THEN, term), axiom(Rule.ITE_ELSE, term));
      case DIV -> onArguments(term, Rule.DIV_LOW, Rule.DIV_HIGH);
      case TO_INT -> onArguments(term, Rule.TO_INT_LOW, Rule.TO_INT_HIGH);
      default -> List.of();
    };
  }

  private List<Proof> onArguments(Node term, Rule low, Rule high) {
    return List.of(axiom(low, List.of(), term.args()), axiom(high, List.of(), term.args()));
  }

  /** Has the proof begin by defining a function that the script has not. */
  public void define(Declared function, Node.Binder parameters) {
    definitions.put(
        function.name(),
        nodes.bind(Form.CASE, parameters, Objects.requireNonNull(function.definition())));
  }

  /** Whether a clause has a literal and its complement. It then needs no proof, and has none. */
  public static boolean isTautology(int[] clause) {
    if (clause.length < 3) {
      return clause.length == 2 && clause[0] == (clause[1] ^ 1);
    }
    int[] sorted = clause.clone();
    Arrays.sort(sorted);
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] == (sorted[i - 1] ^ 1)) {
        return true;
      }
    }
    return false;
  }

  /** That a formula holds, from premises that need nothing else. */
  public Proof derive(Node formula, List<Proof> premises) {
    return derive(new int[] {formula.holds()}, premises);
  }

  /** As {@link #tryToDerive}, where the premises must be enough. */
  public Proof derive(int[] goal, List<Proof> premises) {
    Proof proof = tryToDerive(goal, premises);
    if (proof == null) {
      throw new Unproved("a step of the proof does not follow from its premises");
    }
    return proof;
  }

  /**
   * A proof of the goal or of a part of it, if unit propagation on the premises refutes its
   * negation. It takes one pass if they come in the order in which they propagate.
   */
  public @Nullable Proof tryToDerive(int[] goal, List<Proof> premises) {
    if (isTrue.length < 2 * nodes.size()) {
      isTrue = new boolean[4 * nodes.size()];
      isNeeded = new boolean[4 * nodes.size()];
    }
    try {
      for (int literal : goal) {
        assert !isTrue[literal] : "a tautology";
        assign(literal ^ 1);
      }
      List<Proof> reasons = new ArrayList<>();
      Proof conflict = propagate(premises, reasons);
      return conflict == null ? null : resolve(conflict, reasons);
    } finally {
      for (int i = 0; i < trail.size(); i++) {
        isTrue[trail.getInt(i)] = false;
        isNeeded[trail.getInt(i)] = false;
      }
      trail.clear();
    }
  }

  private void assign(int literal) {
    if (!isTrue[literal]) {
      isTrue[literal] = true;
      trail.add(literal);
    }
  }

  private @Nullable Proof propagate(List<Proof> premises, List<Proof> reasons) {
    for (int before = -1; before < trail.size(); ) {
      before = trail.size();
      for (Proof premise : premises) {
        budget.poll(1 + premise.clause.length / 8);
        int open = 0;
        int last = 0;
        for (int i = 0; i < premise.clause.length && open < 2; i++) {
          if (!isTrue[premise.clause[i] ^ 1]) {
            last = premise.clause[i];
            open += isTrue[last] ? 2 : 1;
          }
        }
        if (open == 0) {
          return premise;
        }
        if (open == 1) {
          assign(last);
          reasons.add(premise);
        }
      }
    }
    return null;
  }

  /** The reasons are those of the last literals of the trail. */
  private Proof resolve(Proof conflict, List<Proof> reasons) {
    List<Proof> parts = new ArrayList<>(List.of(conflict));
    IntArrayList pivots = new IntArrayList();
    int assumed = trail.size() - reasons.size();
    need(conflict);
    for (int i = reasons.size() - 1; i >= 0; i--) {
      int literal = trail.getInt(assumed + i);
      if (isNeeded[literal]) {
        parts.add(reasons.get(i));
        pivots.add(literal);
        need(reasons.get(i));
      }
    }
    if (pivots.isEmpty()) {
      return conflict;
    }
    IntArrayList clause = new IntArrayList();
    for (int i = 0; i < assumed; i++) {
      if (isNeeded[trail.getInt(i)]) {
        clause.add(trail.getInt(i) ^ 1);
      }
    }
    budget.charge(120 + 8L * parts.size() + 4L * clause.size());
    return new Proof(
        made++, clause.toIntArray(), null, parts.toArray(Proof.NO_PARTS), pivots.toIntArray());
  }

  private void need(Proof premise) {
    for (int literal : premise.clause) {
      isNeeded[literal ^ 1] |= isTrue[literal ^ 1];
    }
  }
}
