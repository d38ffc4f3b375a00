import { z } from "zod";
import {
  expecting,
  flag,
  formula,
  listOf,
  nonNegative,
  number,
  positive,
  section,
  text,
  variants,
  vectorOf,
} from "./values.ts";

const vector = vectorOf(number);
export const orientation = section({ axis: vector.optional(), degrees: number });

const primitives = [
  section({ type: z.literal("sphere"), diameter: positive }),
  section({ type: z.literal("ellipsoid"), diameters: vectorOf(positive) }),
  section({ type: z.literal("capsule"), diameter: positive, length: positive }),
  section({ type: z.literal("cylinder"), diameter: positive, length: positive }),
  section({ type: z.literal("box"), size: vectorOf(positive) }),
] as const;

const fromFile = {
  file: text,
  scale: positive.optional(),
  size: positive.optional(),
  sheet: flag.optional(),
  thickness: positive.optional(),
};

const fourDigits = expecting('four digits, such as "0012"');

const parts = [
  ...primitives,
  section({ type: z.literal("mesh"), ...fromFile }),
  section({ type: z.literal("points"), ...fromFile }),
  section({
    type: z.literal("polygon"),
    points: listOf(vector, 100_000),
    depth: positive.optional(),
    thickness: nonNegative.optional(),
  }),
  section({
    type: z.literal("naca"),
    // Unquoted, YAML reads 0012 as 12.
    digits: z.union([z.int(fourDigits).min(1).max(9999), z.string(fourDigits).regex(/^\d{4}$/)], fourDigits),
    chord: positive,
    depth: positive.optional(),
  }),
  section({ type: z.literal("formula"), inside: formula, min: vector, max: vector }),
] as const;

const part = section({
  shape: variants(...parts),
  position: vector.optional(),
  orientation: orientation.optional(),
  density: positive.optional(),
});

export const shape = variants(...parts, section({ type: z.literal("compound"), parts: listOf(part, 1000) }));

export type ShapeSettings = z.output<typeof shape>;
export type PartSettings = z.output<(typeof parts)[number]>;
export type PrimitiveSettings = z.output<(typeof primitives)[number]>;

export const isPrimitive = (settings: ShapeSettings): settings is PrimitiveSettings =>
  primitives.some((primitive) => primitive.shape.type.value === settings.type);
