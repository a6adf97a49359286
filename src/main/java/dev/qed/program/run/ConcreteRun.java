package dev.qed.program.run;

import dev.qed.logic.Terms;
import dev.qed.logic.model.ArrayValue;
import dev.qed.logic.model.Model;
import dev.qed.logic.model.Value;
import dev.qed.logic.sort.Sort;
import dev.qed.program.tree.Measures;
import dev.qed.program.tree.Phrase;
import dev.qed.program.tree.Procedure;
import dev.qed.program.tree.Program;
import dev.qed.program.tree.Site;
import dev.qed.program.tree.Site.Kind;
import dev.qed.program.tree.Statement;
import dev.qed.program.tree.Statement.Jump;
import dev.qed.program.tree.Type;
import dev.qed.program.tree.Variable;
import dev.qed.reason.Evaluation;
import dev.qed.syntax.Symbols;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a procedure on values. A failure that inference reports has happened here, so it rests on no
 * encoding of the program.
 */
public final class ConcreteRun {
  /** How deep blocks and calls may nest, which the stack holds. */
  private static final int MAX_NESTING = Terms.MAX_DEPTH;

  private static final int CHOICE_BYTES = 64;

  /** For the frames of a call and of a loop within it. */
  private static final long FRAME_BYTES_PER_VARIABLE = 12;

  /** A claim of the procedure, and a run that fails it. */
  public record Failed(Site site, Counterexample run) {}

  /** Ends a run early. */
  private static final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Halt() {
      super(null, null, false, false);
    }
  }

  private final Terms terms;
  private final Inputs inputs;
  private final Program program;

  private final Model start;
  private final Model scratch;
  private final Iterator<Value> given;
  private final List<Counterexample.Choice> choices = new ArrayList<>();
  private final RunTrace.Recorder recorder = new RunTrace.Recorder();
  private Frame old;
  private Frame now;
  private int calls;
  private int nesting;
  private @Nullable Failed failed;

  private ConcreteRun(Inputs inputs, Model start, Iterator<Value> given) {
    this.terms = inputs.terms();
    this.inputs = inputs;
    this.program = inputs.program();

    this.start = start;
    this.scratch = start.copy();
    this.given = given;
    old = new Frame(inputs.procedure());
    inputs.procedure().variables().stream()
        .filter(Variable::isInput)
        .forEach(input -> old.set(input, start.value(inputs.start().get(input))));
    now = old.copy();
  }

  /**
   * The claim at which a run fails, if it does.
   *
   * @param start the inputs and the uninterpreted functions
   * @param choices what to take where the program leaves it open; after these, a sample of the type
   */
  public static Optional<Failed> of(Inputs inputs, Model start, List<Value> choices) {
    if (!new Evaluation(inputs.terms(), start).holds(inputs.assumptions())) {
      return Optional.empty();
    }
    ConcreteRun replay = new ConcreteRun(inputs, inputs.completed(start), choices.iterator());
    try {
      replay.runBody();
      return Optional.empty();
    } catch (Halt halt) {
      return Optional.ofNullable(replay.failed);
    } finally {
      inputs.terms().budget().release((long) CHOICE_BYTES * replay.choices.size());
    }
  }

  private void runBody() {
    Procedure procedure = now.procedure;
    procedure
        .results()
        .forEach(result -> now.set(result, choose(result.name(), result.type(), procedure.line())));
    run(procedure.body());
    procedure
        .ensures()
        .forEach(clause -> check(Site.of(Kind.POSTCONDITION, clause), holds(clause)));
  }

  /** Runs a statement, and gives the jump by which it is left, if any. */
  private @Nullable Jump run(Statement statement) {
    terms.budget().poll(8);
    if (statement instanceof Statement.Block block) {
      return block(block);
    } else if (statement instanceof Statement.If branch) {
      return run(guard(branch.guard(), branch.line()) ? branch.then() : branch.otherwise());
    } else if (statement instanceof Statement.While loop) {
      return loop(loop);
    } else if (statement instanceof Jump jump) {
      return jump;
    } else if (statement instanceof Statement.Assign assign) {
      store(assign.targets(), values(assign.phrases(), now, old), assign.phrases().get(0).line());
    } else if (statement instanceof Statement.Havoc havoc) {
      List<Value> chosen =
          havoc.targets().stream()
              .map(each -> choose(each.name(), each.type(), havoc.line()))
              .toList();
      store(havoc.targets(), chosen, havoc.line());
    } else if (statement instanceof Statement.Assume assume) {
      require(holds(assume.fact()));
    } else if (statement instanceof Statement.Assert assertion) {
      check(Site.of(assertion.kind(), assertion.claim()), holds(assertion.claim()));
    } else {
      call((Statement.Call) statement);
    }
    return null;
  }

  private @Nullable Jump block(Statement.Block block) {
    require(++nesting <= MAX_NESTING);
    Jump jump = null;
    for (int i = 0; jump == null && i < block.parts().size(); i++) {
      jump = run(block.parts().get(i));
    }
    block.locals().forEach(local -> now.set(local, null));
    nesting--;
    return jump;
  }

  private @Nullable Jump loop(Statement.While loop) {
    Frame entry = now.copy();
    checkInvariants(Kind.INVARIANT_ENTRY, loop, entry);
    while (guard(loop.guard(), loop.line())) {
      List<Value> before = values(loop.measure(), now, old);
      Jump jump = run(loop.body());
      if (jump == Jump.BREAK || jump == Jump.RETURN) {
        return jump == Jump.RETURN ? jump : null;
      }
      run(loop.step());
      checkInvariants(Kind.INVARIANT_PRESERVED, loop, entry);
      if (!before.isEmpty()) {
        check(
            Site.of(Kind.DECREASES, loop.measure().get(0)),
            Measures.fall(before, values(loop.measure(), now, old)));
      }
    }
    return null;
  }

  private void checkInvariants(Kind kind, Statement.While loop, Frame entry) {
    for (Phrase invariant : loop.invariants()) {
      check(Site.of(kind, invariant), value(invariant, now, old, entry).isTrue());
    }
  }

  private void call(Statement.Call call) {
    Frame caller = now;
    Frame callerOld = old;
    Procedure callee = program.callee(call);
    terms.budget().poll(callee.variables().size() / 16);
    Frame begin = new Frame(callee);
    begin.copyGlobals(caller, program);
    List<Value> args = values(call.args(), now, old);
    IntStream.range(0, args.size())
        .forEach(i -> begin.set(callee.parameters().get(i), args.get(i)));
    List<Value> met = values(callee.requires(), begin, begin);
    for (int i = 0; i < met.size(); i++) {
      check(Site.of(Kind.PRECONDITION, call, i), met.get(i).isTrue());
    }
    List<Phrase> measure = caller.procedure.measure();
    if (!measure.isEmpty() && inputs.graph().isRecursive(caller.procedure, call)) {
      check(
          Site.of(Kind.DECREASES, call, 0),
          Measures.fall(values(measure, old, old), values(callee.measure(), begin, begin)));
    }
    Frame end = begin.copy();
    old = begin;
    now = end;
    store(callee.parameters(), args, callee.line());
    calls++;
    long bytes = FRAME_BYTES_PER_VARIABLE * callee.variables().size();
    terms.budget().charge(bytes);
    try {
      runBody();
    } finally {
      terms.budget().release(bytes);
    }
    calls--;
    old = callerOld;
    now = caller;
    now.copyGlobals(end, program);
    store(call.targets(), callee.results().stream().map(end::get).toList(), call.line());
  }

  private boolean guard(@Nullable Phrase guard, int line) {
    if (guard != null) {
      return holds(guard);
    }
    Value way = choose(OpenValues.BRANCH, new Type.Whole(Sort.BOOL), line);
    recorder.add(new RunTrace.Step(now.procedure.name(), line, Map.of(OpenValues.BRANCH, way)));
    return way.isTrue();
  }

  private Value choose(String name, Type type, int line) {
    Value value = given.hasNext() ? given.next() : type.sample();
    require(
        !type.restricts()
            || new Evaluation(terms, scratch).holds(type.admits(terms, terms.constant(value))));
    terms.budget().charge(CHOICE_BYTES);
    choices.add(new Counterexample.Choice(line, name, value));
    return value;
  }

  private void store(List<Variable> targets, List<Value> values, int line) {
    Map<String, Value> stored = new LinkedHashMap<>();
    for (int i = 0; i < targets.size(); i++) {
      now.set(targets.get(i), values.get(i));
      stored.put(targets.get(i).name(), values.get(i));
    }
    if (!stored.isEmpty()) {
      recorder.add(new RunTrace.Step(now.procedure.name(), line, stored));
    }
  }

  private boolean holds(Phrase phrase) {
    return value(phrase, now, old, now).isTrue();
  }

  private List<Value> values(List<Phrase> phrases, Frame current, Frame initial) {
    return phrases.stream().map(phrase -> value(phrase, current, initial, current)).toList();
  }

  private Value value(Phrase phrase, Frame current, Frame initial, Frame entry) {
    for (Phrase.Read read : phrase.reads()) {
      Frame frame =
          switch (read.moment()) {
            case NOW -> current;
            case OLD -> initial;
            case ENTRY -> entry;
          };
      scratch.set(read.placeholder(), frame.get(read.variable()));
    }
    Value value = new Evaluation(terms, scratch).value(phrase.term());
    terms.budget().poll(value instanceof ArrayValue array ? array.cases().size() : 0);
    return value;
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw new Halt();
    }
  }

  /** A callee's own claim that fails is its fault, and found where that is verified. */
  private void check(Site site, boolean holds) {
    if (!holds && calls == 0) {
      Model model = start.copy();
      Symbols symbols =
          Counterexample.show(
              inputs,
              model,
              variable ->
                  variable.isInput() && now.get(variable).equals(old.get(variable))
                      ? null
                      : now.find(variable));
      failed =
          new Failed(
              site,
              new Counterexample(symbols, model, List.copyOf(choices), true, recorder.trace()));
    }
    require(holds);
  }
}
