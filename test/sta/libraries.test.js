// What a Liberty or a SPEF file says beyond plain tables and wires. The figures are OpenSTA's, or follow from the table.
import { expect, test } from "vitest";
import { exampleBytes } from "../support/examples.js";
import { readDesign, readLiberty, readSdc, readSpef, sta } from "../support/library.js";

const near = (value) => expect.closeTo(value, 3);
const both = (name, percent) => `${name}_threshold_pct_rise : ${percent}; ${name}_threshold_pct_fall : ${percent};`;

/** Its delay is `delay` plus the input's slew. */
function arc(attributes = 'related_pin : "A";', delay = 0.1) {
  const tables = ["rise", "fall"].map(
    (edge) =>
      `cell_${edge} (slew) { values ("${delay}, ${delay + 1}"); } ${edge}_transition (scalar) { values ("0.05"); }`,
  );
  return `timing () { ${attributes} timing_sense : positive_unate; ${tables.join(" ")} }`;
}

function block({ header = "", cell = "", arcs = arc() }) {
  return `library (block) { time_unit : "1ns"; capacitive_load_unit (1, pf); ${header}
    lu_table_template (slew) { variable_1 : input_net_transition; index_1 ("0, 1"); }
    cell (BLOCK) { ${cell}
      pin (A) { direction : input; capacitance : 0.06; } pin (B) { direction : input; }
      pin (Y) { direction : output; ${arcs} } } }`;
}

function time(parts, body, sdc = "", spef = undefined) {
  const library = readLiberty([exampleBytes("cells.lib"), block(parts)]);
  const design = readDesign({ verilog: `module t (input a, input b, output y); ${body} endmodule` });
  const io = "create_clock -name c -period 0.85; set_input_delay 0 -clock c a; set_output_delay 0 -clock c y";
  const constraints = readSdc(`${io}\n${sdc}`, design, library);
  return sta(design, { library, constraints, parasitics: spef && readSpef(spef, design) });
}

const DRIVEN = "INV_X1 u (.A(a), .Y(n)); BLOCK m (.A(n), .B(b), .Y(y));";
const stageAt = ({ paths }, pin) => paths[0].stages.find((stage) => stage.pin === pin);

test("slews and delays are converted between libraries' thresholds", async () => {
  const plain = stageAt(await time({}, DRIVEN), "m/A");
  const wide = await time({ header: both("slew_lower", 10) + both("slew_upper", 90) }, DRIVEN);
  expect(wide.endpoints).toEqual([{ name: "y", setup: near(-0.0725), hold: near(0.7083) }]);
  const derated = await time({ header: "slew_derate_from_library : 0.5;" }, DRIVEN);
  expect(stageAt(derated, "m/A").slew).toEqual(near(2 * plain.slew));
  const higher = await time({ header: both("input", 65) }, DRIVEN);
  expect(stageAt(higher, "m/A")).toMatchObject({ edge: "rise", delay: near(plain.slew / 4) });
});

test("k-factors scale a cell to the default operating conditions", async () => {
  const conditions = `nom_voltage : 1.2; nom_temperature : 25; default_operating_conditions : low;
    operating_conditions (low) { voltage : 0.9; temperature : 125; }`;
  const header = `${conditions} k_volt_cell_rise : -1; k_volt_cell_fall : -1;`;
  expect((await time({ header }, DRIVEN)).endpoints).toEqual([{ name: "y", setup: near(-0.0877), hold: near(0.7273) }]);
  const own = `${conditions} scaling_factors (hot) { k_temp_pin_cap : 0.005; }`;
  expect(stageAt(await time({ header: own, cell: "scaling_factors : hot;" }, DRIVEN), "u/Y").load).toEqual(near(0.09));
});

test.for([
  ["", -0.05],
  ["set_case_analysis 1 b", -0.05],
  ["set_case_analysis 0 b", 0.75],
])("an arc is timed unless its mode is ruled out: %s", async ([sdc, slack]) => {
  const cell = 'mode_definition (rw) { mode_value (read) { when : "B"; } mode_value (write) { when : "!B"; } }';
  const arcs = arc('related_pin : "A"; mode (rw, "write");') + arc('related_pin : "A"; mode (rw, "read");', 0.9);
  expect((await time({ cell, arcs }, "BLOCK m (.A(a), .B(b), .Y(y));", sdc)).worstSlack).toEqual(near(slack));
});

test.for([
  [arc(""), /BLOCK\/Y is left out, since it has no related_pin/],
  [arc('related_pin : "A"; timing_type : skew_rising;'), /skew_rising is not supported/],
  ['timing () { related_pin : "A"; }', /it has no table/],
])("a timing group that cannot be used gets a warning, if its cell is in the design: %#", async ([arcs, warning]) => {
  expect((await time({ arcs }, DRIVEN)).warnings[0]).toMatch(warning);
  expect((await time({ arcs }, "BUF_X1 u (.A(a), .Y(y));")).warnings).toEqual([]);
});

test.for([
  ["in *L", "*L 0.016", 0.001],
  ["in the total alone", "", 0.001],
  ["in *L and under *CAP", "*L 0.016", 0.017],
])("a SPEF file that counts pins counts each once: %s", async ([, load, atPin]) => {
  const spef = `*SPEF "IEEE 1481-1999"\n*DESIGN_FLOW "PIN_CAP INPUT_OUTPUT"\n*C_UNIT 1 PF\n*R_UNIT 1 OHM
    *D_NET n 0.018\n*CONN\n*I u:Y O\n*I v:A I ${load}\n*CAP\n1 u:Y 0.001\n2 v:A ${atPin}\n*RES\n1 u:Y v:A 10\n*END\n`;
  const timing = await time({}, "BUF_X1 u (.A(a), .Y(n)); INV_X8 v (.A(n), .Y(y));", "", spef);
  expect(stageAt(timing, "u/Y").load).toBeCloseTo(0.018, 6);
  expect(timing.worstSlack).toEqual(near(0.7246));
});
