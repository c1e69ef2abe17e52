/** A Young diagram: row lengths in decreasing order, without zeros. */
export type Partition = readonly number[];

/** Exact while the result is below 2^53. */
export function binomial(n: number, k: number): number {
  let result = 1n;
  for (let i = 1; i <= Math.min(k, n - k); i++) result = (result * BigInt(n - i + 1)) / BigInt(i);
  return k < 0 || k > n ? 0 : Number(result);
}

/** The partitions of `total` into at most `rows` parts, longest first row first. */
export function* partitions(total: number, rows: number, largest: number = total): Generator<Partition> {
  if (total === 0) yield [];
  for (let first = Math.min(total, largest); first > 0 && first * rows >= total; first--) {
    for (const rest of partitions(total - first, rows - 1, first)) yield [first, ...rest];
  }
}

/** How many `partitions(total, rows)` there are. */
export function partitionCount(total: number, rows: number): number {
  const counts = new Array<number>(total + 1).fill(0);
  counts[0] = 1;
  for (let part = 1; part <= rows; part++) for (let n = part; n <= total; n++) counts[n] += counts[n - part];
  return counts[total];
}

const logFactorials = [0];
let lostInLastSum = 0;

function logFactorial(n: number): number {
  // Compensated summation keeps the table accurate to the last digit over a hundred thousand terms.
  for (let k = logFactorials.length; k <= n; k++) {
    const term = Math.log(k) - lostInLastSum;
    logFactorials.push(logFactorials[k - 1] + term);
    lostInLastSum = logFactorials[k] - logFactorials[k - 1] - term;
  }
  return logFactorials[n];
}

/** The logarithm of Π (λ_i − λ_j + j − i) over i < j < rows. */
function logVandermonde(shape: Partition, rows: number): number {
  let sum = 0;
  for (let i = 0; i < rows; i++) {
    for (let j = i + 1; j < rows; j++) sum += Math.log((shape[i] ?? 0) - (shape[j] ?? 0) + j - i);
  }
  return sum;
}

/** The logarithm of the dimension of the S_N irrep. */
export function logSymmetricDim(shape: Partition): number {
  const total = shape.reduce((sum, row) => sum + row, 0);
  const hooks = shape.reduce((sum, row, i) => sum + logFactorial(row + shape.length - 1 - i), 0);
  return logFactorial(total) + logVandermonde(shape, shape.length) - hooks;
}

/** The logarithm of the dimension of the U(n) irrep, by Weyl's formula. */
export function logUnitaryDim(shape: Partition, n: number): number {
  let sum = 0;
  for (let i = 0; i < shape.length; i++) {
    for (let j = i + 1; j < n; j++) sum += Math.log((shape[i] - (shape[j] ?? 0) + j - i) / (j - i));
  }
  return sum;
}

export function unitaryDim(shape: Partition, n: number): number {
  return Math.round(Math.exp(logUnitaryDim(shape, n)));
}
