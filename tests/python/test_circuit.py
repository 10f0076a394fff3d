"""The QAOA circuit, in Qiskit."""

import numpy as np
import pytest
from qiskit import qasm3
from qiskit.quantum_info import Statevector

import haulplan
from command import haulplan as command
from command import optimum, saved, small_problem


@pytest.mark.parametrize(("shipments", "layers"), [(1, 1), (2, 3), (4, 2)])
def test_our_state_is_qiskits(shipments, layers):
    document = small_problem(3, shipments, depot=True)
    plan = haulplan.solve(haulplan.Problem.from_dict(document), method="qaoa", layers=layers)
    assert (plan.status, plan.cost) == ("optimal", pytest.approx(optimum(document)))
    circuit = qasm3.loads(plan.circuit.qasm)
    assert circuit.num_qubits == plan.pricing["qubits"] == 3 * (shipments + 1)
    ours = np.zeros(2**circuit.num_qubits, complex)
    ours[list(plan.circuit.state)] = list(plan.circuit.state.values())
    theirs = Statevector(circuit.remove_final_measurements(inplace=False)).data
    assert abs(ours - theirs).max() < 1e-9


def test_the_command_writes_the_circuit_and_says_that_it_is_simulated(tmp_path):
    problem = saved(small_problem(3, 3, depot=False), tmp_path / "p.json")
    done = command("solve", problem, "--method", "qaoa", "--circuit", tmp_path / "c.qasm")
    assert "12 qubits, simulated on the CPU" in done.stdout
    assert qasm3.load(tmp_path / "c.qasm").count_ops()["measure"] == 12
