package dev.qed.program.infer;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.sort.Sort;
import dev.qed.program.decide.Ledger;
import dev.qed.program.decide.ProgramGoal;
import dev.qed.program.run.Inputs;
import dev.qed.program.run.State;
import dev.qed.program.tree.Annotation;
import dev.qed.program.tree.CallGraph;
import dev.qed.program.tree.Phrase;
import dev.qed.program.tree.Procedure;
import dev.qed.program.tree.Program;
import dev.qed.program.tree.Site;
import dev.qed.program.tree.Statement;
import dev.qed.program.tree.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The stretches of the procedures that some claims depend on. Their relations hold of just the
 * states that real runs reach with every claim on the way true, so a derivation is a failing run.
 */
final class HornEncoding {
  private final Terms terms;
  private final Program program;
  private final CallGraph graph;
  private final Set<Site> asked;
  private final Map<Integer, List<Phrase>> known;
  private final Map<Integer, Summary> summaries = new TreeMap<>();
  private final List<FunctionSymbol> relations = new ArrayList<>();
  private final List<Stretch> stretches = new ArrayList<>();

  /** The ledger's annotations are proved, and so assumed. */
  HornEncoding(Ledger ledger, List<ProgramGoal> goals) {
    terms = ledger.terms();
    program = goals.get(0).inputs().program();
    graph = goals.get(0).inputs().graph();
    asked = goals.stream().map(ProgramGoal::site).collect(Collectors.toSet());
    known =
        ledger.annotations().stream()
            .collect(
                Collectors.groupingBy(
                    Annotation::anchor,
                    Collectors.mapping(Annotation::formula, Collectors.toList())));
    List<Inputs> needed = ledger.proceduresBehind(goals);
    for (Inputs inputs : needed) {
      for (Statement.Call call :
          inputs.procedure().statements(Statement.Call.class, terms.budget())) {
        if (summaryOf(program.callee(call)).isEmpty()) {
          add(contract(program.callee(call)));
        }
      }
    }
    needed.forEach(inputs -> Stretches.add(inputs, this));
  }

  private Summary contract(Procedure callee) {
    List<Term> meanings =
        arguments(callee, input -> graph.atStart(callee, input), program.placeholders()::now);
    return new Summary(
        relation(callee.name(), meanings),
        callee,
        callee.number(),
        callee.line(),
        meanings,
        meanings,
        List.of(),
        Set.of());
  }

  private List<Term> arguments(
      Procedure callee, Function<Variable, Term> before, Function<Variable, Term> after) {
    return Stream.concat(
            callee.variables().stream().filter(Variable::isInput).map(before),
            graph.outputs(callee).stream().map(after))
        .toList();
  }

  /** That a run of a callee leads from one state to the other. */
  Term atom(Summary contract, State start, State end) {
    return terms.apply(contract.relation(), arguments(contract.procedure(), start::get, end::get));
  }

  FunctionSymbol relation(String name, List<Term> parameters) {
    FunctionSymbol relation =
        terms.function(name, parameters.stream().map(Term::sort).toList(), Sort.BOOL);
    relations.add(relation);
    return relation;
  }

  /** Empty for a procedure that none of these calls. */
  Optional<Summary> summaryOf(Procedure procedure) {
    return Optional.ofNullable(summaries.get(procedure.number()));
  }

  void add(Summary summary) {
    summaries.put(summary.anchor(), summary);
  }

  void add(Stretch stretch) {
    stretches.add(stretch);
  }

  boolean asks(Site site) {
    return asked.contains(site);
  }

  List<Phrase> known(int anchor) {
    return known.getOrDefault(anchor, List.of());
  }

  Program program() {
    return program;
  }

  Collection<Summary> summaries() {
    return summaries.values();
  }

  List<FunctionSymbol> relations() {
    return relations;
  }

  List<Stretch> stretches() {
    return stretches;
  }
}
