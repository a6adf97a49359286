package dev.qed.horn.unroll;

import dev.qed.horn.graph.ClauseGraph;
import dev.qed.horn.graph.Engine;
import dev.qed.horn.graph.Images;
import dev.qed.horn.graph.Implication;
import dev.qed.horn.graph.Lemmas;
import dev.qed.horn.graph.PlainFormulas;
import dev.qed.horn.graph.Relation;
import dev.qed.horn.graph.RelationUse;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.smt.Solver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Computes the derivable facts of linear clauses exactly, image by image, by eliminating
 * quantifiers. That ends where every derivation is short, as in a protocol of a few rounds. There
 * the images keep the structure of the clauses, while a cover by cubes would be huge.
 */
public final class ExactImages implements Engine {
  private static final int MAX_IMAGES_PER_RELATION = 24;
  private static final long STEPS_PER_IMAGE = 300_000;

  /** The implication is yet to be applied to these facts of its premise. */
  private record Pending(Implication implication, Term facts) {}

  private final Terms terms;
  private final ClauseGraph graph;
  private final Map<Relation, List<Term>> images = new HashMap<>();
  private final Deque<Pending> pending = new ArrayDeque<>();

  /** They wait until the images are complete, as they may be far harder than those. */
  private final Deque<Pending> queries = new ArrayDeque<>();

  /** Holds the first of them. */
  private @Nullable Solver solver;

  public ExactImages(Terms terms, ClauseGraph graph) {
    this.terms = terms;
    this.graph = graph;
    graph.implications().stream()
        .filter(implication -> implication.premises().isEmpty())
        .forEach(fact -> schedule(fact, terms.truth(true)));
  }

  private void schedule(Implication implication, Term facts) {
    (graph.isQuery(implication) ? queries : pending).add(new Pending(implication, facts));
  }

  private List<Term> images(Relation relation) {
    return images.computeIfAbsent(relation, key -> new ArrayList<>());
  }

  @Override
  public StepResult step() {
    Deque<Pending> work = pending.isEmpty() ? queries : pending;
    if (work.isEmpty()) {
      Lemmas solution = new Lemmas();
      graph.relations().forEach(relation -> solution.add(relation, terms.or(images(relation))));
      return new Safe(solution);
    }
    Implication implication = work.getFirst().implication;
    Term body = implication.constraint();
    for (RelationUse premise : implication.premises()) {
      body = terms.and(body, premise.instantiation(terms).apply(work.getFirst().facts));
    }
    if (graph.isQuery(implication)) {
      return ask(body);
    }
    Relation relation = implication.head().relation();
    Term image =
        Images.exact(terms, implication.image(terms, implication.head(), body), STEPS_PER_IMAGE);
    if (image.hasQuantifier() || images(relation).size() > MAX_IMAGES_PER_RELATION) {
      return Open.EXHAUSTED;
    }
    if (mayBeNew(image, images(relation))) {
      images(relation).add(image);
      graph.from(relation).forEach(next -> schedule(next, image));
    }
    work.removeFirst();
    return Open.SEARCHING;
  }

  /** If the query fails, the other engines will find the derivation. */
  private Open ask(Term query) {
    if (solver == null) {
      solver = new Solver(terms);
      solver.add(query);
    }
    Optional<Boolean> fails = PlainFormulas.checkAWhile(solver, List.of());
    if (fails.isPresent()) {
      queries.removeFirst();
      close();
    }
    return fails.orElse(false) ? Open.EXHAUSTED : Open.DECIDING;
  }

  private boolean mayBeNew(Term image, List<Term> old) {
    Term fresh = terms.and(image, terms.not(terms.or(old)));
    return !old.contains(image)
        && terms
            .budget()
            .attempt(STEPS_PER_IMAGE, () -> PlainFormulas.isSatisfiable(terms, fresh))
            .orElse(true);
  }

  @Override
  public void recover() {
    close();
  }

  @Override
  public void close() {
    if (solver != null) {
      solver.close();
    }
    solver = null;
  }
}
