"""The libraries' diamond distances. Each takes two stacks of Kraus operators; none of them halves the norm."""

from functools import partial

import qutip
from qiskit.quantum_info import Choi, diamond_norm
from toqito.channel_metrics import completely_bounded_trace_norm

from channels import choi_matrix


def with_qutip(first, second, **settings):
    _, output_dim, input_dim = first.shape
    dims = [[[input_dim], [output_dim]]] * 2
    return qutip.dnorm(qutip.Qobj(choi_matrix(first) - choi_matrix(second), dims=dims, superrep="choi"), **settings)


def with_qiskit(first, second, **settings):
    return diamond_norm(Choi(choi_matrix(first) - choi_matrix(second)), **settings)


def with_toqito(first, second, **settings):
    # Its diamond_distance makes this call, but offers no choice of solver.
    return completely_bounded_trace_norm(choi_matrix(first) - choi_matrix(second), **settings)


PEERS = {
    "QuTiP, default": with_qutip,
    "QuTiP, SCS": partial(with_qutip, solver="SCS"),
    "Qiskit, default": with_qiskit,
    "Qiskit, SCS at 1e-6": partial(with_qiskit, eps_abs=1e-6, eps_rel=1e-6),
    "toqito, default": with_toqito,
    "toqito, QICS": partial(with_toqito, solver="qics"),
}
