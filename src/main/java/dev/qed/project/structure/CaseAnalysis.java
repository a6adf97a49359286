package dev.qed.project.structure;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.ArraySort;
import dev.qed.logic.sort.Constructor;
import dev.qed.logic.sort.Datatype;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.sort.Sort;
import dev.qed.logic.walk.Mentions;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import dev.qed.simplify.Simplifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Exact steps for an existential variable that is beyond arithmetic. Each gives a formula without
 * the variable, or with fewer uses of it, that is equivalent once the new variables are quantified
 * too.
 */
public final class CaseAnalysis {
  /** Says when an uninterpreted sort has a value besides some of its terms. */
  @FunctionalInterface
  public interface Room {
    Room UNKNOWN = taken -> null;

    /** The condition, or null if it cannot be stated. */
    @Nullable Term beside(List<Term> taken);
  }

  /** Cyclic equations can make a recursive datatype unfold for ever. */
  private static final int MAX_UNFOLDINGS = 300;

  /** How many values of Int variables are tried one by one, in all. */
  private static final int MAX_LISTED_VALUES = 2048;

  private final Terms terms;
  private final Room room;
  private final List<Term> added = new ArrayList<>();
  private final int maxGeneration;

  /** How many steps lie between a new variable and the one of the formula that it is part of. */
  private final Map<Term, Integer> generations = new HashMap<>();

  private int unfoldings;
  private int listedValues;

  /** For one block, whose body has that depth: no value is unfolded further than that. */
  public CaseAnalysis(Terms terms, Room room, int depth) {
    maxGeneration = depth;
    this.terms = terms;
    this.room = room;
  }

  /** The new variables of the last step. */
  public List<Term> added() {
    return added;
  }

  /** One step for one of the variables, or null if none applies. The body is simplified. */
  public @Nullable Term step(List<Term> variables, Term body) {
    added.clear();
    Set<Term> conjuncts = new HashSet<>(Subterms.conjuncts(terms, body));
    Mentions boundWithin = new Mentions(terms, Subterms.boundVariables(terms, body));
    List<Candidate> candidates = new ArrayList<>();
    for (Term variable : variables) {
      Candidate candidate =
          new Candidate(new Uses(terms, variable, List.of(body)), body, boundWithin);
      for (Map.Entry<Term, Term> solution : candidate.solutions.entrySet()) {
        if (conjuncts.contains(solution.getKey())) {
          return candidate.at(solution.getValue());
        }
      }
      candidates.add(candidate);
    }
    // Numbers come last, as most of them leave the arguments when the arrays go.
    candidates.sort(Comparator.comparing(candidate -> candidate.variable.sort().isBasic()));
    return candidates.stream()
        .map(Candidate::split)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** One variable in one body. */
  private final class Candidate {
    private final Uses uses;
    private final Term variable;
    private final Term body;
    private final Mentions boundWithin;

    /** By equation, the variable's value wherever it holds. */
    private final Map<Term, Term> solutions = new LinkedHashMap<>();

    Candidate(Uses uses, Term body, Mentions boundWithin) {
      this.uses = uses;
      this.body = body;
      this.boundWithin = boundWithin;
      variable = uses.variable();
      for (Term equation : uses.equations()) {
        Term value =
            boundWithin.test(equation) ? null : uses.solve(equation, read -> fresh(read.sort()));
        if (value != null) {
          solutions.put(equation, value);
        }
      }
    }

    Term at(Term value) {
      return Substitution.replace(terms, body, variable, value);
    }

    @Nullable Term split() {
      Sort sort = variable.sort();
      if (sort.isBool()) {
        return terms.or(at(terms.truth(true)), at(terms.truth(false)));
      }
      boolean allSolved = uses.areAllKnown() && solutions.size() == uses.equations().size();
      boolean avoidable = allSolved && uses.canAvoidEquations();
      if (avoidable && !(sort instanceof ArraySort)) {
        return byEqualTerm(terms.truth(true));
      }
      if (sort instanceof Datatype datatype) {
        return byConstructor(datatype);
      }
      if (allSolved && solutions.isEmpty()) {
        return withoutReads();
      }
      Term unequal = Simplifier.simplify(terms, withEquations(equation -> terms.truth(false)));
      if (allSolved && sort.isUninterpreted()) {
        Term spare =
            unequal.isFalse() ? terms.truth(true) : room.beside(List.copyOf(solutions.values()));
        return spare == null ? null : byEqualTerm(spare);
      }
      if (avoidable || unequal.isFalse()) {
        return terms.or(terms.or(solutions.values().stream().map(this::at).toList()), unequal);
      }
      return sort.isInt() ? byValue() : null;
    }

    /** The variable equals one of the terms, as new Booleans choose, or else, given room, none. */
    private Term byEqualTerm(Term spare) {
      List<Term> values = List.copyOf(solutions.values());
      List<Term> choices = values.stream().map(value -> fresh(Sort.BOOL)).toList();
      Term chosen =
          withEquations(
              value -> {
                Term equal = terms.truth(false);
                for (int i = 0; i < values.size(); i++) {
                  equal = terms.ite(choices.get(i), terms.equal(values.get(i), value), equal);
                }
                return equal;
              });
      return terms.and(chosen, terms.or(terms.or(choices), spare));
    }

    /** The body with each solved equation replaced, by a function of its solution. */
    private Term withEquations(UnaryOperator<Term> replacement) {
      Map<Term, Term> replacements = new HashMap<>();
      solutions.forEach((equation, value) -> replacements.put(equation, replacement.apply(value)));
      return new Substitution(terms, replacements).apply(body);
    }

    private @Nullable Term byConstructor(Datatype sort) {
      if (sort.isRecursive() && (generation() > maxGeneration || ++unfoldings > MAX_UNFOLDINGS)) {
        return null;
      }
      List<Term> values = new ArrayList<>();
      for (Constructor constructor : sort.constructors()) {
        FunctionSymbol symbol = constructor.symbol();
        values.add(terms.apply(symbol, symbol.parameters().stream().map(this::fresh).toList()));
      }
      // Booleans choose among mere names, so that many such variables do not multiply the body.
      return sort.isEnumeration()
          ? at(values.stream().reduce((a, b) -> terms.ite(fresh(Sort.BOOL), b, a)).orElseThrow())
          : terms.or(values.stream().map(this::at).toList());
    }

    /** Ackermann's reduction: a variable for each read, and equal elements at equal indices. */
    private @Nullable Term withoutReads() {
      List<Term> reads = uses.reads();
      if (reads.stream().anyMatch(boundWithin)) {
        return null;
      }
      Map<Term, Term> elements = new HashMap<>();
      List<Term> parts = new ArrayList<>(List.of(body));
      List<Term> earlier = new ArrayList<>();
      for (Term read : reads) {
        Term own = fresh(read.sort());
        Term element = own;
        for (int i = earlier.size() - 1; i >= 0; i--) {
          Term sameIndex = terms.equal(reads.get(i).arg(1), read.arg(1));
          if (own.sort().isBasic()) {
            parts.add(terms.implies(sameIndex, terms.equal(earlier.get(i), own)));
          } else {
            // An equation between such elements would cost a case of its own.
            element =
                terms.ite(
                    new Substitution(terms, elements).apply(sameIndex), earlier.get(i), element);
          }
        }
        earlier.add(own);
        elements.put(read, element);
      }
      return new Substitution(terms, elements).apply(terms.and(parts));
    }

    /** Tries each value between constant bounds. */
    private @Nullable Term byValue() {
      List<Term> values = BoundedValues.of(terms, variable, body, MAX_LISTED_VALUES - listedValues);
      if (values == null) {
        return null;
      }
      listedValues += values.size();
      return terms.or(values.stream().map(this::at).toList());
    }

    /** It has the variable's name, so that a message about it names what the caller wrote. */
    private Term fresh(Sort sort) {
      Term part = terms.variable(variable.name(), sort);
      added.add(part);
      generations.put(part, generation() + 1);
      return part;
    }

    private int generation() {
      return generations.getOrDefault(variable, 0);
    }
  }
}
