package dev.qed.quantifier.game;

import dev.qed.budget.Budget;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.model.Model;
import dev.qed.project.Block;
import dev.qed.project.Projection;
import dev.qed.simplify.Factoring;
import dev.qed.simplify.LazyFloorSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The outermost move of a {@link Game}, in which the free variables are chosen too. */
public final class OutermostPlayer implements AutoCloseable {
  private final Terms terms;
  private final Game game;
  private final ProxiedBlock proxied;
  private final LazyFloorSolver solver;
  private final Projection projection;
  private final List<List<Term>> regions = new ArrayList<>();

  /** Only points where {@code care}, which has no quantifiers, holds are looked at. */
  public OutermostPlayer(Terms terms, Block block, Term care) {
    this.terms = terms;
    game = new Game(terms);
    proxied = new ProxiedBlock(game, block);
    projection = new Projection(terms, proxied.own);
    solver = new LazyFloorSolver(terms);
    Budget.orUndo(() -> List.of(care, proxied.formula).forEach(solver::add), solver::close);
  }

  /** A model of the body, or empty if it has none. */
  public Optional<Model> satisfy() {
    while (solver.check()) {
      Model model = solver.model();
      if (proxied.confirm(model, new Evaluator(terms, model), solver::add).isPresent()) {
        return Optional.of(model);
      }
    }
    return Optional.empty();
  }

  /** The block without quantifiers, as regions that cover it. */
  public Term cover() {
    while (solver.check()) {
      Model model = solver.model();
      Evaluator evaluator = new Evaluator(terms, model);
      Optional<List<Term>> reasons = proxied.confirm(model, evaluator, solver::add);
      if (reasons.isPresent()) {
        List<Term> region = projection.project(reasons.get(), evaluator, null);
        regions.add(region);
        solver.add(terms.not(terms.and(region)));
      }
      game.pauseIfDue();
    }
    return Factoring.of(terms, regions);
  }

  /** Goes on with the {@link #cover} for about so many steps; empty if it is not yet complete. */
  public Optional<Term> coverFor(long steps) {
    return game.playFor(steps, this::cover);
  }

  @Override
  public void close() {
    solver.close();
    game.close();
  }
}
