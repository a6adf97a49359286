package dev.qed.syntax.latex;

import dev.qed.budget.Budget;
import dev.qed.logic.InputException;
import dev.qed.syntax.Names;
import dev.qed.syntax.Numerals;
import dev.qed.syntax.Source;
import dev.qed.syntax.Warnings;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Translates LaTeX into the text notation, and keeps the place that each character came from.
 * Groups become parentheses, and whatever only sets type is dropped.
 */
public final class LatexReader {
  /** What a script holds if it can be part of a name, or of the sign {@code ≡}. */
  private static final Pattern SIMPLE_INDEX = Pattern.compile("[\\p{L}\\d]++");

  private static final Pattern ESCAPE = Pattern.compile("\\\\([_#$%&{} ])|\\\\([~^])\\{}");

  /** The ends of groups that mean more than a parenthesis. */
  private static final String NUMERATOR = ")/";

  private static final String DENOMINATOR = "))";

  private static final String QUANTIFIERS = "∀∃∄";

  private final Source source;
  private final String text;
  private final Budget budget;
  private final Warnings warnings;
  private final Translation out;

  /** For each open group, the text that ends it. */
  private final Deque<String> endings = new ArrayDeque<>();

  private final boolean isAligned;

  /** Nothing else says that it is LaTeX, so it may be meant as plain text. */
  private final boolean hasOnlyScripts;

  private int next;

  private LatexReader(Source source, Budget budget, Warnings warnings) {
    this.source = source;
    this.text = source.text();
    this.budget = budget;
    this.warnings = warnings;
    out = new Translation(source, budget);
    hasOnlyScripts = text.indexOf('$') < 0 && text.indexOf('\\') < 0;
    isAligned = text.contains("\\begin") || text.contains("\\\\");
  }

  /** The translation if the text is LaTeX, and else the text itself. */
  public static Source translate(Source source, Budget budget, Warnings warnings) {
    return isLatex(source.text()) ? new LatexReader(source, budget, warnings).translate() : source;
  }

  /**
   * Whether a dollar sign or a command stands outside comments and backticks, or braces do and all
   * hold scripts. Other braces make a set in plain text.
   */
  private static boolean isLatex(String text) {
    if (text.indexOf('\\') < 0 && text.indexOf('$') < 0 && text.indexOf('{') < 0) {
      return false;
    }
    boolean hasScript = false;
    boolean hasSet = false;
    for (int at = 0; at < text.length(); at = Math.max(at + 1, endOfVerbatim(text, at))) {
      char c = text.charAt(at);
      boolean isCommand = c == '\\' && at + 1 < text.length() && text.charAt(at + 1) != '/';
      boolean isScript = text.startsWith("_{", at - 1) || text.startsWith("^{", at - 1);
      hasScript |= isScript;
      hasSet |= c == '{' && !isScript;
      if (c == '$' || (isCommand && !Source.isBlank(text.charAt(at + 1)))) {
        return true;
      }
    }
    return hasScript && !hasSet;
  }

  /** The end of what the text notation reads as it stands, though it may hold a backslash. */
  private static int endOfVerbatim(String text, int from) {
    if (text.startsWith("/\\", from) || text.startsWith("\\/", from)) {
      return from + 2;
    }
    String closer =
        text.charAt(from) == '`'
            ? "`"
            : text.startsWith("//", from) ? "\n" : text.startsWith("/*", from) ? "*/" : null;
    if (closer == null) {
      return from;
    }
    int end = text.indexOf(closer, from + closer.length());
    return end < 0 ? text.length() : end + closer.length();
  }

  private static int endOfLetters(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) < 0x80 && Character.isLetter(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private Source translate() {
    while (next < text.length()) {
      budget.poll();
      step();
    }
    if (!endings.isEmpty()) {
      throw error("A '{' is never closed.", text.length());
    }
    out.warnOfUnspacedProducts(warnings);
    return out.finish();
  }

  private InputException error(String detail, int offset) {
    return source.error(InputException.Code.SYNTAX, detail, offset);
  }

  private void step() {
    int start = next;
    // In 'a/\alpha' the backslash begins a command, and is no half of an 'and'.
    if (text.charAt(start) != '/'
        || !text.startsWith("\\", start + 1)
        || endOfLetters(text, start + 2) == start + 2) {
      next = endOfVerbatim(text, start);
    }
    if (next > start) {
      out.copy(start, next);
      return;
    }
    next = endOfLetters(text, start);
    if (next > start) {
      out.word(start, next);
      return;
    }
    switch (text.charAt(next++)) {
      case '\\' -> command(start);
      case '$' -> out.add(" ", start);
      case '&' -> out.add(isAligned ? " " : "&", start);
      case '~' -> tie(start);
      case '%' -> percent(start);
      case '{' -> group(start);
      case '}' -> close(start);
      case '_' -> subscript(start);
      case '^' -> superscript(start);
      default -> out.copy(start, next);
    }
  }

  private void tie(int start) {
    boolean looksLikeNot =
        (start == 0 || " ($".indexOf(text.charAt(start - 1)) >= 0) && !text.startsWith(" ", next);
    if (looksLikeNot || hasOnlyScripts) {
      warnings.add(
          "In LaTeX, '~' is a space. For 'not', write '\\neg'.", () -> source.place(start));
    }
    out.add(" ", start);
  }

  private void percent(int start) {
    warnings.add(
        "'%' is read as a remainder, and begins no comment here. For a remainder, write '\\bmod'.",
        () -> source.place(start));
    out.add("%", start);
  }

  /** Braces around the variables of a quantifier are no parentheses. */
  private void group(int start) {
    boolean holdsVariables = out.endsWithOneOf(QUANTIFIERS);
    open(holdsVariables ? " " : "(", holdsVariables ? " " : ")", start);
  }

  private void open(String opening, String ending, int start) {
    if (text.startsWith("}", next) && ending.equals(")")) {
      next++;
      out.add(" ", start);
      return;
    }
    budget.charge(Long.BYTES);
    out.add(opening, start);
    endings.push(ending);
  }

  private void close(int start) {
    if (endings.isEmpty()) {
      throw error("This '}' closes nothing.", start);
    }
    end(endings.pop(), start);
  }

  private void end(String ending, int start) {
    out.add(ending, start);
    if (ending.equals(NUMERATOR)) {
      argument("(", DENOMINATOR, start);
    }
  }

  /** Opens an argument that is a term: a group, or else one character or command. */
  private void argument(String opening, String ending, int start) {
    skipBlanks();
    if (text.startsWith("{", next)) {
      next++;
      open(opening, ending, start);
    } else {
      out.add(opening + sign(), start);
      end(ending, start);
    }
  }

  private void skipBlanks() {
    while (next < text.length() && Source.isBlank(text.charAt(next))) {
      next++;
    }
  }

  /** Takes one character, or one command without arguments. */
  private String sign() {
    skipBlanks();
    int start = next;
    if (next == text.length()) {
      throw error("The text ends where a command wants its argument.", start);
    }
    next += Character.charCount(text.codePointAt(next));
    return text.charAt(start) == '\\' ? meaning(commandName(), start) : text.substring(start, next);
  }

  /** Takes what follows a backslash. */
  private String commandName() {
    int from = next;
    next = Math.max(endOfLetters(text, from), Math.min(from + 1, text.length()));
    return text.substring(from, next);
  }

  private String meaning(String command, int start) {
    String meaning = LatexCommands.meaning(command);
    if (meaning == null) {
      String mend =
          Names.misspelt(command, LatexCommands.known(), budget)
              .map(meant -> Names.didYouMean("\\" + meant))
              .orElse("");
      throw error(
          "The LaTeX command " + source.quote(start, next) + " is not known here." + mend, start);
    }
    return meaning;
  }

  /** Takes an argument that is not read as a term. */
  private String rawArgument() {
    skipBlanks();
    if (!text.startsWith("{", next)) {
      return sign();
    }
    int from = next + 1;
    int open = 0;
    do {
      if (next >= text.length()) {
        throw error("This '{' is never closed.", from - 1);
      }
      char c = text.charAt(next);
      open += c == '{' ? 1 : c == '}' ? -1 : 0;
      next += c == '\\' ? 2 : 1;
    } while (open > 0);
    return text.substring(from, next - 1);
  }

  private void command(int start) {
    String command = commandName();
    if (LatexCommands.FONTS.contains(command)) {
      inFont(command, rawArgument(), start);
    } else if (LatexCommands.ANNOTATIONS.contains(command)) {
      rawArgument();
    } else if (LatexCommands.WRAPPERS.contains(command)) {
      argument(" ", " ", start);
    } else {
      switch (command) {
        case "frac", "dfrac", "tfrac" -> fraction(start);
        case "pmod" -> argument(" (mod ", ")", start);
        case "not" -> strikeOut(start);
        case "\\", ";", "quad", "qquad" -> out.add("\n", start);
        case "begin", "end" -> environment(start);
        case "left", "right" -> delimiter(command.equals("left"), start);
        default -> out.addApart(meaning(command, start), start);
      }
    }
  }

  private void inFont(String font, String content, int start) {
    String word = content.strip();
    String known =
        (font.endsWith("bb") ? LatexCommands.NUMBER_SETS : LatexCommands.PHRASES).get(word);
    String plain = ESCAPE.matcher(content).replaceAll("$1$2");
    out.addApart(known != null ? known : plain, start);
  }

  private void fraction(int start) {
    if (start > 0
        && Numerals.isDigit(text.charAt(start - 1))
        && text.startsWith("{", next)
        && text.startsWith("}", Numerals.endOfDigits(text, next + 1))) {
      warnings.add(
          "A number before a fraction multiplies it. For a mixed number, write '+' between them.",
          () -> source.place(start));
    }
    argument("((", NUMERATOR, start);
  }

  private void strikeOut(int start) {
    String struck = LatexCommands.STRUCK_OUT.get(sign());
    if (struck == null) {
      throw error("'\\not' strikes out a relation. To negate a formula, write '\\neg'.", start);
    }
    out.add(struck, start);
  }

  private void environment(int start) {
    if (!LatexCommands.ENVIRONMENTS.contains(rawArgument().replace("*", ""))) {
      throw error(
          source.quote(start, next)
              + " holds more than one formula. Join its lines with '\\land', or write 'if c then a else b'.",
          start);
    }
    out.add(" ", start);
  }

  /** A sized bar shows which end of an absolute value it is, and a sized dot is nothing. */
  private void delimiter(boolean isLeft, int start) {
    skipBlanks();
    if (text.startsWith("|", next) || text.startsWith("\\vert", next)) {
      sign();
      out.addApart(isLeft ? "abs(" : ")", start);
    } else if (text.startsWith(".", next)) {
      next++;
    }
  }

  /** An index is part of a name: {@code x_{12}} is {@code x_12}. */
  private void subscript(int start) {
    skipBlanks();
    if (out.endsWithOneOf(QUANTIFIERS)) {
      return;
    }
    if (!text.startsWith("{", next) || out.endsWithOneOf("⋁⋀")) {
      out.add("_", start);
      int digits = Numerals.endOfDigits(text, next);
      if (digits > next) {
        // In 'a_1x' the index ends before the letter.
        out.copy(next, digits);
        out.endWord();
        next = digits;
      }
      return;
    }
    String index = rawArgument().replace(" ", "");
    if (SIMPLE_INDEX.matcher(index).matches()) {
      out.add("_" + index, start);
      out.endWord();
    } else if (index.equals(">0")) {
      out.add("⁺", start);
    } else if (index.equals("\\ge0") || index.equals("\\geq0")) {
      out.add("≥0 ", start);
    } else {
      String detail =
          " is no name, as an index holds only letters and digits. For an array, write 'a[i + 1]'.";
      throw error(source.quote(start, next) + detail, start);
    }
  }

  private void superscript(int start) {
    skipBlanks();
    for (String raised : List.of("+", "{+}", "\\prime", "{\\prime}", "{\\prime\\prime}")) {
      if (text.startsWith(raised, next)) {
        next += raised.length();
        out.add(raised.replace("\\prime", "'").replace("+", "⁺").replaceAll("[{}]", ""), start);
        return;
      }
    }
    out.add("^", start);
  }
}
