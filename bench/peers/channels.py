"""Channels as the driver hands them over."""

import numpy as np


def kraus_from_json(operators):
    kraus = np.array([[[complex(z["re"], z["im"]) for z in row] for row in matrix] for matrix in operators])
    return kraus if kraus.imag.any() else kraus.real.copy()


def choi_matrix(kraus):
    """On input ⊗ output, with the input dimension as its trace."""
    columns = kraus.transpose(0, 2, 1).reshape(len(kraus), -1)
    return columns.T @ columns.conj()
