"""Times CADET on scenarios/dispersion.yaml: dispersion_cadet.py PECLET MINUTES...

Each line of input is "REPEATS TOLERANCE DG DEGREE ELEMENTS" or "REPEATS TOLERANCE WENO ORDER CELLS".
The reply is the seconds that CADET itself reports for its time integration, the CPU's share of
them, and the outlet's A and P at each time.
So its start, its set-up and its files are not timed.
"""

import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping
from pathlib import Path

import h5py

PECLET, *TIMES = (float(word) for word in sys.argv[1:])


def tube(scheme: str, order: int, count: int) -> Mapping[str, object]:
    galerkin: dict[str, object] = {
        "SPATIAL_METHOD": "DG",
        "POLYDEG": order,
        "NELEM": count,
        "EXACT_INTEGRATION": 0,
    }
    volumes: dict[str, object] = {
        "SPATIAL_METHOD": "FV",
        "NCOL": count,
        "RECONSTRUCTION": "WENO",
        "weno": {"BOUNDARY_MODEL": 0, "WENO_EPS": 1e-10, "WENO_ORDER": (order + 1) // 2},
    }
    exact: dict[str, object] = galerkin | {"EXACT_INTEGRATION": 1}
    grid = {"DG": galerkin, "DG-exact": exact, "WENO": volumes}[scheme]
    return {
        "UNIT_TYPE": "LUMPED_RATE_MODEL_WITHOUT_PORES",
        "NCOMP": 2,
        "NBOUND": [0, 0],
        "COL_LENGTH": 1.0,
        "CROSS_SECTION_AREA": 1.0,
        "TOTAL_POROSITY": 1.0,
        "COL_DISPERSION": 1 / PECLET,
        "INIT_C": [0.0, 0.0],
        "ADSORPTION_MODEL": "NONE",
        "REACTION_MODEL": "MASS_ACTION_LAW",
        "reaction": {
            "MAL_KFWD_LIQUID": [0.5],
            "MAL_KBWD_LIQUID": [0.0],
            "MAL_STOICHIOMETRY_LIQUID": [-1.0, 1.0],
        },
        "discretization": grid | {"USE_ANALYTIC_JACOBIAN": 1},
    }


def problem(tolerance: float, column: Mapping[str, object]) -> Mapping[str, object]:
    flat = {f"{power}_COEFF": [0.0, 0.0] for power in ("LIN", "QUAD", "CUBE")}
    inlet = {
        "UNIT_TYPE": "INLET",
        "INLET_TYPE": "PIECEWISE_CUBIC_POLY",
        "NCOMP": 2,
        "sec_000": {"CONST_COEFF": [1.0, 0.0], **flat},
    }
    link = {"SECTION": 0, "CONNECTIONS": [0.0, 1.0, -1.0, -1.0, 1.0]}
    return {
        "model": {
            "NUNITS": 2,
            "unit_000": inlet,
            "unit_001": column,
            "connections": {"NSWITCHES": 1, "switch_000": link},
            "solver": {"GS_TYPE": 1, "MAX_KRYLOV": 0, "MAX_RESTARTS": 10, "SCHUR_SAFETY": 1e-8},
        },
        "solver": {
            "NTHREADS": 1,
            "USER_SOLUTION_TIMES": TIMES,
            "sections": {"NSEC": 1, "SECTION_TIMES": [0.0, TIMES[-1]]},
            "time_integrator": {
                "ABSTOL": tolerance,
                "RELTOL": tolerance,
                "ALGTOL": 1e-10,
                "INIT_STEP_SIZE": 1e-6,
                "MAX_STEPS": 1000000,
            },
        },
        "return": {"SPLIT_COMPONENTS_DATA": 0, "unit_001": {"WRITE_SOLUTION_OUTLET": 1}},
    }


def store(group: h5py.Group, tree: Mapping[str, object]) -> None:
    for name, value in tree.items():
        if isinstance(value, Mapping):
            store(group.create_group(name), value)
        else:
            group[name] = value.encode() if isinstance(value, str) else value


def solve(file: Path, given: Mapping[str, object]) -> tuple[float, float, list[float]]:
    with h5py.File(file, "w") as data:
        store(data, {"input": given})
    wall, cpu = time.perf_counter(), sum(os.times()[2:4])
    done = subprocess.run([Path(sys.prefix) / "bin/cadet-cli", file], capture_output=True)
    busy = min(1, (sum(os.times()[2:4]) - cpu) / (time.perf_counter() - wall))
    if done.returncode:
        print(done.stderr.decode()[-300:], file=sys.stderr)
        return math.inf, math.inf, [math.nan] * 2 * len(TIMES)
    with h5py.File(file) as data:
        outlet = data["output/solution/unit_001/SOLUTION_OUTLET"][()]
        seconds = float(data["meta/TIME_SIM"][()])
        return seconds, busy * seconds, outlet.ravel().tolist()


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for line in sys.stdin:
            repeats, tolerance, scheme, order, count = line.split()
            given = problem(float(tolerance), tube(scheme, int(order), int(count)))
            runs = [solve(Path(folder) / "tube.h5", given) for _ in range(min(3, int(repeats)))]
            wall, cpu, outlet = min(runs)
            print(wall, cpu, *outlet, flush=True)


main()
