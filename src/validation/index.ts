import type { Case } from "./case.ts";
import { cavity } from "./cases/cavity.ts";
import { channelCylinder } from "./cases/channel-cylinder.ts";
import { poiseuille } from "./cases/poiseuille.ts";
import { settlingDisc } from "./cases/settling-disc.ts";
import { settlingSphere } from "./cases/settling-sphere.ts";
import { sphereArray } from "./cases/sphere-array.ts";
import { sphereInShear } from "./cases/sphere-in-shear.ts";
import { taylorGreen } from "./cases/taylor-green.ts";

export const cases: Case[] = [
  poiseuille,
  taylorGreen,
  cavity,
  sphereArray,
  channelCylinder,
  settlingDisc,
  settlingSphere,
  sphereInShear,
];
