// Dummy metal for a routed layout, as a foundry would want it.
import { obstructionShapes, pinShapes } from "../../src/db/layout.js";
import { forEachNetShape } from "../../src/db/wiring.js";

/** Bars along each layer's direction, off its tracks, wherever they keep `spacing` from all metal. In database units. */
export function filled(layout, { layers, width, length, spacing }) {
  const { technology, floorplan, instances, nets, ports } = layout;
  const shapes = ports.flatMap((port) => port.shapes);
  for (const net of [...nets, ...floorplan.specialNets])
    forEachNetShape(technology, net, (shape) => shapes.push(shape));
  for (const instance of instances) {
    shapes.push(...obstructionShapes(layout, instance));
    for (const pin of technology.masters.get(instance.cell).pins.keys())
      shapes.push(...pinShapes(layout, instance, pin));
  }
  const fills = layers.flatMap((layer) => {
    const isHorizontal = technology.layers.find(({ name }) => name === layer).direction === "horizontal";
    const [across, up] = isHorizontal ? [length, width] : [width, length];
    const [stepX, stepY] = [across + spacing, up + spacing];
    const taken = new Set();
    for (const { xlo, ylo, xhi, yhi } of shapes.filter((shape) => shape.layer === layer)) {
      for (let column = Math.floor(xlo / stepX); column <= (xhi + spacing) / stepX; column++)
        for (let row = Math.floor(ylo / stepY); row <= (yhi + spacing) / stepY; row++) taken.add(`${column} ${row}`);
    }
    const bars = [];
    for (let column = 1; (column + 1) * stepX < floorplan.die.xhi; column++) {
      for (let row = 1; (row + 1) * stepY < floorplan.die.yhi; row++) {
        const [xlo, ylo] = [column * stepX, row * stepY];
        if (!taken.has(`${column} ${row}`)) bars.push({ layer, xlo, ylo, xhi: xlo + across, yhi: ylo + up });
      }
    }
    return bars;
  });
  return { ...layout, floorplan: { ...floorplan, fills } };
}
