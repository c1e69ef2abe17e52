import { describe, test } from "vitest";
import * as q from "../../lib/index.js";
import { processorFromSpec } from "../../lib/processors/from-spec.js";
import { expectBracket } from "../helpers.js";
import deep from "../reference/deep.json";
import general from "../reference/general.json";
import paper from "../reference/paper.json";

// The benchmark checks the slower rows.
const quick = deep.filter(({ processor }) => !(processor.ports > 12));

describe.each(Object.entries({ paper, general, deep: quick }))("%s.json", (_, rows) => {
  test.each(rows.map((row, index) => [index, row.processor.kind, row.cost, row]))(
    "row %i: %s, %s",
    (_, __, cost, row) => {
      const { name, parameter, kraus } = row.target;
      const target = kraus ? q.channelFromKraus(kraus) : q[name](parameter);
      expectBracket(q.optimize(processorFromSpec(row.processor), target, { cost }), row.value);
    },
  );
});
