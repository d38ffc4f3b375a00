import type { BodySnapshot, Snapshot } from "../simulation/snapshot.ts";

type Cell = number | string;

export interface Table {
  file: string;
  header: string;
  rows(snapshot: Snapshot): string;
}

const bodyCells = (body: BodySnapshot): Cell[] => [
  body.id,
  // A position is held to more digits than an f32 has.
  ...body.position.map((part) => String(Number(part.toPrecision(13)))),
  ...body.velocity,
  ...body.angularVelocity,
  ...body.force,
  ...body.torque,
  body.diameter,
  body.density,
  body.orientation[3],
  ...body.orientation.slice(0, 3),
];

export const bodiesTable = table(
  "bodies.csv",
  "id,x,y,z,vx,vy,vz,wx,wy,wz,fx,fy,fz,tx,ty,tz,diameter,density,qw,qx,qy,qz",
  ({ bodies }) => bodies.map(bodyCells),
);

export const seriesTable = table("series.csv", "ux,uy,uz,kineticEnergy,maxSpeed,maxOverlap", (snapshot) => [
  [...snapshot.meanVelocity, snapshot.kineticEnergy, snapshot.maxSpeed, snapshot.maxOverlap],
]);

export const probesTable = table("probes.csv", "name,ux,uy,uz,pressure", ({ probes }) =>
  probes.map(({ name, velocity, pressure }) => [asText(name), ...velocity, pressure]),
);

function table(file: string, columns: string, cellsOf: (snapshot: Snapshot) => Cell[][]): Table {
  const show = (cell: Cell) => (typeof cell === "number" ? Number(cell.toPrecision(9)) : cell);
  return {
    file,
    header: `time,${columns}\n`,
    rows: (snapshot) =>
      cellsOf(snapshot)
        .map((cells) => `${snapshot.time},${cells.map(show).join(",")}\n`)
        .join(""),
  };
}

/** Quoted as RFC 4180 asks, and marked with an apostrophe if a spreadsheet would run it as a formula. */
function asText(text: string): string {
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",\n\r]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
