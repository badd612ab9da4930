package org.backmix.input.flowsheet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.backmix.expression.Names;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.values.ParseContext;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Link;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The {@code streams} and {@code products}: how feeds, units and products are joined. */
public final class FlowsheetReader {
  /** A feed, a unit, one side of an exchanger, or a product. */
  public static final class Place {
    public final YamlNode.Scalar key;
    public final String kind;
    final @Nullable List<String> outlets;
    public final List<Stream> in = new ArrayList<>();
    public final List<Stream> out = new ArrayList<>();
    final int index;

    Place(YamlNode.Scalar key, String kind, @Nullable List<String> outlets, int index) {
      this.key = key;
      this.kind = kind;
      this.outlets = outlets;
      this.index = index;
    }

    public String name() {
      return key.text();
    }

    @Override
    public String toString() {
      return kind + " " + Spelling.quote(name());
    }
  }

  /** A stream, from the outlet at this position among its source's. */
  public record Stream(Place from, int outlet, Place to) {}

  private record Stop(Place place, @Nullable String outlet, int offset) {}

  private final Problems problems;
  private final Map<String, Place> places = new LinkedHashMap<>();
  private final Map<String, Integer> outletPositions = new HashMap<>();
  private final Map<String, Integer> usedOnLine = new HashMap<>();
  private final List<Link> links = new ArrayList<>();
  private final List<String> products = new ArrayList<>();
  private final Map<String, List<String>> sided = new HashMap<>();
  private boolean defaultProduct;
  private boolean namesMissing;

  /** Whether every stream could be read, so that what is left loose is a fault of its own. */
  private boolean complete = true;

  FlowsheetReader(Problems problems) {
    this.problems = problems;
  }

  public static void checkName(Problems problems, YamlNode.Scalar key, String what) {
    String name = key.text();
    boolean fits =
        !name.isEmpty()
            && name.length() <= Names.LONGEST
            && !name.endsWith("-")
            && Character.isLetterOrDigit(name.charAt(0));
    for (int i = 0; fits && i < name.length(); i++) {
      fits = Character.isLetterOrDigit(name.charAt(i)) || "_-' ".indexOf(name.charAt(i)) >= 0;
    }
    if (!fits) {
      problems.error(
          key,
          Spelling.quote(name)
              + " cannot name "
              + what
              + "; use at most "
              + Names.LONGEST
              + " letters, digits, _ and -");
    }
  }

  /** Adds a place; {@code kind} is feed, product, batch or unit. */
  public void add(YamlNode.Scalar key, String kind, @Nullable List<String> outlets) {
    checkName(problems, key, "a " + kind);
    put(key, kind, outlets);
  }

  /** Adds a unit whose every outlet is also an inlet, with its own way through the unit. */
  void addSided(YamlNode.Scalar key, List<String> sides) {
    checkName(problems, key, "a unit");
    if (places.containsKey(key.text())) {
      put(key, "unit", null);
      return;
    }
    for (String side : sides) {
      put(new YamlNode.Scalar(side, key.line(), key.column()), "unit", List.of(side));
    }
    sided.put(key.text(), sides);
  }

  private void put(YamlNode.Scalar key, String kind, @Nullable List<String> outlets) {
    Place place = new Place(key, kind, outlets, places.size());
    List<String> sides = sided.get(key.text());
    Place other = sides != null ? places.get(sides.get(0)) : places.putIfAbsent(key.text(), place);
    if (other != null) {
      problems.error(
          key, Spelling.quote(key.text()) + " already names a " + other.kind + "; rename one");
      complete = false;
    } else if (outlets != null) {
      for (int i = 0; i < outlets.size(); i++) {
        outletPositions.put(outlets.get(i), i);
      }
    }
  }

  /** Notes that the feeds or the units could not be read, so that the streams cannot be either. */
  void markNamesMissing() {
    complete = false;
    namesMissing = true;
  }

  public void read(@Nullable YamlNode streams, @Nullable YamlNode productList) {
    List<YamlNode> named = KeyedBlock.items(productList);
    defaultProduct = named.isEmpty() && !places.containsKey("product");
    if (defaultProduct) {
      add(new YamlNode.Scalar("product", 1, 1), "product", List.of());
    }
    for (YamlNode item : named) {
      YamlNode.Scalar text = ParseContext.text(problems, item, "a product");
      if (text != null) {
        add(new YamlNode.Scalar(text.plain(), text.line(), text.column()), "product", List.of());
      }
    }
    if (complete && KeyedBlock.items(streams).isEmpty()) {
      complete = !FlowPaths.suggestChain(places.values(), problems);
    }
    for (YamlNode item : KeyedBlock.items(namesMissing ? null : streams)) {
      if (item instanceof YamlNode.Scalar chain && !chain.isBlank()) {
        readChain(chain);
      } else {
        fault(
            new YamlNode.Scalar("", item.line(), item.column()),
            0,
            "a stream is a chain of names, as in '- fresh -> tank -> product'");
      }
    }
    for (Place place : places.values()) {
      if (place.kind.equals("product") && !place.in.isEmpty()) {
        products.add(place.name());
      } else if (complete) {
        checkEnds(place);
      }
    }
  }

  private void readChain(YamlNode.Scalar chain) {
    String text = chain.plain().replace("-->", " ->").replace("=>", "->");
    if (!text.contains("->")) {
      fault(chain, 0, "a stream needs '->' between its ends, as in 'fresh -> tank -> product'");
      return;
    }
    Stop before = null;
    for (int start = 0; start <= text.length(); ) {
      int end = text.indexOf("->", start) < 0 ? text.length() : text.indexOf("->", start);
      String part = text.substring(start, end);
      Stop stop = stop(chain, part.strip(), end - part.stripLeading().length());
      if (before != null && stop != null && !canEnter(chain, stop)) {
        stop = null;
      } else if (before != null && stop != null) {
        join(chain, before, stop);
      }
      if (stop != null && stop.outlet() != null && end == text.length()) {
        fault(
            chain,
            stop.offset(),
            "a stream cannot end in an outlet; end it in "
                + Spelling.quote(stop.place().name())
                + ", or say where the outlet leads");
      }
      before = stop;
      start = end + 2;
    }
  }

  private @Nullable Stop stop(YamlNode.Scalar chain, String word, int offset) {
    if (word.isEmpty()) {
      fault(chain, offset, "a name is missing beside '->'");
      return null;
    }
    int dot = word.indexOf('.');
    String name = dot < 0 ? word : word.substring(0, dot);
    List<String> sides = sided.get(name);
    if (sides != null) {
      Place side = places.get(name + word.substring(name.length()).toLowerCase(Locale.ROOT));
      if (side == null) {
        fault(
            chain,
            offset,
            "say which side of "
                + Spelling.quote(name)
                + " this stream passes through: "
                + String.join(" or ", sides));
      }
      return side == null ? null : new Stop(side, null, offset);
    }
    Place place =
        places.get(
            defaultProduct && !places.containsKey(name) && name.equalsIgnoreCase("product")
                ? "product"
                : name);
    if (place == null) {
      String meant = Spelling.closest(name, places.keySet());
      problems.error(
          chain,
          offset,
          "unknown name "
              + Spelling.quote(name)
              + Spelling.hint(name, places.keySet(), unknownNameHint(name)));
      place = meant == null ? null : places.get(meant);
      complete &= place != null;
    }
    return place == null ? null : new Stop(place, dot < 0 ? null : word.substring(dot), offset);
  }

  private String unknownNameHint(String name) {
    if (name.matches(".*[+,&].*")) {
      return "; give each stream a line of its own, as in 'a -> tank' and 'b -> tank', since streams that enter one unit mix";
    }
    if (defaultProduct && name.matches("(?i)out(let|put|flow)?|exit|effluent|products")) {
      return "; end the chain in 'product', or add 'products: [" + name + "]'";
    }
    return outletPositions.keySet().stream()
        .filter(outlet -> outlet.endsWith("." + name) || outlet.replace('.', '_').equals(name))
        .min(Comparator.naturalOrder())
        .map(outlet -> "; did you mean " + Spelling.quote(outlet) + "?")
        .orElse(
            "; define it under units or feeds, or list it under products; the names are "
                + Spelling.list(places.keySet()));
  }

  private boolean canEnter(YamlNode.Scalar chain, Stop to) {
    Place target = to.place();
    if (target.kind.equals("feed") || target.kind.equals("batch")) {
      fault(
          chain,
          to.offset(),
          "nothing can flow into "
              + target
              + (target.kind.equals("batch")
                  ? "; a vessel that is fed is a semibatch"
                  : "; send both streams into a unit"));
      return false;
    }
    return true;
  }

  private void join(YamlNode.Scalar chain, Stop from, Stop to) {
    Place target = to.place();
    Place source = from.place();
    List<String> outlets = source.outlets;
    if (outlets == null) {
      complete = false;
      return;
    }
    String outlet = source.name() + (from.outlet() == null ? "" : from.outlet());
    String keyword =
        outlets.size() == 2 && outlets.get(0).equals(source.name()) ? outlets.get(1) : "";
    outlet = keyword.equalsIgnoreCase(outlet) ? keyword : outlet;
    Integer position = outletPositions.get(outlet);
    if (position == null) {
      fault(
          chain,
          from.offset(),
          outlets.isEmpty()
              ? source + " has no outlet; end the stream there"
              : source
                  + " has no outlet "
                  + Spelling.quote(outlet)
                  + Spelling.hintOrList(outlet, outlets, "outlets"));
      return;
    }
    Integer line = usedOnLine.putIfAbsent(outlet, chain.line());
    if (line != null) {
      fault(
          chain,
          from.offset(),
          "outlet "
              + Spelling.quote(outlet)
              + " is used twice, already on line "
              + line
              + (keyword.isEmpty() || usedOnLine.containsKey(keyword)
                  ? "; divide a stream with a splitter"
                  : "; the other outlet is " + Spelling.quote(keyword)));
      return;
    }
    Stream stream = new Stream(source, position, target);
    source.out.add(stream);
    target.in.add(stream);
    links.add(new Link(outlet, target.name()));
  }

  private void checkEnds(Place place) {
    if (place.kind.equals("product")) {
      if (!defaultProduct) {
        problems.warn(place.key, "no stream reaches " + place + ", so it is left out");
      }
      return;
    }
    if (place.outlets == null) {
      return;
    }
    if (place.kind.equals("unit") && place.in.isEmpty()) {
      problems.error(
          place.key,
          place
              + (place.out.isEmpty() && !place.outlets.isEmpty()
                  ? " has no inlet, and its outlet leads nowhere"
                  : " has no inlet")
              + "; put it in a chain under streams, as in 'fresh -> "
              + place.name()
              + (place.outlets.contains(place.name()) ? " -> product'" : "'"));
      if (place.out.isEmpty()) {
        return;
      }
    }
    for (String outlet : place.outlets) {
      if (!usedOnLine.containsKey(outlet)) {
        boolean returns = outlet.endsWith(".recycle") && !place.in.isEmpty();
        String end =
            returns && place.in.get(0).from().kind.equals("unit")
                ? place.in.get(0).from().name()
                : place.kind.equals("feed") ? "tank" : "product";
        problems.error(
            place.key,
            (place.kind.equals("feed") ? place.toString() : "outlet " + Spelling.quote(outlet))
                + " leads nowhere; under streams, send it to a unit or a product, as in '"
                + outlet
                + " -> "
                + end
                + "'");
      }
    }
  }

  private void fault(YamlNode.Scalar chain, int offset, String message) {
    problems.error(chain, offset, message);
    complete = false;
  }

  public Collection<Place> places() {
    return places.values();
  }

  public @Nullable Place place(String name) {
    return places.get(name);
  }

  /** Whether every outlet leads somewhere, and every unit has an inlet. */
  public boolean isWhole() {
    boolean whole = complete && usedOnLine.size() == outletPositions.size();
    for (Place place : places.values()) {
      whole &= place.outlets != null && !(place.kind.equals("unit") && place.in.isEmpty());
    }
    return whole;
  }

  public boolean isOutlet(String name) {
    return outletPositions.containsKey(name);
  }

  public List<Link> links() {
    return Collections.unmodifiableList(links);
  }

  public List<String> products() {
    return Collections.unmodifiableList(products);
  }
}
