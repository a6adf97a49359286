package dev.qed.quantifier.instantiate;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Inhabitants;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.sort.Constructor;
import dev.qed.logic.sort.Datatype;
import dev.qed.logic.sort.Sort;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import dev.qed.project.structure.BoundedValues;
import dev.qed.smt.preprocess.Definitions;
import dev.qed.smt.preprocess.EquationSolver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites an axiom that has no triggers of its own into ones that are easier to match or to check:
 * nested quantifiers are merged, a variable that a premise defines is replaced, a conjunction is
 * split, a record gives way to its fields, and a variable with few values takes each.
 */
final class AxiomSimplifier {
  /** With more variables of two values each, instances do better than all the cases. */
  private static final int MAX_DOUBLINGS = 8;

  private static final int MAX_CASES = 16;

  private final Terms terms;

  AxiomSimplifier(Terms terms) {
    this.terms = terms;
  }

  /** An equivalent formula; the same one if no step applies. */
  Term simplify(Term axiom) {
    Term quantifier = axiom.unsigned();
    if (!quantifier.patterns().isEmpty()) {
      return axiom;
    }
    List<Term> variables = quantifier.bound();
    Term failure = quantifier.arg(0);
    if (failure.is(Kind.EXISTS) && Collections.disjoint(variables, failure.bound())) {
      List<Term> all = new ArrayList<>(variables);
      all.addAll(failure.bound());
      return simplify(terms.not(terms.exists(all, failure.arg(0), failure.patterns())));
    }
    List<Term> ways = Subterms.disjuncts(terms, failure);
    if (ways.size() > 1) {
      return terms.and(ways.stream().map(way -> never(variables, way)).toList());
    }
    Term solved =
        new EquationSolver(terms, variables::contains, Integer.MAX_VALUE, new Definitions())
            .solve(failure);
    if (!solved.equals(failure) || occurring(variables, failure).size() < variables.size()) {
      return never(variables, solved);
    }
    for (Term variable : variables) {
      if (isOnlyTakenApart(variable, failure)) {
        return byFields(variables, variable, failure);
      }
    }
    long pairs =
        variables.stream()
            .map(variable -> cases(variable, failure))
            .filter(cases -> cases != null && cases.size() == 2)
            .count();
    for (Term variable : variables) {
      List<Term> cases = cases(variable, failure);
      if (cases != null
          && (variables.size() == 1
              || cases.size() < 2
              || (cases.size() == 2 && pairs <= MAX_DOUBLINGS))) {
        return terms.and(
            cases.stream()
                .map(
                    value ->
                        never(variables, Substitution.replace(terms, failure, variable, value)))
                .toList());
      }
    }
    return axiom;
  }

  /** Whether it is a record, and only its fields matter. A trigger would need the whole record. */
  private boolean isOnlyTakenApart(Term variable, Term formula) {
    return variable.sort() instanceof Datatype datatype
        && datatype.constructors().size() == 1
        && terms.foldsStructures()
        && Subterms.matching(
                terms,
                List.of(formula),
                term -> !term.is(Builtin.SELECTOR) && term.args().contains(variable))
            .isEmpty();
  }

  private Term byFields(List<Term> variables, Term record, Term failure) {
    Constructor constructor = ((Datatype) record.sort()).constructors().get(0);
    List<Term> fields =
        constructor.selectors().stream()
            .map(field -> terms.variable(field.name(), field.result()))
            .toList();
    List<Term> all = new ArrayList<>(variables);
    all.addAll(fields);
    return never(
        all,
        Substitution.replace(terms, failure, record, terms.apply(constructor.symbol(), fields)));
  }

  private Term never(List<Term> variables, Term failure) {
    List<Term> left = occurring(variables, failure);
    return left.isEmpty() ? terms.not(failure) : simplify(terms.not(terms.exists(left, failure)));
  }

  private List<Term> occurring(List<Term> variables, Term formula) {
    Set<Term> free = new HashSet<>(Subterms.freeVariables(terms, formula));
    return variables.stream().filter(free::contains).toList();
  }

  /** All the values at which the variable can make the formula true, or null if they are many. */
  private @Nullable List<Term> cases(Term variable, Term formula) {
    Sort sort = variable.sort();
    if (sort.isBool()
        || (sort instanceof Datatype datatype
            && datatype.isEnumeration()
            && sort.size() <= MAX_CASES)) {
      return LongStream.range(0, sort.size())
          .mapToObj(n -> terms.constant(Inhabitants.nth(sort, n)))
          .toList();
    }
    return BoundedValues.of(terms, variable, formula, MAX_CASES);
  }
}
