package dev.qed.horn.preprocess;

import dev.qed.horn.graph.ClauseGraph;
import dev.qed.horn.graph.DerivedFact;
import dev.qed.horn.graph.Implication;
import dev.qed.horn.graph.Relation;
import dev.qed.horn.graph.RelationUse;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.smt.Solver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Eliminates relations by resolution, where that leaves about as many clauses, of about the size.
 */
final class Inliner {
  /** A relation, with the implications that it stood in when it was eliminated. */
  record Inlined(Relation relation, List<Implication> into, List<Implication> from) {}

  private static final int SPARE_IMPLICATIONS = 2;
  private static final int MAX_PREMISES = 6;
  private static final int SIZE_GROWTH = 3;
  private static final int SPARE_SIZE = 2000;
  private static final long FEASIBILITY_STEPS = 20_000;

  private final Terms terms;
  private final Set<Implication> implications = new LinkedHashSet<>();
  private final Map<Relation, Set<Implication>> occurrences = new HashMap<>();
  private final List<Inlined> log;
  private long size;

  private Inliner(Terms terms, List<Inlined> log) {
    this.terms = terms;
    this.log = log;
  }

  /** Adds to the log what it eliminates. */
  static ClauseGraph inline(Terms terms, ClauseGraph graph, List<Inlined> log) {
    Inliner inliner = new Inliner(terms, log);
    graph.implications().forEach(inliner::add);
    long maxSize = SIZE_GROWTH * inliner.size + SPARE_SIZE;
    // One relation of each cycle must stay, and invariants are easier to find in few parameters.
    List<Relation> left = new ArrayList<>(graph.relations());
    left.remove(graph.goal());
    left.sort(Comparator.comparingInt(relation -> -relation.arity()));
    boolean changed = true;
    while (changed) {
      changed = left.removeIf(relation -> inliner.eliminate(relation, maxSize));
    }
    return new ClauseGraph(graph.goal(), inliner.implications);
  }

  private void add(Implication implication) {
    implications.add(implication);
    size += implication.size();
    implication.uses().forEach(use -> occurrences(use.relation()).add(implication));
  }

  private void remove(Implication implication) {
    implications.remove(implication);
    size -= implication.size();
    implication.uses().forEach(use -> occurrences(use.relation()).remove(implication));
  }

  private Set<Implication> occurrences(Relation relation) {
    return occurrences.computeIfAbsent(relation, key -> new LinkedHashSet<>());
  }

  private boolean eliminate(Relation relation, long maxSize) {
    List<Implication> old = List.copyOf(occurrences(relation));
    terms.budget().poll(1L + old.size());
    List<Implication> into =
        old.stream().filter(c -> c.head().relation().equals(relation)).toList();
    List<Implication> from =
        old.stream().filter(c -> !c.head().relation().equals(relation)).toList();
    if (into.stream().anyMatch(Implication::isRecursive)) {
      return false;
    }
    long room = maxSize - size + old.stream().mapToLong(Implication::size).sum();
    int maxPremises =
        Math.max(MAX_PREMISES, old.stream().mapToInt(c -> c.premises().size()).max().orElse(0));
    List<Implication> resolvents = new ArrayList<>();
    Deque<Implication> pending = new ArrayDeque<>(from);
    while (!pending.isEmpty()) {
      Implication outer = pending.pop();
      int index = outer.premises().stream().map(RelationUse::relation).toList().indexOf(relation);
      if (index < 0) {
        resolvents.add(outer);
        room -= outer.size();
      } else {
        into.forEach(
            inner -> resolve(outer, index, inner, into.size() > 1).ifPresent(pending::push));
      }
      if (room < (index < 0 ? 0 : outer.size())
          || outer.premises().size() > maxPremises
          || resolvents.size() > old.size() + SPARE_IMPLICATIONS) {
        return false;
      }
    }
    old.forEach(this::remove);
    Collections.reverse(resolvents);
    resolvents.forEach(this::add);
    log.add(new Inlined(relation, into, from));
    return true;
  }

  /** Empty if the resolvent is found to say nothing. */
  private Optional<Implication> resolve(
      Implication outer, int index, Implication definition, boolean isOneOfSeveral) {
    RelationUse call = outer.premises().get(index);
    if (definition.head().equalTo(terms, constantsOnly(call, definition.head())).isFalse()) {
      return Optional.empty();
    }
    Implication inner = definition.renamed(terms);
    List<RelationUse> premises = new ArrayList<>(outer.premises());
    premises.remove(index);
    premises.addAll(index, inner.premises());
    Term link = inner.head().equalTo(terms, call.arguments());
    Implication resolvent =
        new Implication(
            terms,
            premises,
            terms.and(outer.constraint(), inner.constraint(), link),
            outer.head(),
            (model, facts) -> {
              List<DerivedFact> outerFacts = new ArrayList<>(facts);
              List<DerivedFact> innerFacts =
                  outerFacts.subList(index, index + inner.premises().size());
              DerivedFact called = inner.derive(model, List.copyOf(innerFacts));
              innerFacts.clear();
              outerFacts.add(index, called);
              return outer.derive(model, outerFacts);
            });
    return Optional.ofNullable(Substitutions.simplify(terms, resolvent))
        .filter(simple -> !isOneOfSeveral || mayHold(simple.constraint()));
  }

  /** The arguments of the call where they hold no variable, and elsewhere those of the head. */
  private static List<Term> constantsOnly(RelationUse call, RelationUse head) {
    List<Term> arguments = new ArrayList<>(head.arguments());
    for (int i = 0; i < arguments.size(); i++) {
      if (call.arguments().get(i).variableMask() == 0) {
        arguments.set(i, call.arguments().get(i));
      }
    }
    return arguments;
  }

  private boolean mayHold(Term constraint) {
    if (constraint.isTrue() || constraint.isLiteral() || constraint.hasNonlinear()) {
      return true;
    }
    try (Solver solver = new Solver(terms)) {
      Supplier<Boolean> check =
          () -> {
            solver.add(constraint);
            return solver.check();
          };
      return terms.budget().attempt(FEASIBILITY_STEPS, check).orElse(true);
    }
  }
}
