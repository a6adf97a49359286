package dev.qed.program.read;

import dev.qed.logic.InputException.Code;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.sort.Datatype;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import dev.qed.program.read.TopLevel.Defined;
import dev.qed.program.tree.GuardedCall;
import dev.qed.program.tree.Measures;
import dev.qed.program.tree.Phrase;
import dev.qed.program.tree.RecursiveFunction;
import dev.qed.reason.Satisfiability;
import dev.qed.syntax.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * States that the recursive functions end. One that does not, as {@code f(x) = f(x) + 1}, could be
 * a contradiction, from which every claim would follow.
 */
final class Termination {
  private static final long STEPS_PER_GUESS = 1_000_000;
  private static final int MAX_GUESSES = 24;

  private final TopLevel top;
  private final Terms terms;
  private final Map<FunctionSymbol, Defined> functions = new LinkedHashMap<>();
  private final Map<FunctionSymbol, List<GuardedCall>> calls = new HashMap<>();

  Termination(TopLevel top) {
    this.top = top;
    terms = top.terms;
    top.definitions().stream()
        .filter(top::isRecursive)
        .forEach(each -> functions.put(symbol(each), each));
    functions.forEach(
        (symbol, each) ->
            calls.put(symbol, GuardedCall.within(terms, each.body().term(), functions.keySet())));
  }

  private FunctionSymbol symbol(Defined function) {
    return Objects.requireNonNull(top.function(function.written().name()));
  }

  private List<Term> parameters(Defined function) {
    return function.parameters().stream().map(top.placeholders::now).toList();
  }

  Map<FunctionSymbol, RecursiveFunction> functions() {
    Map<FunctionSymbol, RecursiveFunction> all = new LinkedHashMap<>();
    functions.forEach(
        (symbol, each) -> {
          List<Term> parameters =
              symbol.parameters().stream().map(sort -> terms.variable("x", sort)).toList();
          Phrase body =
              top.placeholders.phrase(at(each, each.body().term(), parameters), each.body().line());
          all.put(symbol, new RecursiveFunction(symbol, parameters, body));
        });
    return all;
  }

  private Term at(Defined function, Term term, List<Term> args) {
    return Substitution.of(terms, parameters(function), args).apply(term);
  }

  /** That each call which can lead back to the function is at arguments of a smaller measure. */
  Term claim(Defined function) {
    List<Defined> cycle =
        functions.values().stream()
            .filter(other -> reaches(function, other) && reaches(other, function))
            .toList();
    if (cycle.stream().allMatch(each -> !each.measure().isEmpty())) {
      return claim(function, cycle, each -> each.measure().stream().map(Phrase::term).toList());
    }
    for (int i = 0;
        i < MAX_GUESSES && cycle.stream().allMatch(each -> each.measure().isEmpty());
        i++) {
      int guess = i;
      Function<Defined, List<Term>> measures = each -> guesses(each).skip(guess).limit(1).toList();
      Term all = terms.and(cycle.stream().map(each -> claim(each, cycle, measures)).toList());
      if (terms
          .budget()
          .attempt(STEPS_PER_GUESS, () -> Satisfiability.model(terms, terms.not(all)).isEmpty())
          .orElse(false)) {
        return claim(function, cycle, measures);
      }
    }
    String detail =
        " may not end for some arguments. Give it a base case for all of them, as 'n <= 0' for 'n = 0', or say what falls with 'decreases' before the body of each function that recurses.";
    throw function
        .written()
        .span()
        .error(Code.UNSUPPORTED, Source.quote(function.written().name()) + detail);
  }

  /** A parameter, or the distance between two. */
  private Stream<Term> guesses(Defined function) {
    List<Term> all = parameters(function);
    List<Term> numbers = all.stream().filter(each -> each.sort().isInt()).toList();
    Stream<Term> distances =
        numbers.stream()
            .flatMap(
                a ->
                    numbers.stream()
                        .filter(b -> !a.equals(b))
                        .map(b -> terms.sum(a.linear().minus(b.linear()))));
    return Stream.of(
            all.stream().filter(each -> each.sort() instanceof Datatype),
            numbers.stream(),
            distances)
        .flatMap(each -> each);
  }

  private boolean reaches(Defined from, Defined to) {
    List<FunctionSymbol> reached = new ArrayList<>(List.of(symbol(from)));
    Set<FunctionSymbol> seen = new HashSet<>(reached);
    for (int i = 0; i < reached.size(); i++) {
      for (GuardedCall call : Objects.requireNonNull(calls.get(reached.get(i)))) {
        terms.budget().poll();
        if (seen.add(call.application().function())) {
          reached.add(call.application().function());
        }
      }
    }
    return seen.contains(symbol(to));
  }

  private Term claim(Defined caller, List<Defined> cycle, Function<Defined, List<Term>> measures) {
    List<Term> parts = new ArrayList<>();
    for (GuardedCall call : Objects.requireNonNull(calls.get(symbol(caller)))) {
      Defined callee = Objects.requireNonNull(functions.get(call.application().function()));
      if (cycle.stream().anyMatch(each -> symbol(each).equals(symbol(callee)))) {
        List<Term> after =
            measures.apply(callee).stream()
                .map(part -> at(callee, part, call.application().args()))
                .toList();
        parts.add(terms.implies(call.guard(), falls(measures.apply(caller), after)));
      }
    }
    Term claim = terms.and(parts);
    List<Term> bound = new ArrayList<>(Subterms.freeVariables(terms, claim));
    bound.retainAll(Set.copyOf(Subterms.boundVariables(terms, caller.body().term())));
    return terms.forall(bound, claim);
  }

  private Term falls(List<Term> before, List<Term> after) {
    if (Stream.concat(before.stream(), after.stream()).allMatch(each -> each.sort().isInt())) {
      return Measures.fall(terms, before, after);
    }
    // A value of a datatype is greater than its fields, as far as it has them.
    List<Term> hasFields = new ArrayList<>();
    Term part = after.isEmpty() ? terms.truth(false) : after.get(0);
    for (; part.is(Builtin.SELECTOR); part = part.arg(0)) {
      hasFields.add(terms.apply(part.function().constructor().tester(), part.arg(0)));
    }
    boolean isWithin =
        !hasFields.isEmpty() && before.contains(part) && after.get(0).sort() instanceof Datatype;
    return isWithin ? terms.and(hasFields) : terms.truth(false);
  }
}
