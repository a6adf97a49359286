package dev.qed.program.tree;

import dev.qed.budget.Budget;
import dev.qed.logic.Term;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which procedures call each other, and so what each may read and modify. Procedures that reach
 * each other form a component (found by Tarjan's algorithm), and all of a component touch the same
 * globals.
 */
public final class CallGraph {
  private static final class Node {
    final int order;
    int lowest;
    final BitSet modified = new BitSet();
    final BitSet read = new BitSet();

    /** The member that stands for the component, once that is complete. */
    @Nullable Node component;

    Node(int order) {
      this.order = order;
      lowest = order;
    }
  }

  private final Program program;
  private final Budget budget;
  private final Map<String, Node> nodes = new HashMap<>();
  private final Deque<Node> open = new ArrayDeque<>();

  public CallGraph(Program program, Budget budget) {
    this.program = program;
    this.budget = budget;
    program.procedures().values().forEach(this::visit);
  }

  private Node visit(Procedure procedure) {
    Node node = nodes.get(procedure.name());
    if (node != null) {
      return node;
    }
    node = new Node(nodes.size());
    nodes.put(procedure.name(), node);
    open.push(node);
    for (Phrase phrase : program.phrasesBehind(procedure, budget)) {
      for (Phrase.Read read : phrase.reads()) {
        node.read.set(read.variable().index(), read.variable().isGlobal());
      }
    }
    for (Statement statement : procedure.body().within(budget)) {
      for (Variable target : statement.targets()) {
        node.modified.set(target.index(), target.isGlobal());
      }
      if (statement instanceof Statement.Call call) {
        Node callee = visit(program.callee(call));
        if (callee.component == null) {
          node.lowest = Math.min(node.lowest, callee.lowest);
        } else {
          node.modified.or(callee.component.modified);
          node.read.or(callee.component.read);
        }
      }
    }
    while (node.lowest == node.order && node.component == null) {
      Node member = open.pop();
      member.component = node;
      node.modified.or(member.modified);
      node.read.or(member.read);
    }
    return node;
  }

  private Node component(String procedure) {
    return Objects.requireNonNull(Objects.requireNonNull(nodes.get(procedure)).component);
  }

  /** The indices of the globals that a call of the procedure may change. */
  public BitSet modifiedBy(String procedure) {
    return component(procedure).modified;
  }

  /** The globals that a call may change, and then the results. */
  public List<Variable> outputs(Procedure callee) {
    Stream<Variable> globals = modifiedBy(callee.name()).stream().mapToObj(program.globals()::get);
    return Stream.concat(globals, callee.results().stream()).toList();
  }

  /** What stands for the value of an input at the start, in the procedure's later claims. */
  public Term atStart(Procedure procedure, Variable input) {
    boolean mayChange = input.isGlobal() && modifiedBy(procedure.name()).get(input.index());
    return program.placeholders().at(input, mayChange ? Phrase.Moment.OLD : Phrase.Moment.NOW);
  }

  /** Whether a procedure, or one that it calls, may read or change the global. */
  public boolean touches(Procedure procedure, Variable global) {
    if (!program.declares(procedure)) {
      return true;
    }
    Node component = component(procedure.name());
    return component.read.get(global.index()) || component.modified.get(global.index());
  }

  /** The indices of the variables that a statement may change, through calls too. */
  public BitSet modifiedBy(Statement statement) {
    BitSet modified = new BitSet();
    for (Statement part : statement.within(budget)) {
      part.targets().forEach(target -> modified.set(target.index()));
      if (part instanceof Statement.Call call) {
        modified.or(modifiedBy(call.callee()));
      }
    }
    return modified;
  }

  /** Whether a call may lead back to the caller. */
  public boolean isRecursive(Procedure caller, Statement.Call call) {
    return component(caller.name()).equals(component(call.callee()));
  }
}
