"""The two SDPs for the best program under the diamond cost, in a form that any conic solver takes."""

from dataclasses import dataclass, replace

import numpy as np
import scipy.sparse as sparse

from channels import choi_matrix
from processors import ADJOINTS, REAL_PROCESSORS

ROUNDING = 1e-14


@dataclass
class Cone:
    """The constraint that affine @ (1, x) is a flattened positive matrix, or lies in several second-order cones."""

    affine: sparse.csr_array
    side: int = 0
    second_order_count: int = 0

    @property
    def is_complex(self):
        return np.iscomplexobj(self.affine)

    @property
    def second_order_size(self):
        return self.affine.shape[0] // self.second_order_count


@dataclass
class Conic:
    """Minimise cost @ x over the cones, with equalities @ x = right_side. The answer is sign × the minimum."""

    cost: np.ndarray
    cones: list[Cone]
    sign: int
    equalities: np.ndarray | None = None
    right_side: np.ndarray | None = None


def compact_dual(processor, kraus):
    """Maximise Tr(Yχ) − t over 0 ≤ Y ≤ 2d ρ⊗1 and Λ*(Y) ≤ t, with ρ = 1/d + a traceless part."""
    _, output_dim, dim = kraus.shape
    side = dim * output_dim
    is_complex = np.iscomplexobj(kraus) or processor["kind"] not in REAL_PROCESSORS
    observables = hermitian_basis(side, is_complex).T.toarray().reshape(-1, side, side)
    traceless = hermitian_basis(dim, is_complex).T.toarray().reshape(-1, dim, dim)[1:]
    traceless[:, 0, 0] -= np.trace(traceless, axis1=1, axis2=2)
    images = ADJOINTS[processor["kind"]](observables, processor)

    # Along the first axis: the constant term, then the coefficients of Y, of ρ and of t.
    count = len(observables) + len(traceless) + 2
    of_y, of_rho = slice(1, len(observables) + 1), slice(len(observables) + 1, -1)
    positive, enveloped = np.zeros((2, count, 1, side, side), observables.dtype)
    positive[of_y, 0] = observables
    enveloped[0, 0] = 2 * np.eye(side)
    enveloped[of_y, 0] = -observables
    enveloped[of_rho, 0] = 2 * dim * np.kron(traceless, np.eye(output_dim))
    bounded = np.zeros((count, *images.shape[1:]), images.dtype)
    bounded[of_y] = -images
    bounded[-1] = np.eye(images.shape[-1])

    overlaps = np.einsum("kij,ji->k", observables, choi_matrix(kraus) / dim).real
    cost = np.concatenate([-overlaps, np.zeros(len(traceless)), [1]])
    return Conic(cost, [positive_blocks(terms) for terms in (positive, enveloped, bounded)], sign=-1)


def paper_sdp(processor, kraus):
    """The paper's SDP over Z − d χ_Ω, Z and the program π: these are the multipliers of the compact dual's cones."""
    dual = compact_dual(processor, kraus)
    bases = [
        hermitian_basis(cone.side, cone.is_complex) if cone.side else sparse.eye_array(cone.affine.shape[0])
        for cone in dual.cones
    ]
    pairings = np.hstack([(cone.affine.conj().T @ basis).real.toarray() for cone, basis in zip(dual.cones, bases)])
    cones, first = [], 1
    for cone, basis in zip(dual.cones, bases):
        entries = basis.tocoo()
        shape = (basis.shape[0], 1 + pairings.shape[1])
        cones.append(replace(cone, affine=sparse.csr_array((entries.data, (entries.row, entries.col + first)), shape)))
        first += basis.shape[1]
    return Conic(pairings[0], cones, sign=1, equalities=pairings[1:], right_side=dual.cost)


def hermitian_basis(side, is_complex):
    """An orthonormal basis as flattened columns, with |0⟩⟨0| first."""
    rows, columns = np.triu_indices(side, 1)
    upper, lower, pairs = rows * side + columns, columns * side + rows, np.arange(len(rows))
    half = np.full(len(rows), np.sqrt(0.5))
    parts = [(np.ones(side), np.arange(side) * (side + 1), np.arange(side))]
    parts += [(half, upper, side + pairs), (half, lower, side + pairs)]
    if is_complex:
        parts += [(1j * half, upper, side + len(rows) + pairs), (-1j * half, lower, side + len(rows) + pairs)]
    values, entries, elements = map(np.concatenate, zip(*parts))
    return sparse.csr_array((values, (entries, elements)))


def positive_blocks(terms):
    """From terms with the axes (term, block, row, column): either one block, or many of side 2."""
    if terms.shape[1] == 1:
        return Cone(without_rounding(terms), side=terms.shape[2])
    # A 2×2 matrix is positive when its Bloch vector is no longer than its trace, which solvers handle far faster.
    top, bottom, corner = terms[..., 0, 0].real, terms[..., 1, 1].real, terms[..., 0, 1]
    bloch = np.stack([top + bottom, top - bottom, 2 * corner.real, 2 * corner.imag], axis=-1)
    return Cone(without_rounding(bloch / np.sqrt(2)), second_order_count=terms.shape[1])


def without_rounding(terms):
    flat = terms.reshape(len(terms), -1)
    return sparse.csr_array(np.where(abs(flat) > ROUNDING, flat, 0).T)
