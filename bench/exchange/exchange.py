"""One library's half of the exchange test: exchange.py LIBRARY FOLDER. The other half makes the comparisons."""

import json
import sys
from importlib import import_module
from pathlib import Path

import numpy as np

library = import_module(f"{sys.argv[1]}_side")
folder = Path(sys.argv[2])
generator = np.random.default_rng(1)


def ours(name):
    return np.load(folder / f"our-{name}.npy")


def save(name, array):
    np.save(folder / f"their-{name}.npy", array)


def save_outputs(name, channel, input_dim):
    save(f"{name}-outputs", [library.apply(channel, state) for state in ours(f"states-{input_dim}")])


def random_kraus(count, input_dim, output_dim):
    gaussian = generator.normal(size=(count * output_dim, input_dim, 2)) @ [1, 1j]
    return np.linalg.qr(gaussian).Q.reshape(count, output_dim, input_dim)


def exchange(name, input_dim, output_dim, forms):
    channel = library.from_kraus(random_kraus(3, input_dim, output_dim))
    save_outputs(name, channel, input_dim)
    for form in forms:
        array = library.SAVE[form](channel)
        save(f"{name}-{form}", array)
        if form != "kraus":
            np.savetxt(folder / f"their-{name}-{form}.csv", array, delimiter=",")
        save_outputs(f"{name}-{form}", library.load(form, ours(f"{name}-{form}"), input_dim, output_dim), input_dim)


for case in json.loads((folder / "cases.json").read_text()):
    exchange(case["name"], case["inputDim"], case["outputDim"], case["forms"])

gate = library.gate_on_subsystems(ours("gate"))
save("gate", gate)
save_outputs("gate", library.from_unitary(gate), 4)
save("program-outputs", [library.run_program(ours("program"), state) for state in ours("states-2")])
pair = [library.from_kraus(ours(name)) for name in ("first", "second")]
(folder / "measures.json").write_text(json.dumps(library.measures(*pair, *ours("states-2")[:2])))
