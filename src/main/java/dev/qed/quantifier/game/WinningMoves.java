package dev.qed.quantifier.game;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.model.Model;
import dev.qed.logic.model.Value;
import dev.qed.logic.walk.Subterms;
import dev.qed.project.Block;
import dev.qed.project.Witnesses;
import dev.qed.simplify.LazyFloorSolver;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Plays the {@link Game} of one block at given points, for terms that win there. */
public final class WinningMoves implements AutoCloseable {
  private final Terms terms;
  private final Game game;
  private final ProxiedBlock proxied;
  private final LazyFloorSolver solver;
  private final List<Term> parameters;

  /** The block is pure arithmetic. */
  public WinningMoves(Terms terms, Block block) {
    this.terms = terms;
    game = new Game(terms);
    proxied = new ProxiedBlock(game, block);
    parameters = Subterms.freeVariables(terms, block.toTerm(terms));
    solver = new LazyFloorSolver(terms);
    solver.add(proxied.formula);
  }

  /** Terms over the free variables that satisfy the body at the point; empty if none does. */
  public Optional<Map<Term, Term>> at(Function<Term, Value> point) {
    List<Term> pins =
        parameters.stream()
            .map(each -> terms.equal(each, terms.constant(point.apply(each))))
            .toList();
    while (solver.check(pins)) {
      Model model = solver.model();
      Optional<List<Term>> reasons =
          proxied.confirm(model, new Evaluator(terms, model), solver::add);
      if (reasons.isPresent()) {
        return Optional.of(
            Witnesses.at(terms, proxied.own, terms.and(reasons.get()), model).values());
      }
    }
    return Optional.empty();
  }

  @Override
  public void close() {
    solver.close();
    game.close();
  }
}
