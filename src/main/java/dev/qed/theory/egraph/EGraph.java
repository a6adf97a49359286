package dev.qed.theory.egraph;

import dev.qed.budget.MemoryAccount;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.walk.TermNumbers;
import dev.qed.sat.SatSolver;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The terms that the closure knows, and their classes under the current assignment. A node is a
 * number; a class is named by the node that labels it. Nodes may be made at any level and stay for
 * good, but take part in congruences only once the search has propagated again.
 */
public final class EGraph {
  public static final int NONE = CongruenceClosure.NONE;

  private static final int BYTES_PER_NODE = 160;

  private final MemoryAccount memory;
  private final EqualityTheory theory;
  private final CongruenceClosure closure;
  private final TermNumbers nodes = new TermNumbers();
  private final Map<FunctionSymbol, Integer> functions = new HashMap<>();
  private @Nullable Term[] terms = new Term[16];
  private int termCount;

  public EGraph(Terms store, SatSolver sat) {
    memory = sat.memory();
    theory = new EqualityTheory(sat, () -> new EqualityLemmas(store, sat, this));
    closure = theory.closure();
    file(store.truth(true), CongruenceClosure.TRUE);
    file(store.truth(false), CongruenceClosure.FALSE);
  }

  /** What the search runs. */
  public EqualityTheory theory() {
    return theory;
  }

  /** A node for a term that is not looked into. No two values can be merged. */
  public int addConstant(Term term, boolean isValue) {
    return file(term, isValue ? closure.value() : closure.constant());
  }

  public int addApplication(Term term, int[] args) {
    return file(term, closure.application(functionId(term.function()), args));
  }

  /** Makes a fresh positive literal mean that two nodes are equal. */
  public void addEquation(int literal, int left, int right) {
    memory.charge(BYTES_PER_NODE);
    theory.defineEquation(literal, left, right);
  }

  private int file(Term term, int node) {
    memory.charge(BYTES_PER_NODE);
    if (node >= terms.length) {
      terms = Arrays.copyOf(terms, 2 * node);
    }
    terms[node] = term;
    nodes.put(term, node);
    termCount++;
    return node;
  }

  /** Functions are numbered from 0, as they are met. */
  public int functionId(FunctionSymbol function) {
    return functions.computeIfAbsent(function, key -> functions.size());
  }

  /** One more than the last node. */
  public int size() {
    return closure.size();
  }

  int termCount() {
    return termCount;
  }

  /** The node of a term, or {@link #NONE}. */
  public int node(Term term) {
    return nodes.get(term);
  }

  /** False for the node of an equation, which is only ever in a class with Bool terms. */
  public boolean hasTerm(int node) {
    return node < terms.length && terms[node] != null;
  }

  public Term term(int node) {
    return Objects.requireNonNull(terms[node]);
  }

  public int classOf(int node) {
    return closure.find(node);
  }

  /** Of a term that has a node. */
  public int classOf(Term term) {
    return closure.find(nodes.get(term));
  }

  /** The members of a class form a ring. */
  public int nextInClass(int node) {
    return closure.nextInClass(node);
  }

  /** The {@link #functionId} of an application; negative for any other node. */
  public int function(int node) {
    return closure.function(node);
  }

  /** The nodes of the arguments. Not to be changed. */
  public int[] arguments(int node) {
    return closure.arguments(node);
  }

  /** Whether a class has a numeral, a truth value or another constant that equals no other. */
  public boolean hasValue(int label) {
    return closure.isValue(label);
  }

  /** Some application of the function to members of these classes, or {@link #NONE}. */
  public int lookUp(int function, int... labels) {
    return closure.lookUp(function, labels);
  }

  /** Whether two nodes are known to differ, by their values or by a false equation. */
  public boolean areApart(int a, int b) {
    return closure.areApart(a, b);
  }
}
