import type { SparseBlockSource } from "./sparse-block.js";

export type Piece = Omit<SparseBlockSource, "label" | "copies" | "choiDim">;

/** Λ* on one irrep of U(d²): whole, or cut by the charge that diagonal unitaries conserve. */
export interface Irrep {
  whole(): Piece;
  sectors(): Piece[];
}
