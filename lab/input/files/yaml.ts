import { parseYaml, type YamlDocument } from './parse-yaml';
import { readText } from './text';

/** Reads YAML or JSON. The result is also the `Source` for `check(schema, yaml.value, yaml)`. */
export function readYaml(file: string): YamlDocument {
  return parseYaml(readText(file), file);
}
