package dev.qed.quantifier.game;

import dev.qed.budget.Budget;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.model.Model;
import dev.qed.logic.walk.Subterms;
import dev.qed.project.Block;
import dev.qed.project.Projection;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Says whether one quantifier of a {@link Game} holds at a point, and in which region around it.
 */
final class Player implements AutoCloseable {
  /** The region is a conjunction over the quantifier's free variables that holds at the point. */
  record Verdict(boolean holds, List<Term> region) {}

  private static final int MAX_RECENT_VERDICTS = 16;

  private final Game game;
  private final Terms terms;
  private final ProxiedBlock proxied;
  private final Projection projection;
  private final MoveSearch search;

  /** The latest first. The point of the next question often lies in the same region. */
  private final Deque<Verdict> recent = new ArrayDeque<>();

  Player(Game game, Term quantifier) {
    this.game = game;
    terms = game.terms;
    Block block = Block.of(quantifier);
    proxied = new ProxiedBlock(game, block);
    projection = new Projection(terms, proxied.own);
    search =
        ParametricSearch.fits(block.body())
            ? new ParametricSearch(terms, proxied)
            : new PinnedSearch(terms, proxied, Subterms.freeVariables(terms, quantifier));
    Budget.orUndo(() -> search.learn(proxied.formula), search::close);
  }

  Verdict decide(Model point, Evaluator atPoint) {
    for (Verdict verdict : recent) {
      if (verdict.region.stream().allMatch(atPoint::holds)) {
        return verdict;
      }
    }
    Verdict verdict = search.decide(point, atPoint, this::generalise, game);
    recent.addFirst(verdict);
    if (recent.size() > MAX_RECENT_VERDICTS) {
      recent.removeLast();
    }
    return verdict;
  }

  /** The region of a model of the body, or empty if an inner player refutes the model. */
  private Optional<List<Term>> generalise(Model model) {
    Evaluator evaluator = new Evaluator(terms, model);
    return proxied
        .confirm(model, evaluator, search::learn)
        .map(reasons -> projection.project(reasons, evaluator, null));
  }

  @Override
  public void close() {
    search.close();
  }
}
