package dev.qed.project;

import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.model.Model;
import dev.qed.logic.sort.Sort;
import dev.qed.logic.walk.Mentions;
import dev.qed.logic.walk.Subterms;
import dev.qed.number.Rational;
import dev.qed.project.cube.Constraint;
import dev.qed.project.cube.Cube;
import dev.qed.project.cube.IntegerProjection;
import dev.qed.project.cube.RealProjection;
import dev.qed.project.structure.StructureProjection;
import dev.qed.project.structure.Uses;
import dev.qed.simplify.Implicant;
import dev.qed.simplify.Simplifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Model-based projection: from a model of F, a conjunction without the variables that holds in the
 * model and implies {@code exists variables. F}. The variables may have any sort. One formula has
 * only finitely many projections, unless a variable has to give way to its value in the model:
 * where no equation defines it, and it stands in an argument of a function or array that is kept,
 * or is of an uninterpreted sort and equals no term.
 */
public final class Projection {
  /** Pairing bounds is exact, and so worth this many more constraints. */
  private static final int MAX_GROWTH = 2;

  private final Terms terms;
  private final Collection<Term> variables;
  private final Mentions mentions;

  /** The variable that stands for each floor or quotient over the variables. */
  private final Map<Term, Term> quotients = new HashMap<>();

  /** The variables that stood for the parts of arrays and datatypes in the last projection. */
  private final List<Term> parts = new ArrayList<>();

  public Projection(Terms terms, Collection<Term> variables) {
    this.terms = terms;
    this.variables = variables;
    mentions = new Mentions(terms, variables);
  }

  /** The formula has no quantifiers. */
  public static List<Term> project(
      Terms terms, Collection<Term> variables, Term formula, Model model) {
    Evaluator evaluator = new Evaluator(terms, model);
    Implicant implicant = new Implicant(terms, evaluator, term -> true);
    new Projection(terms, variables)
        .project(List.of(formula), evaluator, null)
        .forEach(implicant::require);
    return implicant.parts();
  }

  /** The variables that projections have added so far. */
  Collection<Term> added() {
    return Stream.concat(quotients.values().stream(), parts.stream()).toList();
  }

  /** Subformulas without the variables stay whole. The log, if any, receives their values. */
  public List<Term> project(
      List<Term> conjuncts, Evaluator model, @Nullable List<Cube.Assignment> log) {
    parts.clear();
    if (Uses.beyondArithmetic(terms, variables, conjuncts).isEmpty()) {
      return projectArithmetic(conjuncts, model, log);
    }
    StructureProjection structures =
        new StructureProjection(
            terms,
            variables,
            conjuncts,
            model,
            log == null
                ? null
                : (variable, value) -> log.add(new Cube.Assignment(variable, value)));
    List<Term> arithmetic = structures.run();
    Projection rest = new Projection(terms, structures.variables());
    List<Term> result = rest.projectArithmetic(arithmetic, structures.values(), log);
    parts.addAll(structures.variables());
    parts.addAll(rest.added());
    return result;
  }

  private List<Term> projectArithmetic(
      List<Term> conjuncts, Evaluator model, @Nullable List<Cube.Assignment> log) {
    Cube cube = new Cube(terms, model, log);
    fill(cube, conjuncts, model);
    RealProjection.run(cube, MAX_GROWTH);
    new IntegerProjection(cube, MAX_GROWTH).run();
    return Subterms.conjuncts(terms, Simplifier.simplify(terms, cube.result()));
  }

  void fill(Cube cube, List<Term> conjuncts, Evaluator model) {
    Implicant implicant = new Implicant(terms, model, mentions);
    conjuncts.forEach(implicant::require);
    CubeFiller filler = new CubeFiller(cube, model, implicant);
    for (int i = 0; i < implicant.parts().size(); i++) {
      filler.add(implicant.parts().get(i));
    }
  }

  /** Puts literals into a cube, with each {@code ite} resolved and each floor made a variable. */
  private final class CubeFiller {
    private final Cube cube;
    private final Evaluator model;
    private final Implicant implicant;
    private final Map<Term, Linear> pure = new HashMap<>();

    CubeFiller(Cube cube, Evaluator model, Implicant implicant) {
      this.cube = cube;
      this.model = model;
      this.implicant = implicant;
    }

    void add(Term literal) {
      Term atom = literal.unsigned();
      if (!mentions.test(atom)) {
        cube.addResult(literal);
      } else if (atom.is(Kind.VARIABLE)) {
        cube.record(atom, () -> terms.truth(!literal.isNegation()));
      } else if (atom.is(Kind.DIVIDES)) {
        Linear sum = purify(atom.linear());
        Term quotient = quotient(atom, cube.value(sum).divide(atom.modulus()).floor());
        Linear remainder = sum.plus(atom.modulus().negate(), quotient.linear());
        if (literal.isNegation() && !atom.modulus().equals(Rational.TWO)) {
          cube.add(Constraint.inequality(remainder.negate(), true));
          cube.add(Constraint.inequality(remainder.plus(atom.modulus().negate()), true));
        } else {
          cube.add(
              new Constraint(
                  Kind.EQUALS, remainder.plus(Rational.of(literal.isNegation() ? -1 : 0))));
        }
      } else if (literal.isDisequality()) {
        Linear sum = purify(atom.linear());
        cube.add(Constraint.inequality(cube.value(sum).signum() < 0 ? sum : sum.negate(), true));
      } else {
        Constraint constraint = Constraint.of(literal);
        cube.add(constraint.with(purify(constraint.sum())));
      }
    }

    private Linear purify(Linear sum) {
      Linear.Builder result = new Linear.Builder();
      result.add(sum.constant());
      for (int i = 0; i < sum.size(); i++) {
        if (mentions.test(sum.leaf(i))) {
          result.add(sum.coefficient(i), purifyLeaf(sum.leaf(i)));
        } else {
          result.add(sum.coefficient(i), sum.leaf(i));
        }
      }
      return result.build();
    }

    private Linear purifyLeaf(Term leaf) {
      Linear known = pure.get(leaf);
      if (known != null) {
        return known;
      }
      if (leaf.is(Kind.VARIABLE)) {
        cube.setValue(leaf, model.number(leaf));
        known = leaf.linear();
      } else if (leaf.is(Kind.ITE)) {
        known = purify(chosenBranch(leaf).linear());
      } else {
        assert leaf.is(Kind.FLOOR) : leaf;
        known = quotient(leaf, model.number(leaf)).linear();
        Linear fraction = purify(leaf.arg(0).linear()).minus(known);
        cube.add(Constraint.inequality(fraction.negate(), false));
        cube.add(Constraint.inequality(fraction.plus(Rational.MINUS_ONE), true));
      }
      pure.put(leaf, known);
      return known;
    }

    /** The branch of an {@code ite} that the model takes; its condition joins the literals. */
    private Term chosenBranch(Term choice) {
      boolean condition = model.holds(choice.arg(0));
      implicant.require(terms.signed(choice.arg(0), condition));
      return choice.arg(condition ? 1 : 2);
    }

    private Term quotient(Term of, Rational value) {
      Term variable = quotients.computeIfAbsent(of, key -> terms.variable("q", Sort.INT));
      cube.setValue(variable, value);
      return variable;
    }
  }
}
