package dev.qed.smt.preprocess.finite;

import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.sort.Sort;
import dev.qed.logic.walk.Rewriter;
import dev.qed.logic.walk.Subterms;
import dev.qed.number.Rational;
import dev.qed.smt.preprocess.Definitions;
import dev.qed.smt.preprocess.Equation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A formula for each value of some subjects, which says that it has that value, and the atoms over
 * one or two subjects in those terms. A subject that other atoms have too is <em>shared</em>, and
 * its indicators are its equations. Those of any other are new Bools, so that it is gone.
 */
final class ValueIndicators extends Rewriter {
  /** Up to so many exclude each other by a clause for each two. */
  private static final int MAX_PAIRWISE = 6;

  private final Domains domains;
  private final Set<Term> subjects;
  private final Set<Term> shared = new HashSet<>();
  private final Map<Term, Map<Term, Term>> indicators = new HashMap<>();

  /** The atoms that can be written with indicators. */
  private final List<Term> atoms = new ArrayList<>();

  /** The conjuncts are all but those that only give these subjects their domains. */
  ValueIndicators(Terms terms, Domains domains, Set<Term> subjects, List<Term> conjuncts) {
    super(terms);
    this.domains = domains;
    this.subjects = subjects;
    List<Term> opaque = new ArrayList<>();
    subjects.stream().filter(subject -> !subject.is(Kind.VARIABLE)).forEach(opaque::add);
    Subterms.walk(
        terms,
        conjuncts,
        formula -> {
          if (formula.isAtom()) {
            (fits(formula) ? atoms : opaque).add(formula);
          }
          return !formula.isAtom();
        });
    shared.addAll(Subterms.matching(terms, opaque, subjects::contains));
  }

  /** The terms whose values decide an atom. */
  static List<Term> operands(Term atom) {
    if (atom.is(Kind.SAME) || atom.is(Builtin.DISTINCT)) {
      List<Term> operands = new ArrayList<>(atom.arity());
      for (int i = 0; i < atom.arity(); i++) {
        Term arg = atom.arg(i);
        if (!Equation.isValue(arg)) {
          operands.add(arg.is(Kind.SUM) && arg.arity() == 1 ? arg.arg(0) : arg);
        }
      }
      return operands;
    }
    return atom.isArithmeticAtom() ? atom.arg(0).leaves() : List.of(atom);
  }

  private boolean fits(Term atom) {
    List<Term> operands = operands(atom);
    return subjects.containsAll(operands)
        && (atom.is(Builtin.DISTINCT)
            || (atom.is(Kind.SAME) ? !atom.arg(0).sort().isNumeric() : operands.size() <= 2))
        && !operands.isEmpty();
  }

  List<Term> atoms() {
    return atoms;
  }

  boolean isShared(Term subject) {
    return shared.contains(subject);
  }

  /** By value, for a subject, a multiple of one plus a constant, or a value. */
  Map<Term, Term> of(Term term) {
    Map<Term, Term> byValue = indicators.get(term);
    if (byValue == null) {
      byValue = new LinkedHashMap<>();
      Iterator<Term> ofLeaf =
          term.is(Kind.SUM) && !term.isNumeral() ? of(term.arg(0)).values().iterator() : null;
      for (Term value : Objects.requireNonNull(domains.of(term))) {
        byValue.put(
            value,
            ofLeaf != null
                ? ofLeaf.next()
                : isShared(term) || Equation.isValue(term)
                    ? terms.equal(term, value)
                    : terms.variable("value", Sort.BOOL));
      }
      indicators.put(term, byValue);
    }
    return byValue;
  }

  Term is(Term subject, Term value) {
    return of(subject).getOrDefault(value, terms.truth(false));
  }

  /** Adds the conjuncts that give a subject just one value of its domain. */
  void define(Term subject, List<Term> conjuncts, Definitions definitions) {
    Map<Term, Term> byValue = of(subject);
    conjuncts.add(terms.or(byValue.values()));
    if (isShared(subject)) {
      conjuncts.addAll(domains.sources(subject));
      return;
    }
    conjuncts.add(atMostOne(List.copyOf(byValue.values())));
    definitions.add(
        (model, evaluator) ->
            byValue.forEach(
                (value, indicator) -> {
                  if (evaluator.holds(indicator)) {
                    model.set(subject, evaluator.value(value));
                  }
                }));
  }

  /** By value: the indicators of those of the members that can take it. */
  Collection<List<Term>> takers(List<Term> members) {
    Map<Term, List<Term>> takers = new LinkedHashMap<>();
    for (Term member : members) {
      terms.budget().poll(of(member).size());
      of(member)
          .forEach(
              (value, indicator) ->
                  takers.computeIfAbsent(value, key -> new ArrayList<>()).add(indicator));
    }
    return takers.values();
  }

  Term atMostOne(List<Term> formulas) {
    if (formulas.size() > MAX_PAIRWISE) {
      Linear.Builder excess = new Linear.Builder();
      Term one = terms.number(1);
      Term zero = terms.number(0);
      formulas.forEach(formula -> excess.add(Rational.ONE, terms.ite(formula, one, zero)));
      excess.add(Rational.MINUS_ONE);
      return terms.atMostZero(excess.build());
    }
    List<Term> clauses = new ArrayList<>();
    for (int i = 0; i < formulas.size(); i++) {
      for (int j = 0; j < i; j++) {
        clauses.add(terms.or(terms.not(formulas.get(j)), terms.not(formulas.get(i))));
      }
    }
    return terms.and(clauses);
  }

  @Override
  protected Term rewrite(Term formula) {
    Term atom = formula.unsigned();
    if (!atom.isAtom()) {
      return descend(formula);
    }
    if (!fits(atom)) {
      return formula;
    }
    List<Term> operands = operands(atom);
    if (atom.is(Builtin.DISTINCT)) {
      return terms.signed(
          terms.and(takers(atom.args()).stream().map(this::atMostOne).toList()),
          !formula.isNegation());
    }
    // The theories do better with what they have anyway, but for a disequation of numbers.
    if (shared.containsAll(operands) && !(formula.isDisequality() && operands.size() == 2)) {
      return formula;
    }
    Equation equation = operands.size() == 1 ? Equation.of(terms, atom) : null;
    if (equation != null) {
      return terms.signed(
          is(operands.get(0), equation.opposite(operands.get(0))), !formula.isNegation());
    }
    return byCases(formula, operands.get(0), operands.size() == 1);
  }

  /**
   * Of two subjects, each value of the first implies what it leaves for the second, which
   * propagates.
   */
  private Term byCases(Term literal, Term subject, boolean isLast) {
    Term atom = literal.unsigned();
    List<Term> cases = new ArrayList<>();
    of(subject)
        .forEach(
            (value, indicator) -> {
              Term instance =
                  atom.is(Kind.SAME)
                      ? terms.equal(value, atom.arg(1))
                      : terms.withLinear(atom, atom.linear().substitute(subject, value.linear()));
              Term rest = apply(terms.signed(instance, !literal.isNegation()));
              cases.add(isLast ? terms.and(indicator, rest) : terms.implies(indicator, rest));
            });
    return isLast ? terms.or(cases) : terms.and(cases);
  }
}
