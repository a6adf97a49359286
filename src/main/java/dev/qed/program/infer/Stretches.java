package dev.qed.program.infer;

import dev.qed.logic.Term;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.program.infer.Stretch.Premise;
import dev.qed.program.run.Execution;
import dev.qed.program.run.Inputs;
import dev.qed.program.run.OpenValues;
import dev.qed.program.run.PathCondition;
import dev.qed.program.run.State;
import dev.qed.program.tree.Phrase;
import dev.qed.program.tree.Phrase.Moment;
import dev.qed.program.tree.Placeholders;
import dev.qed.program.tree.Procedure;
import dev.qed.program.tree.Site;
import dev.qed.program.tree.Site.Kind;
import dev.qed.program.tree.Statement;
import dev.qed.program.tree.Statement.Jump;
import dev.qed.program.tree.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a procedure into stretches at its loops, with a relation over the whole state at each head.
 * Code without loops, calls and jumps stays in one piece, however it branches. The inputs are the
 * same variables in every stretch, and every relation has them.
 */
final class Stretches extends Execution {
  /** More ways than these are joined by a relation, or each would copy the code that follows. */
  private static final int MAX_FLOWS = 4;

  /** A stretch that has not ended yet. */
  private record Flow(
      List<Premise> premises, PathCondition path, State state, @Nullable OpenValues choices) {}

  private final Inputs inputs;
  private final HornEncoding encoding;
  private final BitSet modifiedGlobals;
  private final Set<Statement> splitting = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Jump, List<Flow>> jumps = new EnumMap<>(Jump.class);
  private final PathCondition background;

  /** What the enclosing loops need at the end of a round: their entry values and measures. */
  private List<Term> remembered = List.of();

  private List<Premise> premises = List.of();

  private Stretches(Inputs inputs, HornEncoding encoding) {
    super(inputs);
    this.inputs = inputs;
    this.encoding = encoding;
    modifiedGlobals = graph.modifiedBy(procedure.name());
    background = path;
    List<Statement> all = new ArrayList<>(procedure.body().within(terms.budget()));
    Collections.reverse(all);
    for (Statement each : all) {
      if (each instanceof Statement.While
          || each instanceof Statement.Call
          || each instanceof Jump
          || each.parts().stream().anyMatch(splitting::contains)) {
        splitting.add(each);
      }
    }
  }

  /** Adds those of the procedure to the encoding. */
  static void add(Inputs inputs, HornEncoding encoding) {
    new Stretches(inputs, encoding).addAll();
  }

  private void addAll() {
    procedure.results().forEach(result -> havoc(result, procedure.line()));
    for (Flow end :
        gathering(Jump.RETURN, state, () -> follow(procedure.body(), List.of(save())))) {
      load(end);
      claimPostconditions();
      encoding
          .summaryOf(procedure)
          .ifPresent(summary -> end(encoding.atom(summary, old, state), null));
    }
  }

  private Flow save() {
    return new Flow(premises, path, state, choices);
  }

  private void load(Flow flow) {
    premises = flow.premises;
    path = flow.path;
    state = flow.state.copy();
    choices = flow.choices;
  }

  private Flow after(Flow flow, Runnable step) {
    load(flow);
    step.run();
    return save();
  }

  private List<Flow> follow(Statement statement, List<Flow> flows) {
    terms.budget().poll();
    if (flows.isEmpty() || !splitting.contains(statement) || statement instanceof Statement.Call) {
      return flows.stream().map(flow -> after(flow, () -> run(statement))).toList();
    } else if (statement instanceof Statement.Block block) {
      List<Flow> current = flows;
      for (Statement part : block.parts()) {
        current = follow(part, current);
      }
      return current.stream()
          .map(flow -> after(flow, () -> block.locals().forEach(state::drop)))
          .toList();
    } else if (statement instanceof Statement.If branch) {
      List<Flow> then = new ArrayList<>();
      List<Flow> otherwise = new ArrayList<>();
      flows.forEach(flow -> split(flow, branch.guard(), branch.line(), then, otherwise));
      return few(
          Stream.concat(
                  follow(branch.then(), then).stream(),
                  follow(branch.otherwise(), otherwise).stream())
              .toList());
    } else if (statement instanceof Statement.While loop) {
      return loop(loop, flows);
    }
    Objects.requireNonNull(jumps.get((Jump) statement)).addAll(flows);
    return List.of();
  }

  private void split(
      Flow flow, @Nullable Phrase condition, int line, List<Flow> then, List<Flow> otherwise) {
    load(flow);
    Term guard = guard(condition, line);
    Flow before = save();
    then.add(after(before, () -> assume(guard)));
    otherwise.add(after(before, () -> assume(terms.not(guard))));
  }

  /**
   * The flows that leave a part at its end or by the jump, with the variables that are in scope.
   */
  private List<Flow> gathering(Jump jump, State scope, Supplier<List<Flow>> part) {
    List<Variable> inner = procedure.variables().stream().filter(each -> !scope.has(each)).toList();
    List<Flow> arrived = new ArrayList<>();
    List<Flow> enclosing = jumps.put(jump, arrived);
    List<Flow> ended = part.get();
    arrived.addAll(ended);
    jumps.compute(jump, (kind, done) -> enclosing);
    return arrived.stream().map(flow -> after(flow, () -> inner.forEach(state::drop))).toList();
  }

  private List<Flow> few(List<Flow> all) {
    List<Flow> flows = all.stream().filter(flow -> !flow.path.reach().isFalse()).toList();
    if (flows.size() <= MAX_FLOWS) {
      return flows;
    }
    State joined = anyState(flows.get(0).state);
    FunctionSymbol relation = encoding.relation("join", arguments(remembered, joined));
    flows.forEach(
        flow -> after(flow, () -> end(terms.apply(relation, arguments(remembered, state)), null)));
    begin(terms.apply(relation, arguments(remembered, joined)), joined);
    return List.of(save());
  }

  private List<Flow> loop(Statement.While loop, List<Flow> flows) {
    State head = anyState(flows.get(0).state);
    BitSet modified = graph.modifiedBy(loop);
    List<Variable> changed =
        varying(head).stream().filter(each -> modified.get(each.index())).toList();
    List<Phrase> known = new ArrayList<>(loop.invariants());
    known.addAll(encoding.known(loop.number()));
    List<Variable> entered =
        changed.stream()
            .filter(each -> !remembered.isEmpty() || readsAtEntry(known, each))
            .toList();
    State entry = head.copy();
    entered.forEach(each -> entry.set(each, terms.variable(each.name(), each.sort())));
    List<Term> outer = remembered;
    Function<State, List<Term>> withEntry =
        at -> Stream.concat(outer.stream(), entered.stream().map(at::get)).toList();
    List<Term> parameters = arguments(withEntry.apply(entry), head);
    FunctionSymbol relation = encoding.relation("loop" + loop.line(), parameters);
    encoding.add(summary(relation, loop, head, changed, entered));

    for (Flow flow : flows) {
      load(flow);
      claimInvariants(Kind.INVARIANT_ENTRY, loop, state);
      end(terms.apply(relation, arguments(withEntry.apply(state), state)), null);
    }
    begin(terms.apply(relation, parameters), head);
    known.forEach(invariant -> assume(state.evaluate(invariant, old, entry)));
    List<Term> before = values(loop.measure()).stream().map(this::remember).toList();
    List<Flow> inside = new ArrayList<>();
    List<Flow> past = new ArrayList<>();
    split(save(), loop.guard(), loop.line(), inside, past);

    remembered = Stream.concat(withEntry.apply(entry).stream(), before.stream()).toList();
    Supplier<List<Flow>> round =
        () -> {
          for (Flow flow :
              follow(
                  loop.step(), gathering(Jump.CONTINUE, head, () -> follow(loop.body(), inside)))) {
            load(flow);
            claimRound(loop, entry, before);
            end(terms.apply(relation, arguments(withEntry.apply(entry), state)), null);
          }
          return past;
        };
    List<Flow> exits = gathering(Jump.BREAK, head, round);
    remembered = outer;
    return few(exits);
  }

  private static boolean readsAtEntry(List<Phrase> invariants, Variable variable) {
    return invariants.stream()
        .flatMap(invariant -> invariant.reads().stream())
        .anyMatch(
            read -> read.moment() == Moment.ENTRY && read.variable().index() == variable.index());
  }

  private Term remember(Term value) {
    Term variable = terms.variable("measure", value.sort());
    assume(terms.equal(variable, value));
    return variable;
  }

  private Summary summary(
      FunctionSymbol relation,
      Statement.While loop,
      State head,
      List<Variable> changed,
      List<Variable> entered) {
    Placeholders placeholders = program.placeholders();
    List<Term> meanings = new ArrayList<>();
    inputVariables().forEach(input -> meanings.add(graph.atStart(procedure, input)));
    meanings.addAll(remembered);
    entered.forEach(each -> meanings.add(placeholders.at(each, Moment.ENTRY)));
    List<Term> atEntry = new ArrayList<>(meanings);
    Set<Term> changing = changed.stream().map(placeholders::now).collect(Collectors.toSet());
    for (Variable variable : varying(head)) {
      Term now = placeholders.now(variable);
      meanings.add(now);
      atEntry.add(changing.contains(now) ? placeholders.at(variable, Moment.ENTRY) : now);
    }
    return new Summary(
        relation, procedure, loop.number(), loop.line(), meanings, atEntry, remembered, changing);
  }

  private Stream<Variable> inputVariables() {
    return procedure.variables().stream().filter(Variable::isInput);
  }

  private boolean isVarying(Variable variable) {
    return !variable.isInput() || (variable.isGlobal() && modifiedGlobals.get(variable.index()));
  }

  private List<Variable> varying(State scope) {
    terms.budget().poll(procedure.variables().size());
    return procedure.variables().stream()
        .filter(each -> scope.has(each) && isVarying(each))
        .toList();
  }

  private State anyState(State scope) {
    State any = scope.copy();
    varying(scope).forEach(each -> any.set(each, terms.variable(each.name(), each.sort())));
    return any;
  }

  private List<Term> arguments(List<Term> kept, State at) {
    List<Term> arguments = new ArrayList<>(inputVariables().map(old::get).toList());
    arguments.addAll(kept);
    varying(at).forEach(variable -> arguments.add(at.get(variable)));
    return arguments;
  }

  private void begin(Term atom, State at) {
    load(new Flow(List.of(new Premise(atom, 0)), background, at, null));
    varying(at).forEach(each -> assume(each.type().admits(terms, at.get(each))));
  }

  private void end(@Nullable Term conclusion, @Nullable Site claim) {
    if (!path.reach().isFalse()) {
      encoding.add(new Stretch(inputs, premises, path.reach(), choices, conclusion, claim));
    }
  }

  @Override
  protected void claim(Site site, Term claim) {
    if (encoding.asks(site)) {
      PathCondition before = path;
      assume(terms.not(claim));
      end(null, site);
      path = before;
    }
    assume(claim);
  }

  @Override
  protected void loop(Statement.While loop) {
    throw new IllegalStateException("a loop ends a stretch, and is not run within one");
  }

  @Override
  protected void call(Statement.Call call) {
    Procedure callee = program.callee(call);
    State start = enter(call);
    State end = start.copy();
    for (Variable output : graph.outputs(callee)) {
      end.set(output, terms.variable(output.name(), output.sort()));
      assume(output.type().admits(terms, end.get(output)));
    }
    Premise run =
        new Premise(
            encoding.atom(encoding.summaryOf(callee).orElseThrow(), start, end),
            OpenValues.countOf(choices));
    premises = Stream.concat(premises.stream(), Stream.of(run)).toList();
    Stream.concat(callee.ensures().stream(), encoding.known(callee.number()).stream())
        .forEach(clause -> assume(end.evaluate(clause, start, end)));
    resume(call, end);
  }
}
