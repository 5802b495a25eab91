type Visitor = (item: unknown, index: number, list: unknown[]) => unknown;
type Reducer = (total: unknown, item: unknown, index: number, list: unknown[]) => unknown;

/**
 * The methods of arrays, in code that the translator takes. It reads this function's text, so
 * nothing in it may name anything outside.
 */
export function lists() {
  return {
    forEach(list: unknown[], visit: Visitor) {
      for (const [index, item] of list.entries()) visit(item, index, list);
    },

    some(list: unknown[], test: Visitor) {
      for (const [index, item] of list.entries()) if (test(item, index, list)) return true;
      return false;
    },

    every(list: unknown[], test: Visitor) {
      for (const [index, item] of list.entries()) if (!test(item, index, list)) return false;
      return true;
    },

    find(list: unknown[], test: Visitor) {
      for (const [index, item] of list.entries()) if (test(item, index, list)) return item;
      return undefined;
    },

    findIndex(list: unknown[], test: Visitor) {
      for (const [index, item] of list.entries()) if (test(item, index, list)) return index;
      return -1;
    },

    indexOf(list: unknown[], wanted: unknown, from = 0) {
      const first = from < 0 ? list.length + Math.trunc(from) : from | 0;
      for (const [index, item] of list.entries()) {
        if (index >= first && item === wanted) return index;
      }
      return -1;
    },

    includes(list: unknown[], wanted: unknown, from = 0) {
      const first = from < 0 ? list.length + Math.trunc(from) : from | 0;
      for (const [index, item] of list.entries()) {
        if (index < first) continue;
        if (item === wanted || (Number.isNaN(item) && Number.isNaN(wanted))) return true;
      }
      return false;
    },

    at(list: unknown[], index: number) {
      const whole = Math.trunc(index) || 0;
      return list[whole < 0 ? list.length + whole : whole];
    },

    reduce(list: unknown[], combine: Reducer, ...start: unknown[]) {
      const isSeeded = start.length > 0;
      if (!isSeeded && list.length === 0) throw new TypeError();
      let total = isSeeded ? start[0] : list[0];
      for (const [index, item] of list.entries()) {
        if (isSeeded || index > 0) total = combine(total, item, index, list);
      }
      return total;
    },

    filter(list: unknown[], test: Visitor) {
      const kept = [];
      for (const [index, item] of list.entries()) if (test(item, index, list)) kept.push(item);
      return kept;
    },

    map(list: unknown[], change: Visitor) {
      const mapped = [];
      for (const [index, item] of list.entries()) mapped.push(change(item, index, list));
      return mapped;
    },
  };
}

/** Helpers for lists whose length is not known in advance. The same rule holds for its text. */
export function varyingLists() {
  return {
    append(list: unknown[], items: unknown[]) {
      for (const item of items) list.push(item);
    },

    generate(length: number, make: (nothing: undefined, index: number) => unknown) {
      const made = [];
      for (let index = 0; index + 1 <= length; index++) made.push(make(undefined, index));
      return made;
    },

    max(list: number[]) {
      let most = -Infinity;
      for (const item of list) most = Math.max(most, item);
      return most;
    },

    min(list: number[]) {
      let least = Infinity;
      for (const item of list) least = Math.min(least, item);
      return least;
    },
  };
}
