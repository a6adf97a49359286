package dev.qed.quantifier.instantiate;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.model.Inhabitants;
import dev.qed.logic.model.Model;
import dev.qed.logic.model.Value;
import dev.qed.logic.sort.Sort;
import dev.qed.logic.walk.Subterms;
import dev.qed.quantifier.model.ArrayCompletion;
import dev.qed.quantifier.model.ModelChecker;
import dev.qed.quantifier.model.ModelCompletion;
import dev.qed.quantifier.model.Recursions;
import dev.qed.sat.FinalCheck;
import dev.qed.theory.CandidateModel;
import dev.qed.theory.TheoryHost;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the candidate model total, and finds instances that it breaks (Ge and de Moura 2009): first
 * among tuples of relevant terms, by evaluation, and then anywhere, by a solver. If there are none,
 * the model is checked against the whole formula.
 */
final class ModelGuidance {
  private static final int MAX_TUPLES = 300;
  private static final int MAX_INSTANCES = 4;
  private static final int MAX_SUSPECTS = 30;
  private static final long STEPS_BEFORE_SUSPECTS = 100_000;
  private static final long FIRST_TURN_STEPS = 20_000;

  /** After a turn, the rest of the search gets so many times its steps. */
  private static final int REST_FACTOR = 8;

  /**
   * Of more axioms, only those without triggers are looked at while triggers still find instances.
   */
  private static final int FEW_AXIOMS = 20;

  private static final long CHECK_STEPS = 100_000;

  /** After so many rounds in a row that brought no conflict, it is taken to wander for ever. */
  private static final int MAX_IDLE_ROUNDS = 60;

  private final TheoryHost host;
  private final Terms terms;
  private final TermIndex index;
  private final Generations generations;
  private final Agenda agenda;
  private final ModelChecker.Decider decider;
  private final Recursions recursions;
  private final Map<Sort, Term> anyTerms = new HashMap<>();
  private Term goal;
  private @Nullable Model accepted;
  private long nextTurnAt;
  private long suspectsAt;
  private int rounds;
  private int idleRounds;
  private int conflictsSeen;

  ModelGuidance(
      TheoryHost host,
      TermIndex index,
      Generations generations,
      Agenda agenda,
      ModelChecker.Decider decider) {
    this.host = host;
    this.index = index;
    this.generations = generations;
    this.agenda = agenda;
    this.decider = decider;
    terms = host.terms();
    goal = terms.truth(false);
    recursions = new Recursions(terms, decider);
  }

  void aimAt(Term formula) {
    goal = formula;
    suspectsAt = terms.budget().steps() + STEPS_BEFORE_SUSPECTS;
    accepted = null;
    rounds = 0;
    idleRounds = 0;
    nextTurnAt = terms.budget().steps() + FIRST_TURN_STEPS;
  }

  Optional<Model> model() {
    return Optional.ofNullable(accepted);
  }

  /** A term of the sort that stands for no value in particular. */
  Term anyTerm(Sort sort) {
    return anyTerms.computeIfAbsent(
        sort,
        key ->
            sort.isBasic() ? terms.constant(Inhabitants.first(sort)) : terms.variable("any", sort));
  }

  /** Whether it has had less than its share of the steps. */
  boolean isDue() {
    return terms.budget().steps() >= nextTurnAt;
  }

  /** Where this is the last resort, it takes the steps that it needs. */
  FinalCheck check(List<Axiom> axioms, CandidateModel candidate, boolean isLastResort) {
    idleRounds = host.conflicts() == conflictsSeen ? idleRounds + 1 : 0;
    conflictsSeen = host.conflicts();
    long start = terms.budget().steps();
    FinalCheck result =
        idleRounds > MAX_IDLE_ROUNDS
            ? FinalCheck.INCOMPLETE
            : round(axioms, candidate, isLastResort);
    nextTurnAt =
        terms.budget().steps() + FIRST_TURN_STEPS + REST_FACTOR * (terms.budget().steps() - start);
    return result;
  }

  private FinalCheck round(List<Axiom> active, CandidateModel candidate, boolean isLastResort) {
    rounds++;
    GroundTerms ground = new GroundTerms(host, index, generations, candidate, this::anyTerm);
    List<Term> formulas = active.stream().map(axiom -> axiom.formula).toList();
    Model model = candidate.model();
    if (goal.hasStructure()) {
      model = ArrayCompletion.of(terms, model, ground.indices(), goal, rounds);
    }
    model = ModelCompletion.of(terms, model, formulas, rounds);
    Set<Term> defining = recursions.define(formulas, model);
    List<Axiom> axioms =
        active.stream().filter(axiom -> !defining.contains(axiom.formula)).toList();
    Map<Axiom, List<List<Term>>> broken = new LinkedHashMap<>();
    for (Axiom axiom : axioms) {
      if (isLastResort || axiom.triggers.isEmpty() || axioms.size() <= FEW_AXIOMS) {
        broken.put(
            axiom,
            axiom.body.hasQuantifier()
                ? List.of()
                : brokenTuples(axiom, axiom.body, ground, model));
      }
    }
    if (add(broken)) {
      if (terms.budget().steps() >= suspectsAt) {
        addSuspects(broken.keySet(), ground, model);
      }
      return FinalCheck.CONTINUE;
    }
    ModelChecker checker = new ModelChecker(terms, model, decider);
    defining.forEach(checker::assume);
    long allowance = isLastResort ? CHECK_STEPS * (1 + rounds) * 4 : CHECK_STEPS;
    boolean allHold = broken.size() == axioms.size();
    for (Axiom axiom : broken.keySet()) {
      Optional<Optional<Model>> found =
          checker.tryCounterexample(axiom.formula.unsigned(), allowance);
      allHold &= found.isPresent() && found.get().isEmpty();
      found
          .flatMap(counterexample -> counterexample)
          .ifPresent(
              counterexample ->
                  broken.replace(
                      axiom,
                      List.of(
                          axiom.variables.stream()
                              .map(x -> ground.withValue(x.sort(), counterexample.value(x)))
                              .toList())));
    }
    if (allHold && checker.confirms(goal)) {
      accepted = model;
      return FinalCheck.DONE;
    }

    return add(broken) ? FinalCheck.CONTINUE : FinalCheck.INCOMPLETE;
  }

  private boolean add(Map<Axiom, List<List<Term>>> instances) {
    boolean added = false;
    for (Map.Entry<Axiom, List<List<Term>>> entry : instances.entrySet()) {
      for (List<Term> values : entry.getValue()) {
        added |= agenda.addNow(entry.getKey(), values, 1);
      }
    }
    return added;
  }

  /**
   * A body with a quantifier cannot be evaluated, and no solver is asked while other axioms are
   * broken. So that it is not starved, it gets the tuples that only its quantifiers could satisfy.
   */
  private void addSuspects(Set<Axiom> axioms, GroundTerms ground, Model model) {
    for (Axiom axiom : axioms) {
      if (axiom.body.hasQuantifier() && axiom.instances.size() <= MAX_SUSPECTS) {
        List<Term> plain = new ArrayList<>(Subterms.disjuncts(terms, axiom.body));
        plain.removeIf(Term::hasQuantifier);
        add(Map.of(axiom, brokenTuples(axiom, terms.or(plain), ground, model)));
      }
    }
  }

  /** Early tuples at which a part of the body, which has no quantifier, is false. */
  private List<List<Term>> brokenTuples(Axiom axiom, Term part, GroundTerms ground, Model model) {
    List<List<Term>> broken = new ArrayList<>();
    Evaluator evaluator = new Evaluator(terms, model);
    List<List<Term>> choices = new ArrayList<>();
    for (List<Term> domain : ground.domains(axiom)) {
      Set<Value> seen = new HashSet<>();
      choices.add(
          domain.stream()
              .filter(term -> !term.hasQuantifier() && seen.add(evaluator.value(term)))
              .limit(MAX_TUPLES)
              .toList());
    }
    int[] tried = {0};
    Tuples.forEach(
        choices.stream().mapToInt(List::size).toArray(),
        tuple -> {
          List<Term> values =
              IntStream.range(0, tuple.length).mapToObj(i -> choices.get(i).get(tuple[i])).toList();
          Instance known = axiom.instances.get(values);
          if ((known == null || !agenda.isInForce(known))
              && !evaluator
                  .at(axiom.variables, values.stream().map(evaluator::value).toList())
                  .holds(part)) {
            broken.add(values);
          }
          return ++tried[0] < MAX_TUPLES && broken.size() < MAX_INSTANCES;
        });
    return broken;
  }
}
