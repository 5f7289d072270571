"""Store ROSS's frequencies of 50 seeded rotors, in rotors.json, for the tests to compare with.

Run `python tools/benchmark.py start` once, to install ROSS in .venv-bench, and then this with that
environment's Python. All is in SI base units, and nothing here uses shaftlib.
"""

import json
import math
import random
from pathlib import Path
from typing import Any

STORED = Path(__file__).with_suffix(".json")
E, POISSON, DENSITY = 211e9, 0.3, 7810.0
ELEMENTS, COUNT = 60, 3  # the elements in a rotor, and the frequencies of each kind


def drawn(seed: int) -> dict[str, Any]:
    """Return a stepped rotor, slender or stubby, on two to four bearings, soft or stiff."""
    draw = random.Random(seed)
    length = draw.choice([0.3, 0.6, 0.9, 1.5])
    d = length / draw.uniform(7, 35)
    nodes = range(0, ELEMENTS + 1, 3)
    edges = sorted(draw.sample(nodes[1:-1], draw.randint(0, 4)))
    segments = []
    for end in [*edges, ELEMENTS]:
        outside = round(d * draw.uniform(0.75, 1.3), 4)
        segments.append([end, outside, round(outside * draw.choice([0, 0, 0.4, 0.75]), 4)])
    held = [draw.choice(nodes[:6]), draw.choice(nodes[-6:])]
    held += draw.sample(nodes[7:-7], draw.choice([0, 0, 1, 2]))
    disks = []
    for node in draw.sample(nodes, draw.randint(1, 3)):
        D, width = d * draw.uniform(2.5, 7), d * draw.uniform(0.3, 2.5)
        m = DENSITY * math.pi / 4 * D**2 * width
        sizes = m, m * (D**2 / 16 + width**2 / 12), m * D**2 / 8
        disks.append([node, *(float(f"{size:.4g}") for size in sizes)])
    return {
        "length": length,
        "segments": segments,  # the node at its end, d and the bore
        "bearings": [[node, float(f"{10 ** draw.uniform(6, 9.5):.2g}")] for node in held],
        "disks": disks,  # the node, m, Id and Ip
        "spin": round(draw.uniform(100, 1500)),
    }


def in_ross(rotor: dict[str, Any], elements: int = ELEMENTS) -> Any:
    """Return a rotor as Timoshenko elements of one length, with Cowper's coefficient."""
    import ross

    steel = ross.Material("steel", rho=DENSITY, E=E, Poisson=POISSON)
    sizes = (next(s for s in rotor["segments"] if s[0] > i) for i in range(elements))
    return ross.Rotor(
        [
            ross.ShaftElement(rotor["length"] / elements, bore, d, material=steel)
            for _, d, bore in sizes
        ],
        [ross.DiskElement(*disk) for disk in rotor["disks"]],
        [ross.BearingElement(node, kxx=k, cxx=0) for node, k in rotor["bearings"]],
    )


def answers(rotor: dict[str, Any]) -> dict[str, list[float]]:
    """Return the lowest frequencies of each kind, which are told apart by ROSS's mode shapes."""
    modal = in_ross(rotor).run_modal(rotor["spin"], num_modes=80)
    found: dict[str, list[float]] = {"forward": [], "backward": [], "torsional": []}
    for omega, vector in zip(modal.wn, modal.evectors.T, strict=False):
        x, y, z, alpha, beta, twist = vector[: 6 * (ELEMENTS + 1)].reshape(-1, 6).T
        if omega < 5 or abs(z).max() > abs(alpha).max() + abs(twist).max():
            continue  # a rigid body's, or an axial one
        turning = (x * y.conj()).imag.sum()
        way = "forward" if turning > 0 else "backward"
        found["torsional" if abs(twist).max() > abs(beta).max() else way].append(
            round(float(omega), 3)
        )
    return {kind: sorted(each)[: COUNT - (kind == "torsional")] for kind, each in found.items()}


if __name__ == "__main__":
    rotors = (json.dumps(rotor | answers(rotor)) for rotor in map(drawn, range(50)))
    STORED.write_text("[\n" + ",\n".join(rotors) + "\n]\n")
