package dev.qed.script.command;

import dev.qed.logic.InputException;
import dev.qed.logic.InputException.Code;
import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Distinctions;
import dev.qed.logic.walk.Mentions;
import dev.qed.logic.walk.NegationNormalForm;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import dev.qed.project.Reducer;
import dev.qed.reason.Elimination;
import dev.qed.reason.Satisfiability;
import dev.qed.reason.rewrite.Simplification;
import dev.qed.script.state.Session;
import dev.qed.simplify.Simplifier;
import dev.qed.syntax.Operand;
import dev.qed.syntax.Source;
import dev.qed.syntax.smtlib.Tokens;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads Z3's tactics. Each does the job that its name stands for, by qed's own means. */
final class Tactics {
  /** A formula, and how many tactics led to it. */
  record Subgoal(Term formula, int depth) {}

  /** Makes goals of which one is satisfiable just if the given one is. */
  @FunctionalInterface
  interface Tactic {
    List<Subgoal> apply(Subgoal goal);
  }

  private static final int MAX_NESTING = 1000;

  private final Terms terms;
  private final Tokens tokens;
  private int nesting;

  Tactics(Session session, Tokens tokens) {
    this.tokens = tokens;
    terms = session.terms;
  }

  Tactic read() {
    int start = tokens.start();
    boolean isList = tokens.accept(Tokens.Kind.OPEN);
    String name = tokens.take(Tokens.Kind.SYMBOL, "a tactic, as 'simplify'");
    if (++nesting > MAX_NESTING) {
      throw tokens.error(Code.TOO_LARGE, "This tactic is nested too deeply.", start);
    }
    Tactic tactic = isList ? combined(name) : basic(name);
    nesting--;
    if (tactic == null) {
      String detail = "The tactic " + Source.quote(name) + " is not supported.";
      throw tokens.error(Code.UNSUPPORTED, detail, start);
    }
    return tactic;
  }

  private @Nullable Tactic basic(String name) {
    return switch (name) {
      case "skip" -> List::of;
      case "qe", "qe2", "qe_rec" -> step(formula -> Elimination.of(terms, formula));
      case "simplify",
          "propagate-values",
          "propagate-ineqs",
          "ctx-simplify",
          "dom-simplify",
          "unit-subsume-simplify",
          "elim-and",
          "aig" ->
          step(formula -> Simplifier.simplify(terms, formula));
      case "ctx-solver-simplify", "solver-subsumption" ->
          step(formula -> simplified(terms, formula));
      case "qe-light" ->
          step(formula -> Reducer.reduce(terms, Distinctions.expand(terms, formula)));
      case "nnf" -> step(formula -> NegationNormalForm.of(terms, formula));
      case "solve-eqs" -> step(this::solveEquations);
      case "smt",
          "sat",
          "default",
          "qsat",
          "lia",
          "lra",
          "qflia",
          "qflra",
          "qfuf",
          "qfnia",
          "qfnra",
          "nlsat" ->
          step(formula -> terms.truth(Satisfiability.model(terms, formula).isPresent()));
      case "split-clause" -> this::splitClause;
      default -> null;
    };
  }

  /** The smallest form found, of a term of any sort. */
  static Term simplified(Terms terms, Term term) {
    return Simplification.of(terms, term, List.of()).result();
  }

  private static Tactic step(UnaryOperator<Term> rewriting) {
    return goal -> List.of(new Subgoal(rewriting.apply(goal.formula), goal.depth + 1));
  }

  /** Reads through the closing parenthesis. Parameters and limits are passed over. */
  private @Nullable Tactic combined(String name) {
    switch (name) {
      case "then", "and-then", "par-then" -> {
        return parts().stream().reduce(Tactics::then).orElseThrow();
      }
      case "or-else", "par-or" -> {
        return parts().stream().reduce(Tactics::orElse).orElseThrow();
      }
      case "repeat" -> {
        Tactic tactic = read();
        int most = tokens.countOr(Integer.MAX_VALUE);
        tokens.close();
        return goal -> repeat(tactic, goal, most);
      }
      case "using-params", "with", "!", "try-for" -> {
        Tactic tactic = read();
        tokens.skipRest();
        tokens.close();
        return tactic;
      }
      default -> {
        return null;
      }
    }
  }

  private List<Tactic> parts() {
    List<Tactic> parts = new ArrayList<>();
    do {
      parts.add(read());
    } while (!tokens.accept(Tokens.Kind.CLOSE));
    return parts;
  }

  private static Tactic then(Tactic first, Tactic second) {
    return goal -> first.apply(goal).stream().flatMap(next -> second.apply(next).stream()).toList();
  }

  private static Tactic orElse(Tactic first, Tactic second) {
    return goal -> {
      try {
        return first.apply(goal);
      } catch (InputException failed) {
        return second.apply(goal);
      }
    };
  }

  /** Applies a tactic to each goal until that comes round again. */
  private List<Subgoal> repeat(Tactic tactic, Subgoal start, int most) {
    List<Subgoal> done = new ArrayList<>();
    List<Subgoal> open = List.of(start);
    Set<Term> seen = new HashSet<>(Set.of(start.formula));
    for (int round = 0; round < most && !open.isEmpty(); round++) {
      List<Subgoal> next = new ArrayList<>();
      for (Subgoal goal : open) {
        terms.budget().poll();
        tactic.apply(goal).forEach(made -> (seen.add(made.formula) ? next : done).add(made));
      }
      open = next;
    }
    done.addAll(open);
    return done;
  }

  private List<Subgoal> splitClause(Subgoal goal) {
    List<Term> rest = Subterms.conjuncts(terms, goal.formula);
    for (int i = 0; i < rest.size(); i++) {
      List<Term> cases = Subterms.disjuncts(terms, rest.get(i));
      if (cases.size() > 1) {
        rest.remove(i);
        Term others = terms.and(rest);
        return cases.stream()
            .map(one -> new Subgoal(terms.and(others, one), goal.depth + 1))
            .toList();
      }
    }
    throw new InputException(Code.INVALID_REQUEST, "'split-clause' found no clause to split.");
  }

  /** Replaces each constant that an asserted equation defines. */
  private Term solveEquations(Term given) {
    Term formula = given;
    for (Term next = solveOne(formula); next != null; next = solveOne(formula)) {
      formula = next;
    }
    return formula;
  }

  private @Nullable Term solveOne(Term formula) {
    for (Term fact : Subterms.conjuncts(terms, formula)) {
      List<Term> sides =
          switch (fact.kind()) {
            case EQUALS -> fact.arg(0).leaves();
            case SAME, IFF -> fact.args();
            default -> List.of();
          };
      for (int i = 0; i < sides.size(); i++) {
        Term constant = sides.get(i);
        if (constant.is(Kind.VARIABLE)) {
          Term value =
              fact.is(Kind.EQUALS) ? terms.sum(fact.linear().root(constant)) : sides.get(1 - i);
          if (Operand.fits(value.sort(), constant.sort())
              && !new Mentions(terms, List.of(constant)).test(value)) {
            return Substitution.replace(terms, formula, constant, value);
          }
        }
      }
    }
    return null;
  }
}
