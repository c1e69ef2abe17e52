export { check } from "./check.js";
export { dataFrame } from "./data-frame.js";
export { diagram } from "./diagrams/diagram.js";
export { figure } from "./plot/figure.js";
export type { Axis, FigureOptions, Series, Style } from "./plot/options.js";
export { mapWithProgress, progress } from "./progress.js";
export { record, type Comparison } from "./record.js";
export { show } from "./show.js";
export { table, type TableOptions } from "./table.js";
