package dev.qed.script;

import dev.qed.budget.Budget;
import dev.qed.logic.InputException;
import dev.qed.script.command.ScriptCommand;
import dev.qed.script.command.ScriptCommand.Effect;
import dev.qed.script.state.Excerpt;
import dev.qed.script.state.ScriptOptions;
import dev.qed.script.state.Session;
import dev.qed.syntax.Limits;
import dev.qed.syntax.Source;
import dev.qed.syntax.smtlib.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what each check of a script asks, without answering it, so that the checks can be sent
 * apart. The options and the stack are worked by the very commands that {@link ScriptRunner} runs;
 * statements are only kept as text.
 */
public final class ScriptOutline {
  /**
   * One check.
   *
   * @param problem the declarations and assertions in force, and the assumptions as one more
   * @param status what the last {@code (set-info :status ...)} said
   */
  public record Query(
      int offset,
      Excerpt problem,
      boolean isHorn,
      boolean usesOnlyTriggers,
      @Nullable String status) {}

  private final Source source;
  private final Tokens tokens;
  private final List<Query> queries = new ArrayList<>();
  private Session session = fresh();
  private @Nullable String status;

  private ScriptOutline(Source source) {
    this.source = source;
    tokens = new Tokens(source, 0, Budget.unlimited());
  }

  /** Throws an {@link InputException} if the script cannot be followed. */
  public static List<Query> of(Source source) {
    return new ScriptOutline(source).read();
  }

  private static Session fresh() {
    return new Session(Budget.unlimited(), Limits.DEFAULT, new ScriptOptions());
  }

  private List<Query> read() {
    while (!tokens.at(Tokens.Kind.END)) {
      int start = tokens.start();
      String name = tokens.command();
      if (name.equals("exit")) {
        break;
      }
      try {
        follow(name, start);
      } catch (InputException fault) {
        throw fault.orAt(source.place(start));
      }
    }
    return queries;
  }

  private void follow(String name, int start) {
    if (name.equals("reset")) {
      tokens.close();
      session = fresh();
      return;
    }
    ScriptCommand command = ScriptCommand.named(name, start);
    if (command.effect() == Effect.CONTROLS) {
      noteStatus();
      command.run(session, tokens);
      if (name.equals("set-logic")) {
        // It gives numerals their sort in a proof.
        session.stack.write(tokens.since(start), start, false);
      }
    } else if (command.effect() == Effect.CHECKS) {
      queries.add(
          new Query(
              start,
              problem(name, start),
              session.isHorn(),
              session.options.isPatternsOnly(),
              status));
    } else {
      tokens.skipRest();
      tokens.close();
      if (command.effect() == Effect.ASSERTS || command.effect() == Effect.INTRODUCES) {
        session.stack.write(tokens.since(start), start, command.effect() == Effect.ASSERTS);
      }
    }
  }

  private void noteStatus() {
    int start = tokens.start();
    if (tokens.at(":status")) {
      tokens.advance();
      status = Stream.of("sat", "unsat", "unknown").filter(tokens::at).findFirst().orElse(null);
      tokens.rewind(start);
    }
  }

  /** Reads the rest of a check. */
  private Excerpt problem(String name, int start) {
    boolean hasList = name.equals("check-sat-assuming");
    if (hasList) {
      tokens.open();
    }
    int first = tokens.start();
    tokens.skipRest();
    String assumptions = source.text().substring(first, tokens.start());
    if (hasList) {
      tokens.close();
    }
    tokens.close();
    Excerpt inForce = session.stack.written();
    return assumptions.isEmpty() || name.equals("check-sat-using")
        ? inForce
        : inForce.with("(assert (and true " + assumptions + "))", start, true);
  }
}
