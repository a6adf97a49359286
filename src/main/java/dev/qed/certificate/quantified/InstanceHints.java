package dev.qed.certificate.quantified;

import dev.qed.budget.StopReason;
import dev.qed.budget.Stopped;
import dev.qed.certificate.ground.Glossary;
import dev.qed.certificate.ground.Transcriber;
import dev.qed.checker.Node;
import dev.qed.checker.Nodes;
import dev.qed.checker.Premises;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Subterms;
import dev.qed.proof.ClauseHistory;
import dev.qed.proof.Inferred;
import dev.qed.proof.Justification;
import dev.qed.proof.Proof;
import dev.qed.proof.lemma.LemmaProver;
import dev.qed.quantifier.AxiomSolver;
import dev.qed.smt.encode.Encoding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The assertions and instances that refute a script with axioms. The solver refutes it as it would
 * without a proof, and the instances that its refutation uses are made again from the written
 * quantifiers. What is left is a small problem for the ground prover.
 */
public final class InstanceHints {
  /** Written quantifiers may differ where the solver's are one. No more are followed. */
  private static final int MAX_ALIKE = 8;

  private final LemmaProver lemmas;
  private final Nodes nodes;
  private final Terms terms;
  private final NodeMeaning meaning;
  private final Transcriber transcriber;
  private final Map<Node, Term> assertions = new LinkedHashMap<>();

  /** By quantifier: the used instances and witnesses that it stands in. */
  private final Map<Term, Set<Justification>> parents = new HashMap<>();

  private final Map<Term, List<QuantifierTemplate.Occurrence>> occurrences = new HashMap<>();

  public InstanceHints(LemmaProver lemmas, Premises premises) {
    this.lemmas = lemmas;
    nodes = lemmas.proofs().nodes();
    terms = new Terms(lemmas.proofs().budget());
    Glossary glossary = new Glossary(terms, nodes);
    meaning = new NodeMeaning(lemmas, glossary);
    transcriber = new Transcriber(glossary, lemmas, premises.numerals());
    premises.assertions().forEach(assertion -> assertions.put(assertion, meaning.term(assertion)));
  }

  /** Whether some quantifier is beyond {@link Refinement}. */
  public boolean areNeeded() {
    return meaning.outermost(terms.and(assertions.values())).keySet().stream()
        .anyMatch(quantifier -> !Moves.isArithmetic(terms, quantifier));
  }

  /** Clauses that should be enough for a refutation; empty if the solver finds none. */
  public Optional<List<Proof>> find() {
    ClauseHistory history = new ClauseHistory(terms);
    try (AxiomSolver solver = new AxiomSolver(terms, Encoding.FOR_MANY_CALLS.withLog(history))) {
      assertions.values().forEach(solver::add);
      if (solver.check(List.of(), () -> terms.and(assertions.values())).isPresent()) {
        return Optional.empty();
      }
    } catch (Stopped stopped) {
      if (stopped.reason() != StopReason.INCOMPLETE) {
        throw stopped;
      }
      return Optional.empty();
    }
    List<Justification> used = history.trim().stream().map(Inferred::why).distinct().toList();
    List<Proof> clauses = usedAssertions(used);
    used.forEach(transcriber::learn);
    used.forEach(this::note);
    for (Justification lemma : used) {
      if (lemma.name().equals(Justification.INSTANCE)) {
        for (QuantifierTemplate.Occurrence occurrence : occurrences(lemma.terms().get(0))) {
          clauses.add(Peeling.instance(lemmas, occurrence.quantifier(), values(lemma, occurrence)));
        }
      }
    }
    return Optional.of(clauses);
  }

  private List<Proof> usedAssertions(List<Justification> used) {
    Set<Term> conjuncts =
        used.stream()
            .filter(why -> why.origin() == Justification.Origin.ASSERTED)
            .map(why -> why.terms().get(0))
            .collect(Collectors.toSet());
    List<Proof> clauses = new ArrayList<>();
    assertions.forEach(
        (assertion, formula) -> {
          if (Subterms.conjuncts(terms, formula).stream().anyMatch(conjuncts::contains)) {
            clauses.add(lemmas.proofs().assume(assertion));
          }
        });
    return clauses;
  }

  private void note(Justification lemma) {
    boolean isWitness = lemma.name().equals(Justification.WITNESS);
    if (!isWitness && !lemma.name().equals(Justification.INSTANCE)) {
      return;
    }
    Term quantifier = lemma.terms().get(0);
    for (Term inner : meaning.outermost(lemma.terms().get(lemma.terms().size() - 1)).keySet()) {
      if (!inner.equals(quantifier)) {
        parents.computeIfAbsent(inner, key -> new LinkedHashSet<>()).add(lemma);
      }
    }
    for (int i = 0; isWitness && i < quantifier.bound().size(); i++) {
      int place = i;
      transcriber.define(
          lemma.terms().get(1 + place),
          () ->
              occurrences(quantifier).stream()
                  .findFirst()
                  .map(first -> values(lemma, first).get(place)));
    }
  }

  /** The written terms that a lemma puts for the variables. */
  private List<Node> values(Justification lemma, QuantifierTemplate.Occurrence occurrence) {
    if (lemma.name().equals(Justification.WITNESS)) {
      return Peeling.peel(nodes, occurrence.quantifier(), nodes::choices).values();
    }
    List<Node> values = new ArrayList<>();
    for (Node placeholder : occurrence.template().placeholders()) {
      values.add(transcriber.node(lemma.terms().get(1 + values.size()), placeholder.sort()));
    }
    return values;
  }

  /**
   * The written quantifiers for one of the solver's. A call from within gets those found so far.
   */
  private List<QuantifierTemplate.Occurrence> occurrences(Term quantifier) {
    List<QuantifierTemplate.Occurrence> known = occurrences.get(quantifier);
    if (known != null) {
      return List.copyOf(known);
    }
    List<QuantifierTemplate.Occurrence> found = new ArrayList<>();
    occurrences.put(quantifier, found);
    QuantifierTemplate template = Objects.requireNonNull(meaning.template(quantifier));
    if (meaning.isClosed(template)) {
      found.add(Occurrences.outermost(template));
      return found;
    }
    for (Justification lemma : parents.getOrDefault(quantifier, Set.of())) {
      for (QuantifierTemplate.Occurrence parent : occurrences(lemma.terms().get(0))) {
        QuantifierTemplate.Occurrence next =
            Occurrences.within(nodes, parent, values(lemma, parent)).of(template);
        if (found.size() < MAX_ALIKE
            && found.stream().noneMatch(it -> it.quantifier().equals(next.quantifier()))) {
          found.add(next);
        }
      }
    }
    return found;
  }
}
