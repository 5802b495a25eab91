import { stringify } from 'yaml';
import type { Scenario } from './schema';

/** A resolved scenario as a file that runs as it is. */
export function scenarioText(scenario: Scenario): string {
  return stringify(scenario, {
    lineWidth: 0,
    defaultStringType: 'QUOTE_SINGLE',
    defaultKeyType: 'PLAIN',
  });
}
