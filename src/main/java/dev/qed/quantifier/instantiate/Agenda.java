package dev.qed.quantifier.instantiate;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Constructor;
import dev.qed.logic.sort.Datatype;
import dev.qed.logic.walk.Substitution;
import dev.qed.proof.Justification;
import dev.qed.sat.Literals;
import dev.qed.theory.Lemma;
import dev.qed.theory.TheoryHost;
import dev.qed.theory.egraph.EGraph;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The instances that have been found and wait to be added, the cheapest first. An instance costs
 * its generation, and more if its axiom has had many, so a matching loop cannot starve the other
 * axioms.
 */
final class Agenda {
  /** So few instances are added at a time, as the search may soon rule the rest out. */
  private static final int BATCH = 30;

  /** Each round reads all that wait, so a batch has one more for so many of those. */
  private static final int WAITING_PER_EXTRA = 100;

  /** An axiom's instances cost one more from so many on, and again at each doubling. */
  private static final int CROWD = 8;

  private static final int BYTES_PER_INSTANCE = 200;

  private final TheoryHost host;
  private final Terms terms;
  private final Generations generations;
  private final List<Instance> waiting = new ArrayList<>();

  /** By axiom, for this round: the classes of the terms of the instances that are in force. */
  private final Map<Axiom, LongSet> covered = new HashMap<>();

  Agenda(TheoryHost host, Generations generations) {
    this.host = host;
    this.generations = generations;
    terms = host.terms();
  }

  /** Notes an instance that these nodes call for; false if it is in force or waiting already. */
  boolean offer(Axiom axiom, List<Term> values, int[] matched, int weight) {
    Instance instance = axiom.instances.get(values);
    if (instance == null) {
      host.memory().charge(BYTES_PER_INSTANCE + 8L * (values.size() + matched.length));
      instance = new Instance(axiom, values);
      axiom.instances.put(values, instance);
    } else if (isInForce(instance)) {
      return false;
    }
    int generation = axiom.generation;
    for (int node : matched) {
      generation = Math.max(generation, generations.ofNode(node));
    }
    generation += 1 + weight;
    boolean isNew = !instance.isWaiting;
    if (isNew || generation < instance.generation || !isCalledFor(instance)) {
      instance.matched = matched;
      instance.generation = generation;
    }
    if (isNew) {
      instance.isWaiting = true;
      waiting.add(instance);
    }
    return isNew;
  }

  boolean isInForce(Instance instance) {
    return instance.lemma != null && host.isInForce(instance.lemma);
  }

  private boolean isCalledFor(Instance instance) {
    for (int node : instance.matched) {
      if (!host.isRelevant(node)) {
        return false;
      }
    }
    return host.isNeeded(instance.axiom.formula);
  }

  /** Adds the cheapest instances within the limit, and those in conflict; false if it adds none. */
  boolean addCheapest(int limit) {
    covered.clear();
    terms.budget().poll(waiting.size());
    waiting.removeIf(
        instance -> {
          instance.isWaiting = isCalledFor(instance) && !isInForce(instance);
          instance.cost = cost(instance);
          return !instance.isWaiting;
        });
    waiting.sort(Comparator.comparingInt(instance -> instance.cost));
    int added = 0;
    int batch = BATCH + waiting.size() / WAITING_PER_EXTRA;
    int most = limit;
    for (int i = 0; i < waiting.size() && waiting.get(i).cost <= most && added < batch; i++) {
      Instance instance = waiting.get(i);
      if (cost(instance) > instance.cost && added > 0) {
        continue;
      }
      instance.isWaiting = false;
      if (!isCovered(instance) && add(instance)) {
        added++;
        most = instance.cost;
      }
    }
    added += addConflicts();
    waiting.removeIf(instance -> !instance.isWaiting);
    return added > 0;
  }

  /**
   * Adds those of the rest that are false already, whatever they cost. Each is looked at when it
   * has been passed over once, twice, four times and so on. Holding the cheap ones back for these
   * proves less.
   */
  private int addConflicts() {
    int added = 0;
    for (Instance instance : waiting) {
      if (instance.isWaiting
          && Integer.bitCount(++instance.passedOver) == 1
          && ConflictCheck.isFalse(host, instance)
          && !isCovered(instance)
          && add(instance)) {
        instance.isWaiting = false;
        added++;
      }
    }
    return added;
  }

  private static int cost(Instance instance) {
    int crowding = Integer.SIZE - Integer.numberOfLeadingZeros(instance.axiom.used / CROWD);
    return instance.generation + crowding;
  }

  /**
   * Whether an instance in force has equal terms. If not, this one is taken to be in force next.
   */
  private boolean isCovered(Instance instance) {
    LongSet prints = covered.get(instance.axiom);
    if (prints == null) {
      prints = new LongOpenHashSet();
      covered.put(instance.axiom, prints);
      terms.budget().poll(instance.axiom.instances.size());
      for (Instance other : instance.axiom.instances.values()) {
        if (isInForce(other)) {
          prints.add(print(other));
        }
      }
    }
    return !prints.add(print(instance));
  }

  private long print(Instance instance) {
    long print = 0;
    for (Term value : instance.values) {
      int node = host.egraph().node(value);
      print =
          HashCommon.mix(print + 1)
              + (node == EGraph.NONE ? ~value.id() : host.egraph().classOf(node));
    }
    return print;
  }

  /** Adds an instance at once, for as long as its axiom and the nodes of its terms are needed. */
  boolean addNow(Axiom axiom, List<Term> values, int weight) {
    int[] nodes =
        values.stream()
            .mapToInt(host.egraph()::node)
            .filter(node -> node != EGraph.NONE && generations.knows(node) && host.isRelevant(node))
            .toArray();
    offer(axiom, values, nodes, weight);
    return add(Objects.requireNonNull(axiom.instances.get(values)));
  }

  private boolean add(Instance instance) {
    Axiom axiom = instance.axiom;
    if (instance.lemma == null) {

      instance.lemma =
          terms.implies(
              axiom.formula,
              Substitution.of(terms, axiom.variables, instance.values).apply(axiom.body));
      axiom.used++;
    }
    List<Term> arguments = new ArrayList<>(List.of(axiom.formula.unsigned()));
    arguments.addAll(instance.values);
    List<Term> guards = new ArrayList<>(List.of(axiom.formula));
    for (int node : instance.matched) {
      guards.add(host.egraph().term(node));
    }
    boolean isNew = host.add(new Lemma(Justification.INSTANCE, arguments, instance.lemma, guards));
    generations.stamp(instance.generation);
    instance.values.forEach(value -> preferBaseCase(value, axiom));
    return isNew;
  }

  /**
   * Left to itself, the search would take a list to be longer at each unfolding, and find no model.
   */
  private void preferBaseCase(Term value, Axiom axiom) {
    if (value.sort() instanceof Datatype datatype && datatype.isRecursive()) {
      for (Constructor constructor : datatype.constructors()) {
        Term test = terms.apply(constructor.tester(), value);
        int literal =
            test.isAtom() && !test.isTruthValue() ? host.knownLiteral(test) : Literals.NONE;
        if (literal != Literals.NONE && !host.trail().isAssigned(literal)) {
          host.split(terms.signed(test, constructor.equals(datatype.simplest())), axiom.formula);
        }
      }
    }
  }
}
