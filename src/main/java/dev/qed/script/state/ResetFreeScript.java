package dev.qed.script.state;

import dev.qed.budget.Budget;
import dev.qed.logic.InputException;
import dev.qed.logic.Terms;
import dev.qed.script.state.CommandNames.ScopedName;
import dev.qed.syntax.Source;
import dev.qed.syntax.smtlib.Script;
import dev.qed.syntax.smtlib.Tokens;
import dev.qed.syntax.smtlib.Tokens.Kind;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A script without {@code reset-assertions}, as a proof needs it: there a name has one meaning.
 * What came before the last reset is left out, but for the names that are still used.
 *
 * @param lostName one whose old meaning had to go, though a command that stays mentions it. That
 *     may be as a bound variable.
 */
public record ResetFreeScript(String text, @Nullable String lostName) {
  static final String RESET = "reset-assertions";
  private static final String TWO_MEANINGS =
      "There is no proof: it needs what %s meant before reset-assertions, and the proof format has only one meaning for a name. Give what is introduced anew another name.";

  public static ResetFreeScript of(String script, Budget budget) {
    if (!script.contains(RESET)) {
      return new ResetFreeScript(script, null);
    }
    Deque<String> kept = new ArrayDeque<>();
    Set<ScopedName> taken = new HashSet<>();
    Set<ScopedName> needed = new HashSet<>();
    String lostName = null;
    boolean isRetired = false;
    for (String command : lastFirst(script, budget)) {
      String name = tokens(command, budget).command();
      List<ScopedName> own = CommandNames.introduced(tokens(command, budget));
      List<ScopedName> wanted = own.stream().filter(needed::contains).toList();
      if (name.equals(RESET)) {
        isRetired = true;
      } else if (isRetired
          && !wanted.isEmpty()
          && (name.equals("assert") || !Collections.disjoint(taken, own))) {
        lostName = wanted.get(0).name();
        // No older meaning may stand in for the lost one.
        taken.addAll(wanted);
      } else if (!isRetired || !wanted.isEmpty() || name.equals("set-logic")) {
        kept.addFirst(command);
        own.forEach(needed::remove);
        needed.addAll(CommandNames.used(tokens(command, budget), own));
        taken.addAll(own);
      }
    }
    return new ResetFreeScript(String.join("\n", kept), lostName);
  }

  /** Whether the text does use the lost name, and so cannot be read. */
  public boolean lacksName(Budget budget) {
    if (lostName == null) {
      return false;
    }
    try {
      Script.read(new Terms(budget), text);
      return false;
    } catch (InputException unknownName) {
      return true;
    }
  }

  /** Only for a script with a lost name. */
  public String whyNoProof() {
    return TWO_MEANINGS.formatted(Source.quote(Objects.requireNonNull(lostName)));
  }

  private static Tokens tokens(String text, Budget budget) {
    return new Tokens(new Source(text, () -> null), 0, budget);
  }

  private static Deque<String> lastFirst(String script, Budget budget) {
    Deque<String> commands = new ArrayDeque<>();
    for (Tokens tokens = tokens(script, budget); !tokens.at(Kind.END); ) {
      int start = tokens.start();
      tokens.skip();
      commands.addFirst(tokens.since(start));
    }
    return commands;
  }
}
