package dev.qed.script.command;

import dev.qed.logic.InputException;
import dev.qed.logic.InputException.Code;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Sort;
import dev.qed.reason.Method;
import dev.qed.reason.interpolate.Interpolation;
import dev.qed.reason.rewrite.Abduction;
import dev.qed.script.state.AssertionStack;
import dev.qed.script.state.Session;
import dev.qed.script.state.Verdict;
import dev.qed.syntax.print.Printer;
import dev.qed.syntax.smtlib.Environment;
import dev.qed.syntax.smtlib.SmtWriter;
import dev.qed.syntax.smtlib.Tokens;
import dev.qed.syntax.smtlib.Tokens.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The commands that explain an entailment, or find what is missing for one. */
final class Interpolants {
  private static final String FAIL = "fail";

  private final Session session;
  private final Tokens tokens;

  /** The nodes of a tree in post-order, and the place of each one's parent. */
  private final List<Term> nodes = new ArrayList<>();

  private final List<Integer> parents = new ArrayList<>();
  private final Set<String> used = new HashSet<>();

  private Interpolants(Session session, Tokens tokens) {
    this.session = session;
    this.tokens = tokens;
  }

  /**
   * cvc5's {@code (get-interpolant I B)} lies between the assertions and B. {@code (get-interpolant
   * A B)} follows from A and contradicts B.
   */
  static String one(Session session, Tokens tokens) {
    Terms terms = session.terms;
    Environment environment = session.environment;
    boolean isNamed = environment.isUnknown(tokens);
    String name = isNamed ? tokens.take(tokens.kind(), "a name") : "";
    Term premise =
        isNamed ? terms.and(session.stack.formulas()) : environment.assertion(tokens).formula();
    Term conclusion = terms.signed(environment.assertion(tokens).formula(), isNamed);
    tokens.close();
    Interpolation.Answer answer =
        Interpolation.between(
            terms, premise, conclusion, Interpolation.Strength.SMALL, Method.AUTO);
    if (!(answer instanceof Interpolation.Found found)) {
      if (isNamed) {
        requireWhole(session);
      }
      return FAIL;
    }
    String formula = session.print(found.interpolants().get(0), Sort.BOOL);
    return isNamed ? definition(name, formula) : formula;
  }

  /** cvc5's {@code (get-abduct A B)}: with the assertions, A is consistent and entails B. */
  static String abduct(Session session, Tokens tokens) {
    String name = tokens.take(tokens.atSymbol() ? tokens.kind() : Kind.SYMBOL, "a name");
    Term goal = session.environment.assertion(tokens).formula();
    tokens.close();
    requireWhole(session);
    return Abduction.of(session.terms, session.stack.formulas(), goal)
        .map(abduct -> definition(name, session.print(abduct, Sort.BOOL)))
        .orElse(FAIL);
  }

  static void requireWhole(Session session) {
    if (session.stack.hasGap()) {
      throw new InputException(
          Code.UNSUPPORTED, "This needs all the assertions, and one of them was refused.");
    }
  }

  private static String definition(String name, String formula) {
    return "(define-fun " + name + " () Bool " + formula + ")";
  }

  /**
   * SMTInterpol's {@code get-interpolants}. A part is the name of an assertion, or an {@code and}
   * of names. Its children are the part before it and the last part of each list between them.
   */
  static String tree(Session session, Tokens tokens) {
    List<Verdict.Assumption> assumptions = session.refuted("An interpolant");
    return new Interpolants(session, tokens).tree(assumptions);
  }

  private String tree(List<Verdict.Assumption> assumptions) {
    sequence(0);
    if (nodes.size() < 2) {
      throw new InputException(Code.INVALID_REQUEST, "Interpolants need at least two parts.");
    }
    // An assertion without a name is a theory that every part may use; one left out is the root's.
    List<Term> background = new ArrayList<>();
    List<Term> root = new ArrayList<>(List.of(nodes.get(nodes.size() - 1)));
    for (AssertionStack.Entry entry : session.stack.entries()) {
      String name = entry.assertion().name();
      if (name == null || !used.contains(name)) {
        (name == null ? background : root).add(entry.assertion().formula());
      }
    }
    assumptions.forEach(assumption -> root.add(assumption.formula()));
    Terms terms = session.terms;
    nodes.set(nodes.size() - 1, terms.and(root));
    Term theory = terms.and(background);
    nodes.replaceAll(node -> terms.and(node, theory));
    Interpolation.Answer answer =
        Interpolation.tree(
            terms,
            nodes,
            parents.subList(0, nodes.size() - 1),
            Interpolation.Strength.SMALL,
            Method.AUTO);
    if (!(answer instanceof Interpolation.Found found)) {
      return FAIL;
    }
    Printer printer = session.printer();
    return found.interpolants().stream()
        .map(formula -> printer.write(printer.expression(formula), new SmtWriter()))
        .collect(Collectors.joining(" ", "(", ")"));
  }

  /** Reads through the closing parenthesis, and returns the place of the last part. */
  private int sequence(int depth) {
    if (depth > session.limits.nesting()) {
      throw session.limits.tooDeep();
    }
    List<Integer> children = new ArrayList<>();
    boolean endsInPart;
    do {
      boolean isList = tokens.accept(Kind.OPEN);
      endsInPart = !isList || tokens.at("and");
      if (endsInPart) {
        part(isList);
        children.forEach(child -> parents.set(child, nodes.size() - 1));
        children.clear();
      }
      children.add(endsInPart ? nodes.size() - 1 : sequence(depth + 1));
    } while (!endsInPart || !tokens.accept(Kind.CLOSE));
    return nodes.size() - 1;
  }

  private void part(boolean isConjunction) {
    List<Term> formulas = new ArrayList<>();
    if (isConjunction) {
      tokens.advance();
    }
    do {
      if (!tokens.atSymbol()) {
        throw tokens.expected("the name of an assertion");
      }
      used.add(tokens.text().replace("|", ""));
      formulas.add(session.environment.assertion(tokens).formula());
    } while (isConjunction && !tokens.accept(Kind.CLOSE));
    nodes.add(session.terms.and(formulas));
    parents.add(-1);
  }
}
