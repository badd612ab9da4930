// The data that the Java side sends to the page. It is internal, and may change in any release.

/** Indices into `arrays` of a curve's x and y. */
type LineRef = [number, number];
type Numbers = ArrayLike<number>;
type Line = { x: Numbers; y: Numbers };
type Interval = { low: number; high: number };

/** A null bound follows the data. */
type Axis = { label: string; unit: string; log: boolean; low: number | null; high: number | null };
type CurveStyle = "solid" | "dashed" | "points" | "area" | "guide";
type Note = { kind: "note"; text: string; x: number; y: number };
/** A scale on the right, for one curve, whose heights are offset + slope × its values. */
type SecondAxis = { kind: "axis"; curve: string; axis: Axis; offset: number; slope: number };
type PackedLayer =
  | { kind: "curve"; label: string; style: CurveStyle; colour: number; line: LineRef }
  | { kind: "map"; label: string; line: LineRef; columns: number[] }
  | SecondAxis
  | Note;
type PackedChart = { name: string; title: string; x: Axis; y: Axis; layers: PackedLayer[] };

/** Where what is drawn is a blend or a resampling, `stored` gives the points that were computed. */
type Curve = Line & {
  label: string;
  style: CurveStyle;
  colour: number;
  ghost?: boolean;
  stored?: Line;
};
type HeatMap = Line &
  Interval & {
    label: string;
    columns: Numbers[];
    stored?: (time: number) => { time: number; line: Line };
  };
type Chart = {
  name: string;
  title: string;
  x: Axis;
  y: Axis;
  curves: Curve[];
  notes: Note[];
  map?: HeatMap;
  second?: SecondAxis;
  /** The time of the curves' stored points. */
  when?: string;
};

/** Fields of one `quantity` share an axis. A coolant is not `inFluid`. */
type Field = Interval & {
  name: string;
  unit: string;
  quantity: string;
  species: boolean;
  inFluid: boolean;
  log: boolean;
  colour: number;
};
type NodeKind =
  | "feed"
  | "product"
  | "tube"
  | "bed"
  | "compressor"
  | "valve"
  | "heater"
  | "cooler"
  | "exchanger"
  | "tank"
  | "vessel"
  | "mixer"
  | "splitter"
  | "separator"
  | "junction"
  | "bend";
type PlantNode = {
  name: string;
  kind: NodeKind;
  caption: string;
  tanks: number;
  wall: "" | "jacket" | "insulated" | "coil" | "cocurrent" | "countercurrent";
  chart: string;
};
/** `carries` is the place whose mixture fills the pipe, or null if that was not recorded. */
type Pipe = { from: number; to: number; label: string; carries: string | null };
type Network = { nodes: PlantNode[]; pipes: Pipe[] };
/** A controller's signal, or with no controller the heat between an exchanger's sides. */
type Tie = { from: number; to: number; controller: string; label: string };
type Plant = Network & { ties: Tie[]; gas: boolean };

type StageData = {
  time: Axis;
  end: number;
  steady: boolean;
  charts: PackedChart[];
  fields: Field[];
  key: number;
  /** The field that a tube's map shows. */
  mapped: number;
  outputs: { controller: string; unit: string; line: LineRef | null }[];
  /** `lines` has one for each field. */
  places: { name: string; lines: LineRef[]; volume: LineRef | null }[];
  /** `frames` has, for each time, a line for each field. `taken` is when each was computed. */
  profiles: { unit: string; x: Axis; times: number; taken: number; frames: LineRef[][] }[];
};
type PageData = {
  flowsheet: Plant;
  stage: StageData | null;
  /** Whether the study's charts go above those of the run, as a fit's data do. */
  studyFirst: boolean;
  studyCharts: PackedChart[];
  designCharts: PackedChart[];
  arrays: string[];
};

/** The live page's events. */
type ResultEvent = {
  revision: number;
  page: { title: string; sections: Record<string, string>; data: PageData };
};
type GrowingEvent = { charts: PackedChart[]; arrays: string[] };
type Control = {
  name: string;
  unit: string;
  text: string;
  value: number;
  stops: number[];
  changed: boolean;
  note: string;
};
type Fault = { where: string; message: string; line: string; column: number };
type StateEvent = {
  revision: number;
  busy: boolean;
  activity: string;
  controls: Control[];
  command: string;
  faults: Fault[];
};
