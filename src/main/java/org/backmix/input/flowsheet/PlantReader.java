package org.backmix.input.flowsheet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.backmix.expression.Expr;
import org.backmix.input.chemistry.FluidReader;
import org.backmix.input.chemistry.MechanismImport;
import org.backmix.input.chemistry.ReactionReader;
import org.backmix.input.chemistry.SpeciesReader;
import org.backmix.input.chemistry.SpeciesSurvey;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Snippet;
import org.backmix.input.values.Deferred;
import org.backmix.input.values.FormulaTrace;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.yaml.InputLimits;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Feed;
import org.backmix.model.Limits;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Species;
import org.backmix.model.reactor.LocalKinetics;
import org.backmix.quantity.Numbers;
import org.jspecify.annotations.Nullable;

/** The fluid, the chemistry and the equipment of a scenario. */
public final class PlantReader {
  private static final WrittenMixture NOT_NEEDED =
      new WrittenMixture(new Expr[0], Expr.of(Double.NaN));

  public final FlowsheetReader flowsheet;
  public final Map<String, UnitEntry> units = new LinkedHashMap<>();
  public final List<FeedReader> feeds = new ArrayList<>();
  final List<ReactionReader> equations = new ArrayList<>();
  public final FluidReader fluid;
  public final SpeciesReader properties;
  private final ParseContext context;
  private final MechanismImport mechanism;
  private final List<Deferred<Reaction>> reactions = new ArrayList<>();
  private final boolean whole;
  final HeldTemperatures held;

  /** For each unit that is sized by a residence time, the indices of the feeds that reach it. */
  private final Map<String, int[]> feedsOf = new HashMap<>();

  /** For each unit with its own parameters, the reactions that use one. */
  private final Map<String, BitSet> ownReactions = new HashMap<>();

  public PlantReader(ParseContext context, KeyedBlock top) {
    this.context = context;
    flowsheet = new FlowsheetReader(context.problems);
    YamlNode file = top.get("mechanism");
    fluid = new FluidReader(context, top.get("fluid"), file != null);
    mechanism = file == null ? MechanismImport.NONE : MechanismImport.read(context, file);
    if (file != null) {
      top.refuse(
          "species",
          "cannot stand beside 'mechanism', whose file has the data of every species; remove it");
    }

    for (YamlNode item : KeyedBlock.items(top.get("reactions"))) {
      equations.add(new ReactionReader(context, item));
    }
    SpeciesSurvey.take(context, top);
    properties =
        new SpeciesReader(
            context, fluid, file == null ? top.get("species") : null, mechanism.species());
    readEquipment(top);
    PlantRequirements requirements = new PlantRequirements(context, this);
    boolean energyBalance = requirements.settleHeat();
    List<Set<String>> uses = new ArrayList<>();
    for (ReactionReader equation : equations) {
      int before = context.uses.size();
      Deferred<Reaction> reaction = equation.read(properties, energyBalance);
      if (reaction != null) {
        reactions.add(reaction);
        uses.add(context.namesUsedSince(before));
      }
    }
    requirements.checkCatalyst();
    for (UnitEntry unit : units.values()) {
      if (!unit.own.isEmpty()) {
        ownReactions.put(unit.name(), requirements.checkOwnParameters(unit, uses));
      }
    }
    if (file == null) {
      boolean everyState = KeyedBlock.is(KeyedBlock.peek(top.get("study"), "type"), "states");
      ReactionReader.warnOfUnfed(context, equations, everyState);
    }
    flowsheet.read(top.get("streams"), top.get("products"));
    whole = flowsheet.isWhole() && FlowPaths.checkFed(flowsheet, context.problems);
    if (streamValues() > InputLimits.STREAM_VALUES) {
      context.problems.error(
          top.key("units"),
          "the network has too many species and units: it holds "
              + streamValues()
              + " numbers, and the limit is "
              + InputLimits.STREAM_VALUES);
      context.problems.throwIfAny();
    }
    findFreshFeeds();
    held = new HeldTemperatures(context, this);
  }

  /** Whether any rate depends on the temperature. */
  boolean ratesFollowTemperature() {
    return properties.isMechanism()
        || equations.stream().anyMatch(ReactionReader::followsTemperature);
  }

  /** Whether fluid leaves a place at the temperature at which it came. */
  boolean keepsTemperature(FlowsheetReader.Place place) {
    EquipmentReader unit = equipment(place.name());
    return unit instanceof JunctionReader
        || (unit instanceof ConditionerReader && !ConditionerReader.heats(unit));
  }

  private void readEquipment(KeyedBlock top) {
    for (YamlNode.Entry entry :
        places(
            top.get("feeds"),
            "'feeds'",
            "{fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}}")) {
      feeds.add(new FeedReader(context, fluid, entry));
      flowsheet.add(entry.key(), "feed", List.of(entry.name()));
    }
    String example = "{tank: {type: cstr, volume: 1 L}}";
    YamlNode block = top.require("units", example);
    if (block != null
        && (block.isBlank()
            || (block instanceof YamlNode.Mapping map && map.entries().isEmpty()))) {
      context.problems.error(
          top.key("units"), "'units' is empty; add at least one, as in " + example);
    }
    for (YamlNode.Entry entry : places(block, "'units'", example)) {
      UnitEntry unit = new UnitEntry(context, fluid, properties, entry, !feeds.isEmpty());
      units.put(entry.name(), unit);
      if (unit.equipment instanceof ExchangerReader exchanger) {
        flowsheet.addSided(entry.key(), exchanger.outlets());
      } else {
        flowsheet.add(
            entry.key(), unit.type.equals("batch") ? "batch" : "unit", unit.equipment.outlets());
      }
    }
    if (units.isEmpty()) {
      flowsheet.markNamesMissing();
    }
  }

  private void findFreshFeeds() {
    for (UnitEntry unit : units.values()) {
      FlowsheetReader.Place place = flowsheet.place(unit.name());
      if (whole
          && place != null
          && unit.equipment instanceof ReactorReader reactor
          && reactor.size.has("residence_time")) {
        feedsOf.put(
            unit.name(),
            FlowPaths.upstream(place, any -> true).stream()
                .filter(source -> source.kind.equals("feed"))
                .mapToInt(feed -> feed.index)
                .toArray());
      }
    }
  }

  private List<YamlNode.Entry> places(@Nullable YamlNode block, String what, String example) {
    if (block != null && !block.isBlank() && !(block instanceof YamlNode.Mapping)) {
      flowsheet.markNamesMissing();
    }
    List<YamlNode.Entry> entries = KeyedBlock.entries(context.problems, block, what, example);
    for (YamlNode.Entry entry : entries) {
      if (entry.value() instanceof YamlNode.Scalar
          && KeyedBlock.match(entry.name(), List.of("type", "flow")) != null) {
        context.problems.error(
            entry.key(),
            "each of the "
                + what
                + " needs a name above its keys"
                + Snippet.lines(
                    what.replace("'", "") + ":",
                    "  "
                        + example.substring(1, example.indexOf(':'))
                        + ": "
                        + Snippet.text(block)));
        flowsheet.markNamesMissing();
        return List.of();
      }
    }
    return entries;
  }

  /** About how many numbers one plant holds. */
  public long streamValues() {
    return (context.species.size() + (long) InputLimits.UNIT_VALUES) * (feeds.size() + units.size())
        + (long) InputLimits.UNIT_VALUES * reactions.size() * (1 + ownReactions.size());
  }

  /** Whether the streams join all units, with no fault. */
  public boolean isWhole() {
    return whole;
  }

  public @Nullable EquipmentReader equipment(String name) {
    UnitEntry unit = units.get(name);
    return unit == null ? null : unit.equipment;
  }

  /** The reactions that are written in the scenario, which follow those of any mechanism. */
  public List<Deferred<Reaction>> writtenReactions() {
    return reactions;
  }

  public int firstWrittenReaction() {
    return mechanism.reactions().size();
  }

  /** The plant, with no controllers; {@code atStart} is the plant as the run began, if it has. */
  public Plant make(ParameterValues values, @Nullable Plant atStart) {
    checkSize(values);
    Fluid phase = fluid.fluid(values);
    List<Species> species = properties.make(values);
    List<FeedReader.Supply> supplies = new ArrayList<>();
    List<Feed> fresh = new ArrayList<>();
    for (FeedReader feed : feeds) {
      FeedReader.Supply supply = feed.supply(values);
      supplies.add(supply);
      fresh.add(feed.keep(supply, values));
    }
    List<Reaction> all = new ArrayList<>(mechanism.reactions());
    for (Deferred<Reaction> reaction : reactions) {
      all.add(reaction.make(values.under("reaction", all.size())));
    }
    List<Reaction> chemistry = Collections.unmodifiableList(all);
    WrittenMixture fed =
        anyStartsWithFeed() ? WrittenMixture.ofFeeds(context, this, supplies, values) : NOT_NEEDED;
    Map<String, Unit> made = new LinkedHashMap<>();
    for (UnitEntry entry : units.values()) {
      Unit first =
          atStart == null || atStart.units().size() < units.size()
              ? null
              : atStart.units().get(made.size());
      int[] reaching = feedsOf.get(entry.name());
      Expr flow = Expr.of(reaching == null ? Double.NaN : 0);
      for (int i = 0; reaching != null && i < reaching.length; i++) {
        flow = flow.plus(supplies.get(reaching[i]).flow());
      }
      Unit unit =
          make(
              entry,
              values.under("unit", entry.name()),
              chemistry,
              fed,
              FormulaTrace.atStart(FormulaTrace.outer(flow)),
              first);
      if (unit != null) {
        made.put(unit.name(), unit);
      }
    }
    List<Unit> equipment = List.copyOf(made.values());
    checkDrained(equipment, values.problems());
    return new Plant(
        phase,
        species,
        chemistry,
        Collections.unmodifiableList(fresh),
        equipment,
        flowsheet.links(),
        flowsheet.products(),
        values.numbers());
  }

  private boolean anyStartsWithFeed() {
    return units.values().stream()
        .anyMatch(
            unit -> unit.equipment instanceof ReactorReader reactor && reactor.startsWithFeed());
  }

  public void checkDrained(List<Unit> made, Problems problems) {
    if (whole) {
      Map<String, Unit> byName = new HashMap<>();
      for (Unit unit : made) {
        byName.put(unit.name(), unit);
      }
      FlowPaths.checkDrained(flowsheet, byName, problems);
    }
  }

  /** A unit later in a run, given the plant's reactions then. */
  public Unit remake(Unit atStart, ParameterValues values, List<Reaction> chemistry) {
    UnitEntry entry = Objects.requireNonNull(units.get(atStart.name()));
    return Objects.requireNonNull(
        make(entry, values, chemistry, NOT_NEEDED, Expr.of(Double.NaN), atStart));
  }

  private @Nullable Unit make(
      UnitEntry entry,
      ParameterValues outer,
      List<Reaction> chemistry,
      WrittenMixture fed,
      Expr freshFlow,
      @Nullable Unit atStart) {
    Expr kelvin = held.of(entry, outer, atStart);
    BitSet own = ownReactions.get(entry.name());
    if (own == null) {
      return entry.equipment.make(
          outer, new EquipmentReader.Setting(fed, freshFlow, kelvin, LocalKinetics.NONE, atStart));
    }
    ParameterValues values = entry.within(outer);
    List<Reaction> local = new ArrayList<>(chemistry);
    // Their formulas are those of the plant's reactions.
    ParameterValues untraced = values.tracing(null);
    own.stream()
        .forEach(r -> local.set(firstWrittenReaction() + r, reactions.get(r).make(untraced)));
    Map<String, Double> parameters = new LinkedHashMap<>();
    entry
        .own
        .keySet()
        .forEach(name -> parameters.put(name, values.numbers().getOrDefault(name, Double.NaN)));
    LocalKinetics kinetics =
        new LocalKinetics(
            0,
            own.isEmpty() ? null : Collections.unmodifiableList(local),
            Collections.unmodifiableMap(parameters));
    return entry.equipment.make(
        values, new EquipmentReader.Setting(fed, freshFlow, kelvin, kinetics, atStart));
  }

  private void checkSize(ParameterValues values) {
    double total = 0;
    double most = 0;
    ReactorReader largest = null;
    for (UnitEntry unit : units.values()) {
      if (unit.equipment instanceof ReactorReader reactor) {
        double parts = reactor.parts(unit.within(values));
        total += parts;
        if (parts > most) {
          most = parts;
          largest = reactor;
        }
      }
    }
    double unknowns = total * Math.max(1, context.species.size());
    if (largest != null && unknowns > Limits.UNKNOWNS) {
      values
          .problems()
          .error(
              largest.sizeNode(),
              "the network has "
                  + Numbers.format(unknowns, 10)
                  + " unknowns (species times tanks and cells), and the limit is "
                  + Limits.UNKNOWNS
                  + "; use fewer tanks or cells");
    }
  }
}
