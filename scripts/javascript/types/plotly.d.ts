// The parts of plotly that the scripts use. Names with an underscore are its private ones.

interface Curve {
  mode?: string;
  stackgroup?: string;
  x0?: Day;
  y?: unknown;
  marker?: { size?: number; color?: unknown; maxdisplayed?: number };
  base?: undefined;
}

/** A timeline's. `customdata` has each bar's row, and `x` its length in milliseconds. */
interface Bars extends Omit<Curve, "base"> {
  base: Day[];
  x: number[];
  y: string[];
  customdata: (number | null)[];
}

type Trace = Curve | Bars;
type AxisName = `${"x" | "y"}axis${string}`;

interface Layout {
  meta: { title: string; zoomKey: string; isTimeline: boolean };
  uirevision?: string;
  [axis: AxisName]: { type?: string; range?: unknown[] };
}

type Figure = { data: Trace[]; layout: Layout };

/** With plotly's defaults filled in, and its packed values unpacked. */
interface DrawnTrace {
  mode?: string;
  visible: boolean | "legendonly";
  x0: Day | 0;
  y: ArrayLike<number>;
  xaxis: `x${string}`;
  yaxis: `y${string}`;
  marker?: { size: number; color: string; maxdisplayed: number };
}

type DrawnGroup = SVGGElement & { __data__: { trace: DrawnTrace }[] };

/** It converts between data (d), its number (c), a place on a linear scale (l), and pixels (p). */
interface DrawnAxis {
  type: string;
  range: unknown[];
  _offset: number;
  _length: number;
  c2p: (value: number) => number;
  p2c: (pixels: number) => number;
  l2p: (place: number) => number;
  d2c: (value: string | number) => number;
  d2p: (value: string | number) => number;
}

interface PlotEvents {
  plotly_afterplot: undefined;
  plotly_doubleclick: undefined;
  plotly_relayout: Record<string, unknown>;
  plotly_hover: { event: unknown; xvals: (string | number)[] };
  plotly_click: { event: MouseEvent; points: { x: string | number }[] };
}

/** An element that plotly has drawn in. */
interface Plot extends HTMLElement, Figure {
  readonly parentElement: HTMLElement;
  _fullData: DrawnTrace[];
  _fullLayout: { width: number; height: number; hovermode: string | false; [axis: AxisName]: DrawnAxis };
  on: <Name extends keyof PlotEvents>(name: Name, listener: (event: PlotEvents[Name]) => void) => void;
}

interface Window {
  Plotly: {
    react: (plot: Plot, data: Trace[], layout: Layout, config: object) => Promise<unknown>;
    animate: (plot: Plot, frame: { data: Trace[]; traces: number[] }, options: object) => Promise<unknown>;
    purge: (plot: Plot) => void;
    Fx: { hover: (plot: Plot, at: { xval: number }, subplot: string) => void; unhover: (plot: Plot) => void };
  };
}
