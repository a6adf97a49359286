package dev.qed.http.warmup;

import dev.qed.service.Operation;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/**
 * The requests of the warm-up. They should take every common branch early, as compiled code that
 * meets a new branch is thrown away and compiled again.
 */
final class Exercises {
  private static final String BOUNDS = "exists x. #x + # > y and #x - # < z";
  private static final String MULTIPLES = "exists k. #k = n + # and 0 <= k < m";
  private static final String CASES = "forall x. x < a or x >= b + # or #x != c";
  private static final String SYSTEM = "#x + #y = #0 and x > 0 and (y >= # or not p)";
  private static final String CLAIM = "0 <= i < n and j = i + # -> j <= n or |j| > #";

  private final Random random = new Random(1);
  private final RandomScripts narrow = new RandomScripts(random, 5);
  private final RandomScripts wide = new RandomScripts(random, 5_000_000_000L);
  private final Puzzles puzzles = new Puzzles(random);
  private final Conditions conditions = new Conditions(random);
  private final List<Supplier<Exercise>> basic =
      List.of(
          () -> script(Operation.SAT, narrow.clauses("Int", 14, 70, false)),
          () -> script(Operation.SAT, puzzles.permutations("Int")),
          () -> script(Operation.SAT, wide.clauses("Real", 6, 30, false)),
          () -> script(Operation.SAT, narrow.clauses("U", 14, 160, true)),
          () -> script(Operation.ELIMINATE, narrow.quantified("Int", 2, 1)),
          () -> script(Operation.SAT, narrow.clauses("Real", 16, 110, true)),
          () -> script(Operation.SAT, puzzles.schedule(random.nextBoolean() ? "Int" : "Real")),
          () -> script(Operation.ELIMINATE, narrow.quantified("Real", 3, 1)),
          () -> script(Operation.SAT, narrow.quantified("Int", 0, 2)),
          () -> script(Operation.SAT, puzzles.permutations("U")),
          () -> script(Operation.SAT, puzzles.group()),
          () -> script(Operation.SAT, narrow.quantified("Real", 1, 3)),
          () -> script(Operation.SAT, wide.clauses("Int", 4, 6, false)),
          () -> script(Operation.ELIMINATE, wide.quantified("Int", 1, 1)),
          () -> script(Operation.SAT, narrow.clauses("Int", 10, 50, true)),
          () -> script(Operation.ELIMINATE, narrow.quantified("Real", 2, 2)),
          () -> script(Operation.SAT, puzzles.stateMachine()),
          () -> script(Operation.SAT, narrow.clauses("Real", 150, 200, false)),
          () -> script(Operation.ELIMINATE, wide.quantified("Real", 2, 1)),
          () -> script(Operation.ELIMINATE, narrow.quantified("Int", 1, 2)),
          () -> script(Operation.ELIMINATE, narrow.polyhedron(random.nextBoolean() ? 8 : 20)),
          () -> script(Operation.SAT, puzzles.counting()));
  private final List<Supplier<Exercise>> advanced =
      List.of(
          () -> script(Operation.SMTLIB, conditions.swaps()),
          () -> script(Operation.SAT, conditions.cycle("Real")).proved(),
          () -> script(Operation.SMTLIB, conditions.axioms()),
          () -> script(Operation.SMTLIB, conditions.loop()),
          () -> script(Operation.SMTLIB, conditions.ledger()),
          () -> script(Operation.SMTLIB, conditions.lists()),
          () -> script(Operation.SAT, conditions.cycle("Int")).proved(),
          () -> script(Operation.SMTLIB, conditions.products()),
          () -> text(Operation.ELIMINATE, "Int", BOUNDS).proved(),
          () -> script(Operation.ELIMINATE, narrow.quantified("Real", 2, 2)).proved(),
          () -> script(Operation.SMTLIB, conditions.swaps()).proved(),
          () -> script(Operation.SAT, puzzles.permutations("U")).proved(),
          () -> script(Operation.SMTLIB, conditions.axioms()).proved(),
          () -> script(Operation.ELIMINATE, narrow.quantified("Int", 2, 1)).proved(),
          () -> script(Operation.SMTLIB, conditions.lists()).proved());
  private final List<Supplier<Exercise>> small =
      List.of(
          () -> text(Operation.ELIMINATE, "Int", BOUNDS),
          () -> text(Operation.SAT, "Int", SYSTEM),
          () -> text(Operation.ELIMINATE, "Int", MULTIPLES),
          () -> text(Operation.ELIMINATE, "Real", random.nextBoolean() ? BOUNDS : CASES),
          () -> text(Operation.ELIMINATE, "Int", BOUNDS),
          () -> text(Operation.VALID, random.nextBoolean() ? "Int" : "Real", CLAIM),
          () -> text(Operation.ELIMINATE, "Int", random.nextBoolean() ? BOUNDS : CASES),
          () -> script(Operation.SAT, narrow.clauses("Int", 3, 2, random.nextBoolean())),
          () ->
              script(Operation.SMTLIB, narrow.clauses("Int", 3, 2, false) + "(check-sat)")
                  .within(1000));
  private int hardCount;
  private int smallCount;

  /** How many kinds of problem keep the solver busy for a while. */
  int kinds() {
    return basic.size() + advanced.size();
  }

  /** The next of those kinds. */
  Exercise any(int timeoutMs) {
    int kind = hardCount++ % kinds();
    return (kind < basic.size() ? basic.get(kind) : advanced.get(kind - basic.size()))
        .get()
        .within(timeoutMs);
  }

  /** The next of those that need only arithmetic and equality, and no proof. */
  Exercise basic(int timeoutMs) {
    return basic.get(hardCount++ % basic.size()).get().within(timeoutMs);
  }

  /** The next kind of request that takes as long to read and answer as to solve. */
  Exercise small() {
    return small.get(smallCount++ % small.size()).get();
  }

  /** Each {@code #} of the pattern becomes a digit. */
  private Exercise text(Operation operation, String domain, String pattern) {
    char[] formula = pattern.toCharArray();
    for (int i = 0; i < formula.length; i++) {
      if (formula[i] == '#') {
        formula[i] = (char) ('1' + random.nextInt(7));
      }
    }
    // Most callers name no timeout, and these requests need none.
    return new Exercise(
        operation,
        "{\"formula\": \"" + String.valueOf(formula) + "\", \"domain\": \"" + domain + "\"}",
        null);
  }

  private static Exercise script(Operation operation, Object script) {
    if (operation == Operation.SMTLIB) {
      return new Exercise(operation, script.toString(), null);
    }
    String escaped = script.toString().replace("\n", "\\n");
    String notations = operation == Operation.ELIMINATE ? ",\"notations\":[\"smtlib\"]" : "";
    return new Exercise(operation, "{\"smtlib\":\"" + escaped + '"' + notations + "}", null);
  }
}
