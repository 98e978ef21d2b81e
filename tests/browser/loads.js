// A large instance of each problem, for tests and benchmarks.

/** @param {number} count */
export const range = (count) => [...Array(count).keys()];
/** @param {number} count */
const items = (count) => range(count).map((n) => ({ id: `i${n}`, width: 4 + ((n * 7) % 9), height: 3 + ((n * 5) % 7), stop: 1 + (n % 5) }));
export const instances = {
  pallet: { problem: "pallet", pallet: { length: 1800, width: 1470 }, box: { length: 137, width: 95 } },
  strip: { problem: "strip", width: 130, items: items(200) },
  unloading: { problem: "unloading", container: { width: 100, height: 130 }, items: items(200) },
  irregular: {
    problem: "irregular",
    bin: { length: 70, width: 60 },
    items: items(20).map(({ id, width, height }) => ({ id, quantity: 10, rotations: [0, 180], polygon: [[0, 0], [width, 0], [width, 2], [2, 2], [2, height], [0, height]] })),
  },
  truck: {
    problem: "truck",
    compartments: range(10).map((n) => ({ id: `b${n}`, side: n % 2 ? "right" : "left", length: 1200, width: 1000, height: 1900 })),
    products: range(10).map((n) => ({ id: `p${n}`, length: 190 + 6 * n, width: 130 + 3 * n, height: 130 + 5 * n, weight: 3 + n / 2 })),
    orders: range(100).map((n) => ({ product: `p${n % 10}`, stop: 1 + Math.floor(n / 10), quantity: 30 })),
  },
};
