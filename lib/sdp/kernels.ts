// Dense kernels on n×n matrices that live, by rows, at offsets of one array. Complex entries are (re, im) pairs.
// They allocate nothing, because a whole small solve takes less time than a few hundred allocations.

export interface Kernels {
  /** Numbers per entry. */
  readonly width: number;
  /** out = a · b†. */
  mulAdjoint(memory: Float64Array, n: number, a: number, b: number, out: number): void;
  /** Writes the Cholesky factor of a + step · b, with its diagonal inverted. False if there is none. */
  cholesky(memory: Float64Array, n: number, a: number, step: number, b: number, out: number): boolean;
  /** Writes (L†)⁻¹ for such a factor L. */
  invertFactor(memory: Float64Array, n: number, factor: number, out: number): void;
  /** Replaces a by its Hermitian part. */
  symmetrize(memory: Float64Array, n: number, a: number): void;
}

export const realKernels: Kernels = {
  width: 1,

  mulAdjoint(m, n, a, b, out) {
    for (let i = 0; i < n; i++, a += n) {
      for (let j = 0, row = b; j < n; j++, row += n) {
        let sum = 0;
        for (let k = 0; k < n; k++) sum += m[a + k] * m[row + k];
        m[out++] = sum;
      }
    }
  },

  cholesky(m, n, a, step, b, out) {
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = m[a + i * n + j] + step * m[b + i * n + j];
        for (let k = 0; k < j; k++) sum -= m[out + i * n + k] * m[out + j * n + k];
        if (j < i) m[out + i * n + j] = sum * m[out + j * n + j];
        else if (sum > 0) m[out + i * n + i] = 1 / Math.sqrt(sum);
        else return false;
      }
    }
    return true;
  },

  invertFactor(m, n, factor, out) {
    for (let j = 0; j < n; j++, out += n) {
      for (let i = 0; i < n; i++) {
        let sum = i === j ? 1 : 0;
        for (let k = j; k < i; k++) sum -= m[factor + i * n + k] * m[out + k];
        m[out + i] = sum * m[factor + i * n + i];
      }
    }
  },

  symmetrize(m, n, a) {
    for (let i = 1; i < n; i++) {
      for (let j = 0; j < i; j++) m[a + i * n + j] = m[a + j * n + i] = (m[a + i * n + j] + m[a + j * n + i]) / 2;
    }
  },
};

export const complexKernels: Kernels = {
  width: 2,

  mulAdjoint(m, n, a, b, out) {
    const stride = 2 * n;
    for (let i = 0; i < n; i++, a += stride) {
      for (let j = 0, row = b; j < n; j++, row += stride) {
        let re = 0;
        let im = 0;
        for (let k = 0; k < stride; k += 2) {
          const x = m[a + k];
          const y = m[a + k + 1];
          const u = m[row + k];
          const v = m[row + k + 1];
          re += x * u + y * v;
          im += y * u - x * v;
        }
        m[out++] = re;
        m[out++] = im;
      }
    }
  },

  cholesky(m, n, a, step, b, out) {
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) {
        const at = 2 * (i * n + j);
        let re = m[a + at] + step * m[b + at];
        let im = m[a + at + 1] + step * m[b + at + 1];
        let other = out + 2 * j * n;
        for (let own = out + 2 * i * n; own < out + at; own += 2, other += 2) {
          re -= m[own] * m[other] + m[own + 1] * m[other + 1];
          im -= m[own + 1] * m[other] - m[own] * m[other + 1];
        }
        if (j < i) {
          m[out + at] = re * m[other];
          m[out + at + 1] = im * m[other];
        } else if (re > 0) m[out + at] = 1 / Math.sqrt(re);
        else return false;
      }
    }
    return true;
  },

  invertFactor(m, n, factor, out) {
    for (let j = 0; j < n; j++, out += 2 * n) {
      for (let i = 0; i < n; i++) {
        const row = factor + 2 * i * n;
        let re = i === j ? 1 : 0;
        let im = 0;
        for (let k = 2 * j; k < 2 * i; k += 2) {
          re -= m[row + k] * m[out + k] + m[row + k + 1] * m[out + k + 1];
          im -= m[row + k] * m[out + k + 1] - m[row + k + 1] * m[out + k];
        }
        m[out + 2 * i] = re * m[row + 2 * i];
        m[out + 2 * i + 1] = im * m[row + 2 * i];
      }
    }
  },

  symmetrize(m, n, a) {
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) {
        const lower = a + 2 * (i * n + j);
        const upper = a + 2 * (j * n + i);
        const im = (m[lower + 1] - m[upper + 1]) / 2;
        m[lower] = m[upper] = (m[lower] + m[upper]) / 2;
        m[upper + 1] = -im;
        m[lower + 1] = im;
      }
    }
  },
};
