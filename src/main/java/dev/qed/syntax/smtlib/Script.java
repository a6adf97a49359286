package dev.qed.syntax.smtlib;

import dev.qed.logic.InputException;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.syntax.Limits;
import dev.qed.syntax.Nonlinear;
import dev.qed.syntax.Operand;
import dev.qed.syntax.Operators;
import dev.qed.syntax.Source;
import dev.qed.syntax.Symbols;
import dev.qed.syntax.smtlib.Tokens.Kind;
import dev.qed.syntax.smtlib.scope.Scope;
import dev.qed.syntax.smtlib.theory.Lambdas;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An SMT-LIB script read as one formula: the conjunction of its assertions, which end with the
 * axioms of its recursive definitions.
 *
 * @param axiomCount how many of the assertions are such axioms
 * @param definitions what {@code define-fun} and {@code :named} define without parameters
 * @param scriptOnlyNames what else they define, which only the script itself can use
 * @param sortAliases what {@code define-sort} defines, likewise
 */
public record Script(
    List<Assertion> assertions,
    int axiomCount,
    Symbols symbols,
    Map<String, Operand> definitions,
    Set<String> scriptOnlyNames,
    Set<String> sortAliases) {
  private static final Set<String> PASSED_OVER =
      Set.of("set-logic", "set-info", "set-option", "check-sat", "check-sat-using", "echo", "exit");
  private static final Set<String> INCREMENTAL =
      Set.of("push", "pop", "reset", "check-sat-assuming");

  public static Script read(Terms terms, String text) {
    return read(terms, text, null, Limits.DEFAULT, new Operators(terms, Nonlinear.TAKEN_WITH_ZERO));
  }

  /**
   * Reads a script that stands at a JSON Pointer, if it has one. Where the operators take products,
   * so is division by zero.
   */
  public static Script read(
      Terms terms, String text, @Nullable String pointer, Limits limits, Operators operators) {
    Source source = new Source(text, () -> pointer);
    Tokens tokens = new Tokens(source, 0, terms.budget());
    // A model in JSON goes by names alone, so here no two functions may share one.
    Environment environment = new Environment(terms, limits, operators, false);
    List<Assertion> assertions = new ArrayList<>();
    while (!tokens.at(Kind.END)) {
      int start = tokens.start();
      String command = tokens.command();
      if (command.equals("assert")) {
        assertions.add(environment.assertion(tokens));
      } else if (command.equals("reset-assertions")) {
        assertions.clear();
        environment.scope().retire();
      } else if (PASSED_OVER.contains(command) || command.startsWith("get-")) {
        tokens.skipRest();
      } else if (INCREMENTAL.contains(command)) {
        String detail =
            "'%s' is not supported where a script stands for one formula. Run the script with /v1/smtlib or the smtlib command.";
        throw source.error(InputException.Code.UNSUPPORTED, detail.formatted(command), start);
      } else if (!environment.introduce(command, tokens)) {
        throw Unknown.command(command, source, start);
      }
      tokens.close();
    }
    Scope scope = environment.scope();

    List<Term> axioms = scope.axiomsAfter(0);
    axioms.forEach(axiom -> assertions.add(new Assertion(null, axiom)));
    Map<String, Operand> definitions = scope.constants(Scope.Role.DEFINED);
    definitions.putAll(scope.constants(Scope.Role.LABEL));
    Set<String> scriptOnly = new HashSet<>(scope.scriptOnlyNames());
    if (environment.hasReadLambda()) {
      definitions.forEach(
          (name, value) -> {
            if (Lambdas.occursIn(terms, value.term(terms))) {
              scriptOnly.add(name);
            }
          });
      definitions.keySet().removeAll(scriptOnly);
    }
    return new Script(
        assertions,
        axioms.size(),
        scope.symbols(true),
        definitions,
        scriptOnly,
        scope.sortAliases());
  }

  /** What is valid just if the assertions are. The definitions are given, and no part of it. */
  public Term claim(Terms terms) {
    List<Term> all = assertions.stream().map(Assertion::formula).toList();
    int own = all.size() - axiomCount;
    return terms.implies(terms.and(all.subList(own, all.size())), terms.and(all.subList(0, own)));
  }

  public Term formula(Terms terms) {
    return terms.and(assertions.stream().map(Assertion::formula).toList());
  }
}
