package dev.qed.certificate.quantified;

import dev.qed.budget.Budget;
import dev.qed.certificate.ground.Glossary;
import dev.qed.certificate.ground.GroundProver;
import dev.qed.checker.Node;
import dev.qed.checker.Nodes;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.model.Model;
import dev.qed.proof.Proof;
import dev.qed.proof.lemma.LemmaProver;
import dev.qed.sat.SearchResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Instantiates arithmetic quantifiers where a model of the clauses wrongly takes them to hold
 * everywhere. A model that wrongly takes one to have a witness is wrong about one within it.
 */
public final class Refinement {
  /** So many instances copy the quantifiers within; mostly that is all it takes. */
  private static final int DIRECT_INSTANCES = 1;

  private final LemmaProver lemmas;
  private final Nodes nodes;
  private final GroundProver ground;
  private final Glossary glossary;
  private final Terms terms;
  private final NodeMeaning meaning;
  private final Moves moves;
  private final Map<Node, QuantifierTemplate.Occurrence> occurrences = new HashMap<>();
  private final Map<Term, Boolean> arithmetic = new HashMap<>();
  private final Set<Node> opened = new HashSet<>();

  /** By quantifier: the values, or the regions, that it has been given. */
  private final Map<Node, Set<List<Node>>> instances = new HashMap<>();

  private int seen;

  public Refinement(LemmaProver lemmas, GroundProver ground) {
    this.lemmas = lemmas;
    this.ground = ground;
    nodes = lemmas.proofs().nodes();
    glossary = ground.glossary();
    terms = glossary.terms();
    meaning = new NodeMeaning(lemmas, glossary);
    moves = new Moves(terms, () -> ground.supposed().map(meaning::term).orElse(terms.truth(true)));
  }

  /** Empty if no instance is left that would help. */
  public Optional<Proof> refute() {
    try (moves) {
      return refutationIf(refineFor(Long.MAX_VALUE / 2).orElseThrow());
    }
  }

  /** The same, but a supposed conjunction that so many steps do not refute is taken in parts. */
  public Optional<Proof> refuteOrPart(Node supposed, long steps) {
    try (moves) {
      Optional<SearchResult> early = refineFor(steps);
      return early.isPresent()
          ? refutationIf(early.get())
          : new Parting(lemmas, ground, meaning, new Conjuncts(lemmas, supposed))
              .deny()
              .or(this::refute);
    }
  }

  private Optional<Proof> refutationIf(SearchResult result) {
    return result == SearchResult.UNSAT ? Optional.of(ground.refutation()) : Optional.empty();
  }

  /** Empty after about so many steps. Another call goes on from there. */
  private Optional<SearchResult> refineFor(long steps) {
    Budget budget = terms.budget();
    long end = budget.steps() + steps;
    while (budget.steps() < end) {
      Optional<SearchResult> result = ground.checkFor(end - budget.steps());
      if (result.orElse(null) != SearchResult.SAT || !refine()) {
        return result;
      }
    }
    return Optional.empty();
  }

  /** After a check that succeeded: adds instances that its model breaks. False if there is none. */
  private boolean refine() {
    if (ground.quantifiers().isEmpty()) {
      return false;
    }
    followWitnesses();
    Model model = ground.model();
    Evaluator evaluator = new Evaluator(terms, model);
    Model point = model.copy();
    boolean progress = false;
    for (int literal : ground.universals(evaluator).toIntArray()) {
      QuantifierTemplate.Occurrence occurrence = occurrence(nodes.atom(literal));
      Term formula = occurrence.template().formula();
      if (arithmetic.computeIfAbsent(formula, key -> Moves.isArithmetic(terms, key))) {
        occurrence
            .values()
            .forEach(
                (name, value) ->
                    point.set(glossary.variable(name), evaluator.value(meaning.term(value))));
        progress |=
            moves
                .at(formula, new Evaluator(terms, point))
                .map(move -> instantiate(occurrence, move))
                .orElse(false);
      }
    }
    return progress;
  }

  private QuantifierTemplate.Occurrence occurrence(Node quantifier) {
    return occurrences.computeIfAbsent(
        quantifier,
        key ->
            Occurrences.outermost(
                Objects.requireNonNull(meaning.template(meaning.term(key).unsigned()))));
  }

  /** The clauses give each existential literal its witness, and so new quantifiers within. */
  private void followWitnesses() {
    for (; seen < ground.quantifiers().size(); seen++) {
      int literal = ground.quantifiers().getInt(seen);
      Node quantifier = nodes.atom(literal);
      if (literal != Peeling.universal(quantifier) && !opened.contains(quantifier)) {
        Peeling.Peeled peeled = Peeling.peel(nodes, quantifier, nodes::choices);
        opened.addAll(peeled.layers().keySet());
        enter(occurrence(quantifier), peeled.values());
      }
    }
  }

  private void enter(QuantifierTemplate.Occurrence occurrence, List<Node> values) {
    Occurrences inner = Occurrences.within(nodes, occurrence, values);
    for (QuantifierTemplate template :
        meaning.outermost(occurrence.template().formula().arg(0)).values()) {
      QuantifierTemplate.Occurrence found = inner.of(template);
      occurrences.putIfAbsent(found.quantifier(), found);
    }
  }

  private boolean instantiate(QuantifierTemplate.Occurrence occurrence, Map<Term, Term> move) {
    Term formula = occurrence.template().formula();
    List<Node> values = values(occurrence, move);
    Set<List<Node>> earlier =
        instances.computeIfAbsent(occurrence.quantifier(), key -> new HashSet<>());
    if (formula.arg(0).hasQuantifier() && earlier.size() >= DIRECT_INSTANCES) {
      Node region =
          Occurrences.around(nodes, occurrence)
              .fill(ground.transcriber().node(moves.region(formula, move)));
      ground.add(new Detour(lemmas, ground).region(occurrence.quantifier(), values, region));
      return earlier.add(List.of(region));
    }

    if (!earlier.add(values)) {
      return false;
    }
    ground.add(Peeling.instance(lemmas, occurrence.quantifier(), values));
    enter(occurrence, values);
    return true;
  }

  private List<Node> values(QuantifierTemplate.Occurrence occurrence, Map<Term, Term> move) {
    Occurrences around = Occurrences.around(nodes, occurrence);
    List<Node> values = new ArrayList<>();
    for (Node placeholder : occurrence.template().placeholders()) {
      Term value = Objects.requireNonNull(move.get(glossary.variable(placeholder)));
      values.add(around.fill(ground.transcriber().node(value, placeholder.sort())));
    }
    return values;
  }
}
