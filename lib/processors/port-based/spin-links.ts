import type { Cell, Multiplets } from "./multiplets.js";

// With s the spin of one qubit, write T_qr = Σ_ports s_q^A s_r^B in spherical components, and J, K for Alice's and
// Bob's total spins. The measurement depends only on J coupled with C, so by the Wigner–Eckart theorem Λ*(s_q ⊗ s_r)
// and Λ*(1 ⊗ s_r) are Clebsch–Gordan coefficients times the small matrices computed here. See docs/optimiser.md.

/** The reduced matrix elements of Λ* from one cell to another, with a row for each multiplet of `to`. */
export interface Link {
  readonly from: number;
  readonly to: number;
  /** For Λ*(s_q ⊗ s_r). */
  readonly vector: readonly number[];
  /** For Λ*(1 ⊗ s_r), which keeps j. */
  readonly scalar?: readonly number[];
}

const EIGHTH_ROOT = Math.sqrt(1 / 8);
/** T_qr for (q, r) ≥ (0, 0) in dictionary order, at index 3q + r. The others are their adjoints. */
// prettier-ignore
const T = [
  [[0.25, 0, 0], [-0.25, 1, 1], [-0.25, 2, 2], [0.25, 3, 3]],
  [[-EIGHTH_ROOT, 0, 1], [EIGHTH_ROOT, 2, 3]],
  [[-0.5, 1, 2]],
  [[-EIGHTH_ROOT, 0, 2], [EIGHTH_ROOT, 1, 3]],
  [[0.5, 0, 3]],
] as const;

/** ⟨j m; 1 q | j + step, m + q⟩, with the Condon–Shortley signs. */
export function vectorCoupling(j: number, m: number, q: number, step: number): number {
  const [along, against] = q < 0 ? [j - m, j + m] : [j + m, j - m];
  if (step > 0) {
    const product = q === 0 ? 2 * (against + 1) : along + 2;
    return Math.sqrt(((along + 1) * product) / ((2 * j + 1) * (2 * j + 2)));
  }
  if (j === 0) return 0;
  if (step === 0) return (q === 0 ? m : -q * Math.sqrt((against * (along + 1)) / 2)) / Math.sqrt(j * (j + 1));
  return (
    (q === 0 ? -Math.sqrt(2 * against * along) : Math.sqrt(against * (against - 1))) / Math.sqrt(2 * j * (2 * j + 1))
  );
}

export function spinLinks(multiplets: Multiplets, ports: number): Link[] {
  const { cells } = multiplets;
  const links: Link[] = [];
  cells.forEach((low, from) =>
    cells.forEach((high, to) => {
      const [q, r] = [high.j - low.j, high.k - low.k];
      if (Math.abs(q) > 1 || Math.abs(r) > 1 || 3 * q + r < 0) return;
      const elements = multiplets.between(high, T[3 * q + r], low);
      links.push({ from, to, ...reduce(elements, low, high, ports) });
      if (from === to) return;
      const [rows, cols] = [high.tops.length, low.tops.length];
      const adjoint = elements.map((_, at) => (-1) ** (q + r) * elements[(at % rows) * cols + Math.floor(at / rows)]);
      links.push({ from: to, to: from, ...reduce(adjoint, high, low, ports) });
    }),
  );
  return links;
}

/** From the elements of T between two cells' top states to the reduced elements of Λ*. */
function reduce(elements: number[], { j, k, tops }: Cell, to: Cell, ports: number): Pick<Link, "vector" | "scalar"> {
  const [q, r] = [to.j - j, to.k - k];
  const coupling = vectorCoupling(j, j, q, q) * vectorCoupling(k, k, r, r);
  const reduced = elements.map((element) => (coupling === 0 ? 0 : element / coupling));
  // The eigenvalues of σ, for J and C coupled to j + 1/2 and to j − 1/2.
  const aligned = (spin: number): number => ports / 4 - spin / 2;
  const opposed = (spin: number): number => ports / 4 + (spin + 1) / 2;
  if (q !== 0) {
    const factor = 1 / (4 * Math.sqrt(aligned(Math.min(j, to.j)) * opposed(Math.max(j, to.j))));
    return { vector: reduced.map((element) => factor * element) };
  }
  const length = Math.sqrt(j * (j + 1));
  const vector: number[] = [];
  const scalar: number[] = [];
  reduced.forEach((element, at) => {
    const bob = r === 0 && at % (tops.length + 1) === 0 ? Math.sqrt(k * (k + 1)) : 0;
    const alongJ = j === 0 ? 0 : element / length;
    const whenAligned = aligned(j) === 0 ? bob / ports : (bob / 4 - (j / 2) * alongJ) / aligned(j);
    const whenOpposed = (bob / 4 + ((j + 1) / 2) * alongJ) / opposed(j);
    vector.push(((whenOpposed - whenAligned) * length) / (4 * j + 2));
    scalar.push(((j + 1) * whenAligned + j * whenOpposed) / (2 * j + 1));
  });
  return { vector, scalar };
}
