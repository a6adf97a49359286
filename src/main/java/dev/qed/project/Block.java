package dev.qed.project;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code exists variables. body}, with directly nested quantifiers taken together. */
public record Block(List<Term> variables, Term body) {
  public static Block of(Term quantifier) {
    Set<Term> variables = new LinkedHashSet<>();
    Term body = quantifier;
    for (; body.is(Kind.EXISTS); body = body.arg(0)) {
      variables.addAll(body.bound());
    }
    return new Block(List.copyOf(variables), body);
  }

  /** The same block over fresh variables. */
  public Block renamed(Terms terms) {
    Map<Term, Term> renaming = new LinkedHashMap<>();
    variables.forEach(
        variable -> renaming.put(variable, terms.variable(variable.name(), variable.sort())));
    return new Block(List.copyOf(renaming.values()), new Substitution(terms, renaming).apply(body));
  }

  /** The same block without the variables that do not occur. */
  public Block trimmed(Terms terms) {
    Set<Term> occurring = new HashSet<>();
    long mask = Subterms.mask(variables);
    Subterms.walk(
        terms,
        List.of(body),
        term -> {
          if (term.is(Kind.VARIABLE)) {
            occurring.add(term);
          }
          return (term.variableMask() & mask) != 0;
        });
    return new Block(variables.stream().filter(occurring::contains).toList(), body);
  }

  public Term toTerm(Terms terms) {
    return terms.exists(variables, body);
  }

  /**
   * The conjuncts of the variable that shares them with the fewest others, and all the variables
   * that occur only there: one bucket of bucket elimination. In an unrolled loop, it is one
   * iteration.
   */
  public Block firstLayer(Terms terms) {
    List<Term> conjuncts = Subterms.conjuncts(terms, body);
    List<List<Term>> variablesOf =
        conjuncts.stream().map(conjunct -> Subterms.freeVariables(terms, conjunct)).toList();
    Map<Term, BitSet> places = new LinkedHashMap<>();
    variables.forEach(variable -> places.put(variable, new BitSet()));
    for (int i = 0; i < conjuncts.size(); i++) {
      for (Term variable : variablesOf.get(i)) {
        places.getOrDefault(variable, new BitSet()).set(i);
      }
    }
    BitSet best = new BitSet();
    long fewest = Long.MAX_VALUE;
    for (BitSet bucket : places.values()) {
      terms.budget().poll(4L * bucket.cardinality());
      long neighbours =
          bucket.stream().mapToObj(variablesOf::get).flatMap(List::stream).distinct().count();
      if (neighbours < fewest && !bucket.isEmpty()) {
        fewest = neighbours;
        best = bucket;
      }
    }
    BitSet outside = new BitSet();
    outside.set(0, conjuncts.size());
    outside.andNot(best);
    places.values().removeIf(outside::intersects);
    return new Block(
        List.copyOf(places.keySet()), terms.and(best.stream().mapToObj(conjuncts::get).toList()));
  }
}
