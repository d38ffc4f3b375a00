import { length, subtract } from "../geometry/vector.ts";
import type { Plan } from "../plan/plan.ts";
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
  ...body.contactForce,
  ...body.stresslet,
  ...(body.scalarFlow === undefined ? [] : [body.scalarFlow]),
  ...Object.values(body.coefficients ?? {}),
];

export const bodiesTable = ({ scalar, scene }: Plan): Table =>
  table(
    "bodies.csv",
    `id,x,y,z,vx,vy,vz,wx,wy,wz,fx,fy,fz,tx,ty,tz,diameter,density,qw,qx,qy,qz,cx,cy,cz,sxx,syy,szz,syz,szx,sxy${scalar ? ",scalarFlow" : ""}${scene.settings.output.reference ? ",cd,cl,cs,cm" : ""}`,
    ({ bodies }) => bodies.map(bodyCells),
  );

export function seriesCells({
  meanVelocity: [ux, uy, uz],
  kineticEnergy,
  maxSpeed,
  maxOverlap,
  rheology,
  drivingForce,
  residuals,
}: Snapshot) {
  const [gx, gy, gz] = drivingForce ?? [];
  return {
    ux,
    uy,
    uz,
    kineticEnergy,
    maxSpeed,
    maxOverlap,
    ...rheology,
    ...(drivingForce && { gx, gy, gz }),
    ...residuals,
  };
}

const probesTable = (plan: Plan) =>
  table("probes.csv", `name,ux,uy,uz,pressure${plan.scalar ? ",scalar" : ""}`, ({ probes }) =>
    probes.map(({ name, velocity, pressure, scalar }) => [
      asText(name),
      ...velocity,
      pressure,
      ...(scalar === undefined ? [] : [scalar]),
    ]),
  );

const linesTable = ({ scalar, averaging }: Plan) =>
  table(
    "lines.csv",
    `name,distance,x,y,z,ux,uy,uz,pressure${scalar ? ",scalar" : ""}${averaging ? ",meanUx,meanUy,meanUz,meanPressure" : ""}`,
    ({ lines }) =>
      lines.flatMap(({ name, points }) =>
        points.map(({ position, velocity, pressure, scalar, mean }) => [
          ...[asText(name), length(subtract(position, points[0].position)), ...position, ...velocity, pressure],
          ...(scalar === undefined ? [] : [scalar]),
          ...(mean ? [...mean.velocity, mean.pressure] : []),
        ]),
      ),
  );

const wallsTable = table("walls.csv", "face,fx,fy,fz,cx,cy,cz", ({ walls }) =>
  walls.map(({ face, force, contactForce }) => [face, ...force, ...contactForce]),
);

const profilesTable = table("profiles.csv", "position,solidFraction,ux,uy,uz,vx,vy,vz", ({ profile = [] }) =>
  profile.map(({ position, solidFraction, velocity, solidVelocity }) => [
    position,
    solidFraction,
    ...velocity,
    ...solidVelocity,
  ]),
);

/** Those written with the series. A run's first snapshot shows which tables and columns it has. */
export function tablesFor(plan: Plan, first: Snapshot): Table[] {
  const series = table("series.csv", Object.keys(seriesCells(first)).join(), (snapshot) => [
    Object.values(seriesCells(snapshot)),
  ]);
  return [
    series,
    probesTable(plan),
    ...(first.lines.length > 0 ? [linesTable(plan)] : []),
    ...(first.walls.length > 0 ? [wallsTable] : []),
    ...(first.profile ? [profilesTable] : []),
  ];
}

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
  const inert = /^(\s*[=+\-@]|[\t\r])/.test(text) ? `'${text}` : text;
  return /[",;\t\n\r]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
