import { sha256 } from 'js-sha256';
import type { Scenario } from '../../input/scenario/schema';
import { isBuiltIn } from '../behaviors/built-in';
import { compileRequestOf } from './request';

/** The values that went into an image, as text, by scenario key. */
export type ImageSettings = Record<string, string>;

const KEYS = [
  'threshold',
  'steps',
  'harmonics',
  'harmonic',
  'polynomial',
  'amplitudes',
  'proposal',
  'kernels',
  'stopWhenStable',
] as const;

/** Those that the scenario gives and its behaviour's compiler reads. */
export function settingsOf(scenario: Scenario): ImageSettings {
  if (!isBuiltIn(scenario.behavior)) return {};
  const request = compileRequestOf(scenario, scenario.behavior);
  const given = KEYS.filter((key) => request[key] !== undefined);
  return {
    chain: JSON.stringify(scenario.chain),
    ...(request.shape && { shape: sha256(request.shape.join('')) }),
    ...Object.fromEntries(given.map((key) => [key, JSON.stringify(request[key])])),
  };
}

/** What the image was compiled for instead, if the scenario asks for something else. */
export function differenceOf(stored: ImageSettings, scenario: Scenario): string | undefined {
  const asked = settingsOf(scenario);
  const key = Object.keys(asked).find((name) => asked[name] !== stored[name]);
  if (key === undefined) return undefined;
  if (key === 'shape') return 'another shape';
  return key in stored ? `\`${key}: ${stored[key]}\`` : `a scenario without \`${key}\``;
}
