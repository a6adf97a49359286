package dev.qed.certificate.ground;

import dev.qed.checker.Node;
import dev.qed.checker.NodeSort;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.model.Model;
import dev.qed.proof.ClauseHistory;
import dev.qed.proof.Inferred;
import dev.qed.proof.Proof;
import dev.qed.proof.Proofs;
import dev.qed.proof.lemma.LemmaProver;
import dev.qed.proof.lemma.Promise;
import dev.qed.sat.SearchResult;
import dev.qed.smt.Solver;
import dev.qed.smt.encode.Encoding;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An incremental solver for proved clauses, whose refutation is a proof too. */
public final class GroundProver implements AutoCloseable {
  private static final long PROBING_STEPS = 100_000;

  private final LemmaProver lemmas;
  private final Terms terms;
  private final Glossary glossary;
  private final Transcriber transcriber;
  private final ClauseHistory history;
  private final Solver solver;
  private final ClauseEncoder encoder;
  private final List<Term> unsent = new ArrayList<>();

  private final Map<Term, Term> guards = new HashMap<>();

  private final NodeSort numerals;
  private @Nullable Node supposed;
  private List<Term> assumptions = List.of();

  public GroundProver(LemmaProver lemmas, NodeSort numerals) {
    this.numerals = numerals;
    this.lemmas = lemmas;
    terms = new Terms(lemmas.proofs().budget(), false);
    glossary = new Glossary(terms, lemmas.proofs().nodes());
    transcriber = new Transcriber(glossary, lemmas, numerals);
    history = new ClauseHistory(terms);
    solver = new Solver(terms, Encoding.FOR_ONE_SEARCH.withLog(history));
    encoder =
        new ClauseEncoder(
            lemmas,
            glossary,
            transcriber,
            history.memory(),
            (clause, guard) -> {
              unsent.add(clause);
              guards.put(clause, guard);
            });
  }

  public Glossary glossary() {
    return glossary;
  }

  public Transcriber transcriber() {
    return transcriber;
  }

  public void add(Proof clause) {
    add(Promise.kept(clause));
  }

  public void add(Promise clause) {
    encoder.addLater(clause);
  }

  /** Makes every check assume a conjunction, which the refutation will deny. At most once. */
  public void suppose(Node conjunction) {
    supposed = conjunction;
    assumptions = List.of(encoder.switchFor(conjunction));
  }

  public Optional<Node> supposed() {
    return Optional.ofNullable(supposed);
  }

  /** Another one, without any clause. */
  public GroundProver fresh() {
    return new GroundProver(lemmas, numerals);
  }

  /** Takes each universal literal for an atom. */
  public SearchResult check() {
    return checkFor(Long.MAX_VALUE).orElseThrow();
  }

  /** The same, but empty after about so many steps. Another check goes on from there. */
  public Optional<SearchResult> checkFor(long steps) {
    send();
    return solver.solveFor(assumptions, steps);
  }

  /**
   * Searches briefly under a literal of the clauses, so that the solver may learn that it fails.
   */
  public void probe(int literal) {
    send();
    solver.solveFor(List.of(encoder.formula(literal)), PROBING_STEPS);
  }

  private void send() {
    encoder.flush();
    if (!encoder.floors.isEmpty()) {
      solver.trackRelevancy();
      solver.stopRowPropagation();
    }
    // The solver encodes equations by what it has seen, so it is first shown a function.
    unsent.stream().filter(Term::hasApplication).findFirst().ifPresent(solver::add);
    unsent.forEach(clause -> solver.add(clause, Objects.requireNonNull(guards.get(clause))));
    guards.clear();
    unsent.clear();
  }

  /** After a check that found one. */
  public Model model() {
    return solver.model();
  }

  /** The clauses that hold whatever the subformulas are, flattened. */
  public List<int[]> clauses() {
    encoder.flush();
    return encoder.reliance.unguarded();
  }

  /** The literals of quantifiers that have been met, each after those around it. */
  public IntList quantifiers() {
    return encoder.reliance.quantifiers;
  }

  /** The universal literals that the model of the last check relies on. */
  public IntList universals(Evaluator model) {
    return encoder.reliance.universals(literal -> model.holds(encoder.formula(literal)));
  }

  /** Before any check: a refutation, if the clauses are in difference logic and have one. */
  public Optional<Proof> refuteDifferences() {
    encoder.flush();
    DifferenceClauses differences = new DifferenceClauses(terms, transcriber);
    ClauseHistory own = new ClauseHistory(terms);
    return differences.refute(unsent, own)
        ? Optional.of(replay(own, differences::original))
        : Optional.empty();
  }

  /** After a check that failed: the proof of the empty clause, or that what was supposed fails. */
  public Proof refutation() {
    if (supposed != null) {
      history.denyLastClause();
    }
    return replay(history, UnaryOperator.identity());
  }

  private Proof replay(ClauseHistory log, UnaryOperator<Term> originals) {
    int[] written = new int[log.variables()];
    Arrays.fill(written, -1);
    List<Inferred> steps = log.trim();
    steps.forEach(step -> transcriber.learn(step.why()));
    for (Inferred step : steps) {
      int[] goal = step.literals();
      for (int i = 0; i < goal.length; i++) {
        int variable = goal[i] >> 1;
        if (written[variable] < 0) {
          written[variable] = transcriber.literal(log.formula(variable));
        }
        goal[i] = written[variable] ^ (goal[i] & 1);
      }
      // Two of the solver's variables may be one formula, and then nothing need tie them.
      if (!Proofs.isTautology(goal)) {
        Proof proof = prove(step, goal, originals);
        if (proof.size() == 0
            || (supposed != null && proof.size() == 1 && proof.has(supposed.fails()))) {
          return proof;
        }
        step.proof = proof;
      }
    }
    throw new IllegalStateException("the last step has no literal");
  }

  private Proof prove(Inferred step, int[] goal, UnaryOperator<Term> originals) {
    return switch (step.why().origin()) {
      case LEARNED -> lemmas.proofs().derive(goal, step.provedPremises());
      case ASSERTED ->
          lemmas.prove(goal, encoder.premises(originals.apply(step.why().terms().get(0))));
      case LEMMA ->
          lemmas.prove(goal, new AxiomInstances(lemmas.proofs(), transcriber).of(step.why()));
      case DEFINITION, THEORY -> lemmas.prove(goal, List.of());
    };
  }

  @Override
  public void close() {
    solver.close();
    history.memory().close();
  }
}
