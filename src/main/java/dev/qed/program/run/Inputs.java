package dev.qed.program.run;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Model;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import dev.qed.program.tree.CallGraph;
import dev.qed.program.tree.Procedure;
import dev.qed.program.tree.Program;
import dev.qed.program.tree.RecursiveFunction;
import dev.qed.program.tree.Variable;
import dev.qed.syntax.Symbols;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The start state of a procedure: a free variable for each global and each parameter. */
public final class Inputs {
  private final Terms terms;
  private final Program program;
  private final CallGraph graph;
  private final Procedure procedure;
  private final State start;
  private final Set<Term> variables = new LinkedHashSet<>();
  private final Set<String> ownNames = new HashSet<>();
  private @Nullable Symbols symbols;

  private Inputs(Terms terms, Program program, CallGraph graph, Procedure procedure) {
    this.graph = graph;
    this.terms = terms;
    this.program = program;
    this.procedure = procedure;
    start = new State(terms, procedure);
    procedure.variables().stream().filter(v -> !v.isGlobal()).forEach(v -> ownNames.add(v.name()));
    for (Variable variable : procedure.variables()) {
      if (variable.isInput()) {
        start.set(variable, terms.variable(nameOf(variable), variable.sort()));
        variables.add(start.get(variable));
      }
    }
  }

  /** For the checks of the definitions, and then for each procedure. */
  public static List<Inputs> allOf(Terms terms, Program program) {
    CallGraph graph = new CallGraph(program, terms.budget());
    return Stream.concat(
            program.definitionChecks().stream(), program.procedures().values().stream())
        .map(procedure -> new Inputs(terms, program, graph, procedure))
        .toList();
  }

  public Terms terms() {
    return terms;
  }

  public Program program() {
    return program;
  }

  public CallGraph graph() {
    return graph;
  }

  public Procedure procedure() {
    return procedure;
  }

  public State start() {
    return start;
  }

  /** The axioms, and that each input that matters has its type. */
  public Term background() {
    List<Term> facts = new ArrayList<>(start.atStart(program.axioms()));
    for (Variable variable : procedure.variables()) {
      if (variable.isInput() && !isIdle(variable)) {
        facts.add(variable.type().admits(terms, start.get(variable)));
      }
    }
    return terms.and(facts);
  }

  /**
   * A global that nothing here touches. Its type, often a quantifier, would only burden the solver.
   */
  private boolean isIdle(Variable variable) {
    return variable.role() == Variable.Role.GLOBAL && !graph.touches(procedure, variable);
  }

  /** A copy of a model of the runs, in which the idle globals have values of their types too. */
  Model completed(Model found) {
    Model model = found.copy();
    program.globals().stream()
        .filter(global -> global.type().restricts() && isIdle(global))
        .forEach(global -> model.set(start.get(global), global.type().sample()));
    return model;
  }

  /** All that holds at the start: the background and {@code requires}. */
  public Term assumptions() {
    return terms.and(background(), terms.and(start.atStart(procedure.requires())));
  }

  /** The body of a recursive function for these arguments. */
  public Term unfold(RecursiveFunction function, List<Term> args) {
    return Substitution.of(terms, function.parameters(), args)
        .apply(start.evaluate(function.body(), start, start));
  }

  /**
   * The formula, and an axiom for each recursive function that it depends on. The check that such a
   * function ends leans on none that leads back to it.
   */
  public Term withDefinitions(Term formula) {
    if (program.recursiveFunctions().isEmpty()) {
      return formula;
    }
    List<Term> parts = new ArrayList<>(List.of(formula));
    Set<FunctionSymbol> defined = new HashSet<>();
    for (int i = 0; i < parts.size(); i++) {
      for (Term use :
          Subterms.matching(terms, List.of(parts.get(i)), term -> term.is(Builtin.NONE))) {
        RecursiveFunction function = program.recursiveFunctions().get(use.function());
        if (function != null && defined.add(use.function()) && !leadsToChecked(function)) {
          Term left = terms.apply(function.symbol(), function.parameters());
          Term equation = terms.equal(left, unfold(function, function.parameters()));
          parts.add(
              terms.forall(function.parameters(), equation, List.of(terms.pattern(List.of(left)))));
        }
      }
    }
    return terms.and(parts);
  }

  private boolean leadsToChecked(RecursiveFunction first) {
    if (program.declares(procedure)) {
      return false;
    }
    List<RecursiveFunction> reached = new ArrayList<>(List.of(first));
    for (int i = 0; i < reached.size(); i++) {
      Subterms.matching(terms, List.of(reached.get(i).body().term()), term -> term.is(Builtin.NONE))
          .stream()
          .map(use -> program.recursiveFunctions().get(use.function()))
          .filter(callee -> callee != null && !reached.contains(callee))
          .forEachOrdered(reached::add);
    }
    return reached.stream().anyMatch(each -> each.symbol().name().equals(procedure.name()));
  }

  /** What answers call a variable. A global that the procedure hides is {@code ::x}. */
  public String nameOf(Variable variable) {
    return (variable.isGlobal() && ownNames.contains(variable.name()) ? "::" : "")
        + variable.name();
  }

  /** The formula with all its variables quantified existentially, but the inputs and those kept. */
  public Term project(Term formula, Collection<Term> kept) {
    List<Term> others = new ArrayList<>(Subterms.freeVariables(terms, formula));
    others.removeAll(variables);
    others.removeAll(new HashSet<>(kept));
    return terms.exists(others, formula);
  }

  /** The inputs and the program's functions. */
  public Symbols symbols() {
    if (symbols == null) {
      symbols = symbols(List.of());
    }
    return symbols;
  }

  /** The inputs, some more variables, and the program's functions. */
  public Symbols symbols(Collection<Term> more) {
    List<Term> all = new ArrayList<>(variables);
    all.addAll(more);
    Set<String> defined =
        program.recursiveFunctions().keySet().stream()
            .map(FunctionSymbol::name)
            .collect(Collectors.toSet());
    return Symbols.of(all, program.functions(), program.sorts(), defined);
  }
}
