package dev.qed.quantifier.instantiate;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Model;
import dev.qed.quantifier.model.ModelChecker;
import dev.qed.sat.FinalCheck;
import dev.qed.theory.CandidateModel;
import dev.qed.theory.Lemma;
import dev.qed.theory.TermTheory;
import dev.qed.theory.TheoryHost;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The theory of universal quantifiers. Each final check is a round of matching that adds the
 * cheapest instances. Only the cheapest of all come before the other theories have agreed on a
 * model, so those get their say between generations. When triggers have nothing left, and for a
 * share of the steps before that, instances come from {@link ModelGuidance}.
 */
public final class Instantiator implements TermTheory {
  /** One trigger may find so many new instances in a round, and then goes on in the next. */
  private static final int MAX_MATCHES = 2000;

  /** Beyond this, an instance is taken to come from a loop without end. */
  private static final int MAX_COST = 300;

  /** The same for a verifier that waits without a time limit to hear which assertion may fail. */
  private static final int MAX_PATTERN_COST = 40;

  /** Instances up to this cost come before the other theories have agreed. */
  private static final int EAGER_COST = 2;

  /** Induction repeats the goal, and most goals need none. */
  private static final long STEPS_BEFORE_INDUCTION = 300_000;

  private static final String INDUCTION = "least counterexample";
  private static final String SIMPLIFICATION = "simplified axiom";

  private final TheoryHost host;
  private final Terms terms;
  private final Generations generations;
  private final TermIndex index;
  private final Agenda agenda;
  private final ModelGuidance guidance;
  private final StructuralInduction induction;
  private final UnaryOperator<Term> eliminator;

  /** By place in {@link TheoryHost#quantifiers}: empty for one that a lemma has replaced. */
  private final Int2ObjectMap<Optional<Axiom>> axioms = new Int2ObjectOpenHashMap<>();

  private final List<Axiom> active = new ArrayList<>();
  private boolean patternsOnly;

  /** The formula of this search, until induction has been tried on it. */
  private @Nullable Term forInduction;

  private long inductionAt;

  /**
   * The decider gets the formulas that are left once a model is put into an axiom. The eliminator
   * gets each axiom without triggers, and gives an equivalent formula, with no quantifier if it
   * can.
   */
  public Instantiator(
      TheoryHost host, ModelChecker.Decider decider, UnaryOperator<Term> eliminator) {
    this.eliminator = eliminator;
    this.host = host;
    terms = host.terms();
    generations = new Generations(host);
    index = new TermIndex(host);
    agenda = new Agenda(host, generations);
    induction = new StructuralInduction(terms);
    guidance = new ModelGuidance(host, index, generations, agenda, decider);
  }

  /**
   * Says what the next search is about: a model is accepted only if this formula holds in it. With
   * {@code patternsOnly} no model is sought, and the search ends once the triggers have nothing
   * left.
   */
  public void aimAt(Term formula, boolean patternsOnly) {
    this.patternsOnly = patternsOnly;
    guidance.aimAt(formula);
    forInduction = patternsOnly || host.keepsProof() ? null : formula;
    inductionAt = terms.budget().steps() + STEPS_BEFORE_INDUCTION;
  }

  /** After a search that ended satisfied: the model that was checked, if any axiom was needed. */
  public Optional<Model> model() {
    return active.isEmpty() ? Optional.empty() : guidance.model();
  }

  @Override
  public boolean alwaysEnds() {
    return false;
  }

  @Override
  public void register(Term term, int node) {
    index.register(term, node);
  }

  @Override
  public FinalCheck finalCheck() {
    generations.stamp(0);
    if (findActive()) {
      return FinalCheck.CONTINUE;
    }
    if (active.isEmpty()) {
      return FinalCheck.DONE;
    }
    if (terms.budget().steps() >= inductionAt && addInduction()) {
      return FinalCheck.CONTINUE;
    }
    match(null);
    return FinalCheck.continueIf(agenda.addCheapest(EAGER_COST));
  }

  @Override
  public FinalCheck checkModel(CandidateModel model) {
    if (active.isEmpty()) {
      return FinalCheck.DONE;
    }
    FinalCheck guided =
        !patternsOnly && guidance.isDue() ? guide(model, false) : FinalCheck.INCOMPLETE;
    if (guided != FinalCheck.INCOMPLETE) {
      return guided;
    }
    int limit = patternsOnly ? MAX_PATTERN_COST : MAX_COST;
    if (agenda.addCheapest(limit)) {
      return FinalCheck.CONTINUE;
    }
    match(model);
    if (agenda.addCheapest(limit)) {
      return FinalCheck.CONTINUE;
    }
    FinalCheck last = patternsOnly ? FinalCheck.INCOMPLETE : guide(model, true);
    return last == FinalCheck.INCOMPLETE && addInduction() ? FinalCheck.CONTINUE : last;
  }

  private FinalCheck guide(CandidateModel model, boolean isLastResort) {
    return guidance.check(
        active.stream().filter(axiom -> !induction.brought(axiom)).toList(), model, isLastResort);
  }

  private boolean addInduction() {
    List<Term> lemmas = forInduction == null ? List.of() : induction.lemmas(forInduction);
    forInduction = null;
    lemmas.forEach(lemma -> host.add(new Lemma(INDUCTION, List.of(), lemma, List.of())));
    generations.stamp(0);
    return !lemmas.isEmpty();
  }

  /** Lists the axioms that the assignment needs; true if a new one has brought lemmas or nodes. */
  private boolean findActive() {
    active.clear();
    int nodes = host.egraph().size();
    boolean replaced = false;
    int count = host.quantifiers().size();
    terms.budget().poll(count);
    for (int i = 0; i < count; i++) {
      Term formula = terms.not(host.quantifiers().get(i));
      if (!host.isNeeded(formula)) {
        continue;
      }
      if (!axioms.containsKey(i)) {
        axioms.put(i, adopt(formula, generations.ofQuantifier(i)));
        generations.stamp(generations.ofQuantifier(i));
        replaced |= axioms.get(i).isEmpty();
      }
      axioms.get(i).ifPresent(active::add);
    }
    return replaced || host.egraph().size() > nodes;
  }

  private Optional<Axiom> adopt(Term formula, int generation) {
    Term simplified = host.keepsProof() ? formula : new AxiomSimplifier(terms).simplify(formula);
    if (replace(formula, simplified)) {
      return Optional.empty();
    }
    Axiom axiom = new Axiom(formula, terms.not(formula.unsigned().arg(0)), generation);
    TriggerChoice triggers = new TriggerChoice(terms, axiom);
    List<TriggerChoice.Choice> choices = triggers.choose();
    if (choices.isEmpty() && !host.keepsProof() && replace(formula, eliminator.apply(formula))) {
      return Optional.empty();
    }
    for (TriggerChoice.Choice choice : choices) {
      axiom.triggers.add(
          new Trigger(choice.patterns(), choice.weight(), triggers.isOpen(), host, index));
    }
    return Optional.of(axiom);
  }

  private boolean replace(Term formula, Term equivalent) {
    if (!equivalent.equals(formula)) {
      host.add(
          new Lemma(
              SIMPLIFICATION, List.of(), terms.implies(formula, equivalent), List.of(formula)));
    }
    return !equivalent.equals(formula);
  }

  /** One round. With a model it matches everything, and else only what has changed. */
  private void match(@Nullable CandidateModel model) {
    index.refresh(model);
    for (Axiom axiom : active) {
      boolean onlyChanges = model == null && axiom.matchedIn == index.round() - 1;
      boolean finished = true;
      for (Trigger trigger : axiom.triggers) {
        for (Trigger.Program program :
            onlyChanges ? trigger.programs : trigger.programs.subList(0, 1)) {
          int function = program.steps().get(0).function();
          IntArrayList starts =
              onlyChanges ? index.changed(function, program.depth()) : index.visible(function);
          finished &= starts.isEmpty() || match(axiom, trigger, program, starts);
        }
      }
      axiom.matchedIn = finished ? index.round() : -1;
    }
  }

  private boolean match(
      Axiom axiom, Trigger trigger, Trigger.Program program, IntArrayList starts) {
    int[] found = {0};
    Matcher.Sink sink =
        (values, matched) ->
            !agenda.offer(axiom, values, matched, trigger.weight) || ++found[0] < MAX_MATCHES;
    return new Matcher(host, index, axiom, program, guidance::anyTerm, sink).matchFrom(starts);
  }
}
