type Visitor = (item: unknown, index: number, list: unknown[]) => unknown;
type Reducer = (total: unknown, item: unknown, index: number, list: unknown[]) => unknown;

type Comparator = (one: unknown, other: unknown) => number;

/** For an index that is known to lie within the array. The translator leaves out its check. */
export const unchecked = {
  get: (list: unknown[], index: number) => list[index],
  set: (list: unknown[], index: number, item: unknown) => void (list[index] = item),
};

/**
 * The methods of arrays, in code that the translator takes. It reads this function's text, so
 * nothing in it may name anything outside.
 */
export function lists({ get, set }: typeof unchecked) {
  function reverseStart(list: unknown[], count: number) {
    for (let low = 0; low < count >> 1; low++) {
      const item = get(list, low);
      set(list, low, get(list, count - 1 - low));
      set(list, count - 1 - low, item);
    }
    return list;
  }

  /** By the same comparisons as Node's, so that a comparator which draws lots gives the same. */
  function sort(list: unknown[], compare: Comparator) {
    let sorted = 1;
    let falls = false;
    for (; sorted < list.length; sorted++) {
      const isLess = compare(get(list, sorted), get(list, sorted - 1)) < 0;
      if (sorted === 1) falls = isLess;
      if (isLess !== falls) break;
    }
    if (falls) reverseStart(list, sorted);
    for (let next = sorted; next < list.length; next++) {
      const item = get(list, next);
      let low = 0;
      for (let high = next; low < high;) {
        const middle = (low + high) >> 1;
        if (compare(item, get(list, middle)) < 0) high = middle;
        else low = middle + 1;
      }
      for (let at = next; at > low; at--) set(list, at, get(list, at - 1));
      set(list, low, item);
    }
    return list;
  }

  const fromEnd = (list: unknown[], at: number) =>
    at <= -1 ? list.length + Math.ceil(at) : Math.trunc(at) || 0;

  return {
    sort,
    reverse: (list: unknown[]) => reverseStart(list, list.length),

    shift(list: unknown[]) {
      const first = list[0];
      for (let at = 1; at < list.length; at++) set(list, at - 1, get(list, at));
      list.pop();
      return first;
    },

    slice(list: unknown[], from = 0, to = Infinity) {
      const [first, end] = [fromEnd(list, from), fromEnd(list, to)];
      const part = [];
      for (const [index, item] of list.entries())
        if (index >= first && index < end) part.push(item);
      return part;
    },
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

    keys(list: unknown[]) {
      const keys = [];
      for (const index of list.keys()) keys.push(index);
      return keys;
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
