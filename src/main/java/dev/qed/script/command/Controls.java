package dev.qed.script.command;

import dev.qed.logic.InputException;
import dev.qed.logic.InputException.Code;
import dev.qed.script.state.ScriptOptions;
import dev.qed.script.state.Session;
import dev.qed.syntax.smtlib.Tokens;
import dev.qed.syntax.smtlib.Tokens.Kind;
import org.jspecify.annotations.Nullable;

/** The commands that set options and work the stack. */
final class Controls {
  static final String UNSUPPORTED = "unsupported";

  private Controls() {}

  static @Nullable String setLogic(Session session, Tokens tokens) {
    String logic = tokens.take(tokens.atSymbol() ? tokens.kind() : Kind.SYMBOL, "a name");
    tokens.skipRest();
    tokens.close();
    session.setLogic(logic.replace("|", ""));
    return null;
  }

  static @Nullable String setInfo(Session session, Tokens tokens) {
    tokens.take(Kind.KEYWORD, "a keyword, as ':status'");
    tokens.skipRest();
    tokens.close();
    return null;
  }

  static @Nullable String setOption(Session session, Tokens tokens) {
    return session.options.set(tokens) ? null : UNSUPPORTED;
  }

  static @Nullable String push(Session session, Tokens tokens) {
    session.stack.push(levels(tokens));
    session.changed();
    return null;
  }

  static @Nullable String pop(Session session, Tokens tokens) {
    int count = levels(tokens);
    long depth = session.stack.depth();
    if (count > depth) {
      throw new InputException(
          Code.INVALID_REQUEST,
          "This pops more levels than were pushed: " + count + ", of " + depth + ".");
    }
    session.stack.pop(count, keepsNames(session));
    session.changed();
    return null;
  }

  static @Nullable String resetAssertions(Session session, Tokens tokens) {
    tokens.close();
    session.terms.budget().poll(session.stack.names());
    session.stack.clear(keepsNames(session));
    session.changed();
    return null;
  }

  private static boolean keepsNames(Session session) {
    return session.options.isOn(ScriptOptions.GLOBAL_DECLARATIONS);
  }

  private static int levels(Tokens tokens) {
    int count = tokens.countOr(1);
    tokens.close();
    return count;
  }
}
