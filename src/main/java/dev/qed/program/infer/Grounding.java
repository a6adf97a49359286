package dev.qed.program.infer;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import dev.qed.reason.Elimination;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Rids a clause's constraint of quantifiers. One that is arithmetic is eliminated, a witness
 * becomes a variable of the clause, and a fact about all cells is stated for the cells that the
 * clause reads. That only weakens the constraint: a solution stays one, and a derivation must be
 * replayed.
 */
final class Grounding {
  private static final int MAX_INSTANCES = 64;

  private final Terms terms;

  /** Empty in the first pass, which leaves universal quantifiers for the second. */
  private final Optional<List<Term>> indices;

  private final Map<Term, Term> done = new HashMap<>();

  private Grounding(Terms terms, Optional<List<Term>> indices) {
    this.terms = terms;
    this.indices = indices;
  }

  /** The atoms are the clause's premises and conclusion, with their functions as arrays. */
  static Term of(Terms terms, Term constraint, List<Term> atoms) {
    if (!constraint.hasQuantifier()) {
      return constraint;
    }
    Term witnessed = new Grounding(terms, Optional.empty()).weaken(constraint);
    Set<Term> indices = new LinkedHashSet<>();
    Subterms.walk(
        terms,
        Stream.concat(Stream.of(witnessed), atoms.stream()).toList(),
        term -> {
          if ((term.is(Builtin.SELECT) || term.is(Builtin.STORE)) && !term.arg(1).hasQuantifier()) {
            indices.add(term.arg(1));
          }
          return !term.is(Kind.EXISTS);
        });
    return new Grounding(terms, Optional.of(List.copyOf(indices))).weaken(witnessed);
  }

  private Term weaken(Term formula) {
    if (!formula.hasQuantifier()) {
      return formula;
    }
    Term result = done.get(formula);
    if (result == null) {
      result = weaken(formula.unsigned(), !formula.isNegation());
      done.put(formula, result);
    }
    return result;
  }

  private Term weaken(Term core, boolean holds) {
    return switch (core.kind()) {
      case AND, OR ->
          terms.junction(
              core.is(Kind.AND) == holds ? Kind.AND : Kind.OR,
              core.args().stream().map(arg -> weaken(terms.signed(arg, holds))).toList());
      case IFF ->
          cases(core.arg(0), terms.signed(core.arg(1), holds), terms.signed(core.arg(1), !holds));
      case ITE ->
          cases(core.arg(0), terms.signed(core.arg(1), holds), terms.signed(core.arg(2), holds));
      case EXISTS -> quantifier(core, holds);
      default -> terms.truth(true);
    };
  }

  private Term cases(Term condition, Term then, Term otherwise) {
    return terms.or(
        terms.and(weaken(condition), weaken(then)),
        terms.and(weaken(terms.not(condition)), weaken(otherwise)));
  }

  private Term quantifier(Term exists, boolean holds) {
    if (holds) {
      return weaken(
          instance(
              exists,
              exists.bound().stream().map(x -> terms.variable(x.name(), x.sort())).toList()));
    }
    if (!exists.hasApplication() && !exists.hasOtherSort()) {
      return terms.not(Elimination.of(terms, exists));
    }
    if (indices.isEmpty()) {
      return terms.not(exists);
    }
    List<List<Term>> tuples = List.of(List.of());
    for (Term variable : exists.bound()) {
      tuples =
          tuples.stream()
              .flatMap(
                  tuple ->
                      indices.get().stream()
                          .filter(index -> index.sort().equals(variable.sort()))
                          .map(index -> Stream.concat(tuple.stream(), Stream.of(index)).toList()))
              .limit(MAX_INSTANCES)
              .toList();
    }
    return terms.and(
        tuples.stream().map(tuple -> weaken(terms.not(instance(exists, tuple)))).toList());
  }

  private Term instance(Term exists, List<Term> values) {
    return Substitution.of(terms, exists.bound(), values).apply(exists.arg(0));
  }
}
