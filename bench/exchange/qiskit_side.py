"""What a Qiskit user writes to save, load and use a channel."""

import numpy as np
from qiskit import QuantumCircuit
from qiskit import quantum_info as qi
from qiskit.circuit.library import UnitaryGate
from scipy.linalg import expm


def from_kraus(operators):
    return qi.Kraus(list(operators))


def from_unitary(matrix):
    return qi.Operator(matrix)


def load(form, array, input_dim, output_dim):
    if form == "kraus":
        return from_kraus(array)
    if form == "choi":
        return qi.Choi(input_dim * array, input_dims=input_dim, output_dims=output_dim)
    return qi.PTM(array) if form == "ptm" else qi.SuperOp(array)


SAVE = {
    "kraus": lambda channel: qi.Kraus(qi.Choi(channel)).data,
    "choi": lambda channel: qi.Choi(channel).data,
    "superoperator": lambda channel: qi.SuperOp(channel).data,
    "ptm": lambda channel: qi.PTM(channel).data,
}


def apply(channel, state):
    return qi.DensityMatrix(state).evolve(channel).data


def gate_on_subsystems(single):
    """`single` on qubit 0, and then a NOT on qubit 1 that qubit 0 controls."""
    circuit = QuantumCircuit(2)
    circuit.unitary(single, [0])
    circuit.cx(0, 1)
    return qi.Operator(circuit).data


def measures(first, second, rho, sigma):
    return {
        "diamond": qi.diamond_norm(qi.Choi(first) - qi.Choi(second), eps_abs=1e-9, eps_rel=1e-9),
        "stateFidelity": qi.state_fidelity(qi.DensityMatrix(rho), qi.DensityMatrix(sigma)),
        "processFidelity": qi.process_fidelity(first, second),
    }


def run_program(program, state):
    """The paper's circuit, on A ⊗ R₀ ⊗ R₁ ⊗ … ⊗ R_N. Qiskit counts qubits from the right, so R_N is qubit 0."""
    joint = qi.DensityMatrix(state).tensor(qi.DensityMatrix(program))
    system, ancilla = joint.num_qubits - 1, joint.num_qubits - 2
    hamiltonians = [
        qi.SparsePauliOp(["XY", "YX"], np.sqrt(2) * np.array([1, -1])),
        qi.SparsePauliOp(["Z", "Y", "X"], np.sqrt([2, 3, 5])).tensor(qi.SparsePauliOp(["Y", "Z"], np.sqrt([1, 2]))),
    ]
    gates = [UnitaryGate(expm(1j * hamiltonian.to_matrix())) for hamiltonian in hamiltonians]
    circuit = QuantumCircuit(joint.num_qubits)
    for register in reversed(range(ancilla)):
        for value, gate in enumerate(gates):
            circuit.append(gate.control(1, ctrl_state=value, annotated=True), [register, ancilla, system])
    return qi.partial_trace(joint.evolve(qi.Operator(circuit)), range(system)).data
