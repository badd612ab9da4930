package org.backmix.report.html;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.backmix.expression.Expr;
import org.backmix.model.Condition;
import org.backmix.model.Formula;
import org.backmix.quantity.Numbers;
import org.backmix.report.charts.Subscripts;

/** Typesets equations as the content of a MathML math element. */
final class EquationMarkup {
  private static final Map<String, String> GREEK =
      Map.ofEntries(
          Map.entry("alpha", "α"),
          Map.entry("beta", "β"),
          Map.entry("gamma", "γ"),
          Map.entry("delta", "δ"),
          Map.entry("eps", "ε"),
          Map.entry("eta", "η"),
          Map.entry("theta", "θ"),
          Map.entry("lambda", "λ"),
          Map.entry("mu", "μ"),
          Map.entry("nu", "ν"),
          Map.entry("pi", "π"),
          Map.entry("rho", "ρ"),
          Map.entry("sigma", "σ"),
          Map.entry("tau", "τ"),
          Map.entry("phi", "φ"),
          Map.entry("omega", "ω"),
          Map.entry("infinity", "∞"));

  /** A number with a unit, which a parsed formula holds only as a bare SI value. */
  private static final Pattern QUANTITY =
      Pattern.compile("(?<![\\w.])[\\d.]++(?:[eE][-+]?\\d++)?+\\s*+[\\p{L}°1%]");

  private final String text;
  private int at;

  private EquationMarkup(String text) {
    this.text = text;
  }

  /**
   * An equation of ours. A space multiplies, a slash puts the product before it over the factor
   * after it, and {@code integral[a, b]} carries its limits. Any other sign stands as it is.
   */
  static String of(String text) {
    return new EquationMarkup(text).row("");
  }

  /** A claim of the user's. */
  static String of(Condition claim) {
    String relation =
        switch (claim.relation()) {
          case EQUAL -> "=";
          case AT_MOST -> "≤";
          case AT_LEAST -> "≥";
        };
    Formula margin = claim.margin();
    String sides = side(claim.left()) + tag("mo", relation) + side(claim.right());
    if (margin == null) {
      return sides;
    }
    boolean unmarked = claim.relative() && !margin.text().contains("%");
    return sides + tag("mo", "±") + side(margin) + (unmarked ? tag("mo", "%") : "");
  }

  private String row(String stops) {
    StringBuilder done = new StringBuilder();
    StringBuilder product = new StringBuilder();
    while (at < text.length() && stops.indexOf(text.charAt(at)) < 0) {
      char next = text.charAt(at);
      if (next == ' ') {
        at++;
      } else if (next == '/') {
        at++;
        String fraction = tag("mfrac", bare(product.toString()).concat(bare(factor())));
        product.setLength(0);
        product.append(fraction);
      } else if ("=+-,<>;:".indexOf(next) >= 0 || startsOperator()) {
        done.append(product).append(operator());
        product.setLength(0);
      } else {
        product.append(factor());
      }
    }
    return done.append(product).toString();
  }

  private boolean startsOperator() {
    return text.startsWith("integral[", at)
        || text.startsWith("sum ", at)
        || text.startsWith("prod ", at);
  }

  private String operator() {
    if (skip("integral[")) {
      String from = tag("mrow", row(","));
      at++;
      String to = tag("mrow", row("]"));
      at++;
      return tag("msubsup", "<mo>∫</mo>".concat(from).concat(to));
    }
    if (skip(",")) {
      return "<mo>,</mo><mspace width=\"1em\"></mspace>";
    }
    String[] signs = {"sum", "∑", "prod", "∏", "->", "→", "-", "−", "<=", "≤", ">=", "≥", "*", "·"};
    for (int i = 0; i < signs.length; i += 2) {
      if (skip(signs[i])) {
        return tag("mo", signs[i + 1]);
      }
    }
    return at < text.length() ? tag("mo", escape(String.valueOf(text.charAt(at++)))) : "";
  }

  private String factor() {
    String base = atom();
    if (skip("_")) {
      base = tag("msub", base.concat(subscript()));
    }
    return skip("^") ? tag("msup", base.concat(bare(signed()))) : base;
  }

  private String subscript() {
    if (text.startsWith("(", at)) {
      return bare(atom());
    }
    StringBuilder script = new StringBuilder(skip("-") ? "−" : "").append(word());
    while (skip("_")) {
      script.append(',').append(word());
    }
    return tag("mi", script.toString());
  }

  private String signed() {
    return skip("-") ? "<mo>−</mo>".concat(atom()) : atom();
  }

  private String atom() {
    if (skip("(")) {
      String inner = row(")");
      at++;
      return fenced(inner);
    }
    String word = word();
    if (word.isEmpty()) {
      return operator();
    }
    if (Character.isDigit(word.charAt(0))) {
      return tag("mn", word);
    }
    return word.equals("sqrt") ? tag("msqrt", bare(atom())) : symbol(word);
  }

  private static String symbol(String word) {
    int digits = word.length();
    while (digits > 1 && Character.isDigit(word.charAt(digits - 1))) {
      digits--;
    }
    if (digits < word.length()) {
      return tag("msub", symbol(word.substring(0, digits)) + tag("mn", word.substring(digits)));
    }
    if (word.startsWith("Delta")) {
      String rest = word.substring("Delta".length());
      return tag(
          "mrow", "<mi mathvariant=\"normal\">Δ</mi>" + (rest.isEmpty() ? "" : symbol(rest)));
    }
    boolean differential =
        word.startsWith("d") && (word.length() == 2 || GREEK.containsKey(word.substring(1)));
    if (differential) {
      return tag("mrow", "<mi>d</mi>".concat(symbol(word.substring(1))));
    }
    String letter = GREEK.getOrDefault(word, word);
    // Upright words, such as UA and ln, would otherwise run into their neighbours.
    return letter.length() == 1 ? tag("mi", letter) : "<mi class=\"word\">" + letter + "</mi>";
  }

  private String word() {
    int from = at;
    while (at < text.length()
        && (Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == '.')) {
      at++;
    }
    return text.substring(from, at);
  }

  private boolean skip(String token) {
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  /** As one element, without the brackets round it that a fraction bar or a script makes idle. */
  private static String bare(String markup) {
    String open = "<mrow><mo>(</mo>";
    String close = "<mo>)</mo></mrow>";
    if (markup.startsWith(open) && markup.endsWith(close)) {
      String inner = markup.substring(open.length(), markup.length() - close.length());
      int closed = inner.indexOf(close);
      int opened = inner.indexOf(open);
      if (closed < 0 || (opened >= 0 && opened < closed && balanced(inner, open, close))) {
        return tag("mrow", inner);
      }
    }
    return tag("mrow", markup);
  }

  private static boolean balanced(String markup, String open, String close) {
    int depth = 0;
    for (int i = 0; i < markup.length() && depth >= 0; i++) {
      depth += markup.startsWith(open, i) ? 1 : markup.startsWith(close, i) ? -1 : 0;
    }
    return depth == 0;
  }

  private static String side(Formula formula) {
    return formula.expr().variables().isEmpty()
            || !isPlain(formula.expr())
            || QUANTITY.matcher(formula.text()).find()
        ? tag("mtext", escape(formula.text()))
        : tree(formula.expr(), 0);
  }

  /** Whether {@link #tree} can set it; a formula with a choice in it is shown as written. */
  private static boolean isPlain(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return !binary.isBranch() && isPlain(binary.left()) && isPlain(binary.right());
    }
    return expr instanceof Expr.Unary unary
        ? isPlain(unary.argument())
        : expr instanceof Expr.Variable || expr instanceof Expr.Constant;
  }

  /** Brackets the expression if it binds less tightly than {@code needed}. */
  private static String tree(Expr expr, int needed) {
    if (expr instanceof Expr.Variable variable) {
      return name(variable.name());
    }
    if (expr instanceof Expr.Constant constant) {
      String number = tag("mn", Numbers.format(constant.value(), 8));
      return constant.value() < 0 && needed > 0 ? fenced(number) : number;
    }
    if (expr instanceof Expr.Unary unary) {
      String argument = tree(unary.argument(), 0);
      return switch (unary.operation()) {
        case NEGATE -> bound("<mo>−</mo>" + tree(unary.argument(), 2), 1, needed);
        case SQRT -> tag("msqrt", argument);
        case ABS -> tag("mrow", "<mo>|</mo>" + argument + "<mo>|</mo>");
        default -> call(unary.operation().name(), argument);
      };
    }
    Expr.Binary binary = (Expr.Binary) expr;
    Expr left = binary.left();
    Expr right = binary.right();
    return switch (binary.operator()) {
      case ADD -> bound(tree(left, 1) + "<mo>+</mo>" + tree(right, 1), 1, needed);
      case SUBTRACT -> bound(tree(left, 1) + "<mo>−</mo>" + tree(right, 2), 1, needed);
      case MULTIPLY -> bound(tree(left, 2) + "<mo>·</mo>" + tree(right, 2), 2, needed);
      case DIVIDE -> bound(tag("mfrac", tree(left, 0) + tree(right, 0)), 2, needed);
      case POWER -> bound(tag("msup", tree(left, 4) + tree(right, 0)), 3, needed);
      default -> call(binary.operator().name(), tree(left, 0) + "<mo>,</mo>" + tree(right, 0));
    };
  }

  /** {@code tank.C_A} is C with the subscript "A, tank". */
  private static String name(String name) {
    int dot = name.lastIndexOf('.');
    String own = name.substring(dot + 1);
    List<String> parts = Subscripts.parts(own);
    boolean scripted = parts.size() == 3 && parts.get(2).isEmpty();
    String symbol = scripted ? parts.get(0) : GREEK.getOrDefault(own, own);
    String script = scripted ? parts.get(1) : "";
    if (dot >= 0) {
      script += (script.isEmpty() ? "" : ", ") + name.substring(0, dot);
    }
    String base = tag("mi", escape(symbol));
    return script.isEmpty() ? base : tag("msub", base + tag("mtext", escape(script)));
  }

  private static String call(String function, String arguments) {
    return tag("mrow", tag("mi", function.toLowerCase(Locale.ROOT)) + fenced(arguments));
  }

  private static String bound(String markup, int binding, int needed) {
    return binding < needed ? fenced(markup) : tag("mrow", markup);
  }

  private static String fenced(String markup) {
    return "<mrow><mo>(</mo>".concat(markup).concat("<mo>)</mo></mrow>");
  }

  private static String tag(String name, String content) {
    return "<" + name + ">" + content + "</" + name + ">";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
