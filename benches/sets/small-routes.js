// The set `unloading/small-routes`: 120 routes of 6 to 8 items that cover 78% to 96% of a 20 × 40 floor.

let state = 1;

/** @param {number} low @param {number} high */
function within(low, high) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return low + Math.floor((state / 2 ** 32) * (high - low + 1));
}

/** Tall, squarish and wide items, as in the 2L-CVRP classes: the ranges of width and of height. */
const SHAPES = [[2, 5, 16, 36], [4, 10, 8, 20], [8, 18, 4, 10]];

/** @param {number} count */
function items(count) {
  for (;;) {
    let stop = 1;
    const drawn = Array.from({ length: count }, (_, index) => {
      const [thinnest, widest, shortest, longest] = SHAPES[within(0, 2)];
      if (index > 0 && within(1, 5) <= 3) stop += 1;
      return { id: `i${index}`, width: within(thinnest, widest), height: within(shortest, longest), stop };
    });
    const area = drawn.reduce((sum, { width, height }) => sum + width * height, 0);
    if (area >= 624 && area <= 768) return drawn;
  }
}

export const SMALL_ROUTES = Array.from({ length: 120 }, (_, index) => ({
  format: 1,
  name: `small-${index}`,
  problem: "unloading",
  container: { width: 20, height: 40 },
  items: items(6 + (index % 3)),
}));
