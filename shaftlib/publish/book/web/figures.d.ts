// What publish/book/figures/ writes for an explorer.

type Settings = Record<string, number | string>;
type Attributes = Record<string, number | string>;

/** Pixels are a + b x, or a + b log x. */
type Scale = [a: number, b: number, logarithmic: boolean];

/** What stays the same of a moving shape. Only a text has `leading`. */
interface Look {
  scales: [Scale, Scale];
  style: Attributes;
  clip?: number[];
  marker?: string;
  ink?: Attributes;
  leading?: number;
  drop?: number;
  above?: number;
}

/** Where a shape is at one setting, in the axes' units. */
interface Placed {
  x: number[];
  y: number[];
  text?: string;
  marked?: number[];
  style?: Attributes;
}

interface Frame {
  shapes?: Placed[];
  message?: string;
}

interface Drawing {
  background: string;
  box: [number, number, number, number];
  looks: Look[];
}

interface Control {
  name: string;
  label: string;
  unit: string;
  stops: (number | string)[];
  start: number | string;
  tabled: boolean;
  /** The seconds in which Play takes it once round. */
  period?: number;
}

interface ExplorerData {
  /** By the places of the tabled controls among their stops. */
  frames: Record<string, Frame | ((set: Settings) => Frame)>;
  controls: Control[];
  layouts: [wide: Drawing, narrow: Drawing];
}

interface PlotFacts {
  first: string;
  label: string;
  units: [string, string];
  xs: number[];
  names: string[];
  digits: number;
  low: number;
  high: number;
  zero: number;
}
