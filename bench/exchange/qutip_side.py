"""What a QuTiP user writes to save, load and use a channel."""

import numpy as np
import qutip
from qutip.core.gates import cnot


def qobj(matrix):
    """Four levels are taken as two qubits."""
    return qutip.Qobj(matrix, dims=[[2, 2] if side == 4 else [side] for side in matrix.shape])


def from_kraus(operators):
    return sum(qutip.sprepost(qobj(k), qobj(k).dag()) for k in operators)


def from_unitary(matrix):
    return qutip.to_super(qobj(matrix))


def load(form, array, input_dim, output_dim):
    if form == "kraus":
        return from_kraus(array)
    outputs, inputs = qobj(np.zeros((output_dim, input_dim))).dims
    if form == "choi":
        return qutip.Qobj(input_dim * array, dims=[[inputs, outputs]] * 2, superrep="choi")
    dims = [[outputs] * 2, [inputs] * 2]
    if form == "ptm":
        return qutip.superpauli_to_super(qutip.Qobj(array, dims=dims, superrep="pauli"))
    return qutip.Qobj(array, dims=dims, superrep="super")


SAVE = {
    "kraus": lambda channel: [k.full() for k in qutip.to_kraus(channel)],
    "choi": lambda channel: qutip.to_choi(channel).full(),
    "superoperator": lambda channel: qutip.to_super(channel).full(),
    "ptm": lambda channel: qutip.to_superpauli(channel).full(),
}


def apply(channel, state):
    return qutip.vector_to_operator(qutip.to_super(channel) * qutip.operator_to_vector(qobj(state))).full()


def gate_on_subsystems(single):
    """`single` on subsystem 0, and then a NOT on subsystem 1 that subsystem 0 controls."""
    return (cnot() * qutip.tensor(qobj(single), qutip.qeye(2))).full()


def measures(first, second, rho, sigma):
    return {
        "diamond": qutip.dnorm(first, second),
        "stateFidelity": qutip.fidelity(qobj(rho), qobj(sigma)),
        "processFidelity": qutip.process_fidelity(first, second),
        "traceDistance": qutip.tracedist(qobj(rho), qobj(sigma)),
    }


def run_program(program, state):
    """Port-based teleportation with two ports, on the qubits A₁ A₂ B₁ B₂ C."""
    qubits = [2] * 5
    joint = qutip.tensor(qutip.Qobj(program, dims=[qubits[:4]] * 2), qobj(state))
    pairs = [qutip.expand_operator(qutip.bell_state("00").proj(), qubits, [port, 4]) for port in (0, 1)]
    values, vectors = sum(pairs).eigenstates()
    inverse_root = sum(vector.proj() / np.sqrt(value) for value, vector in zip(values, vectors) if value > 1e-9)
    povm = [inverse_root * pair * inverse_root for pair in pairs]
    rest = (qutip.qeye(qubits) - sum(povm)) / 2
    return sum(((effect + rest) * joint).ptrace(2 + port) for port, effect in enumerate(povm)).full()
