"""Compares Backmix with Cantera on every phase of every file that Cantera ships.

Usage, with a Python that has Cantera: python compare.py CLASSPATH [MORE_FILES...]

An ideal gas must agree at random states; anything else must be refused. The exit code is 1 if not.
"""

import json
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import cantera
import numpy as np
from ruamel.yaml import YAML

STATES = 25
AGREEMENT = 1e-9
KILO = 1000


class Backmix:
    """One Java process that answers a line with a line."""

    def __init__(self, classpath: str, folder: Path) -> None:
        source = Path(__file__).with_name("Rates.java")
        self.scenario = folder / "scenario.yaml"
        self.process = subprocess.Popen(
            ["java", "-cp", classpath, str(source)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def ask(self, line: str) -> str:
        assert self.process.stdin and self.process.stdout
        print(line, file=self.process.stdin, flush=True)
        return self.process.stdout.readline().strip()

    def load(self, file: Path, phase: str | None, filling: str) -> str:
        pot = {"type": "batch", "volume": "1 L", "initial": {"mole_fractions": {filling: 1}}}
        mechanism = {"file": str(file.resolve()), "phase": phase} if phase else str(file.resolve())
        scenario = {"mechanism": mechanism, "units": {"pot": pot}, "run": {"until": "1 s"}}
        self.scenario.write_text(json.dumps(scenario))
        return self.ask(f"load {self.scenario}")


def worst_differences(gas: cantera.Solution, backmix: Backmix) -> list[float]:
    """Of the rates, as a share of forward plus reverse, and of the thermochemistry."""
    random = np.random.default_rng(1)
    rates = thermo = 0.0
    for _ in range(STATES):
        kelvin = random.uniform(300, 3000)
        gas.TPX = kelvin, 10 ** random.uniform(3, 7), 10 ** random.uniform(-6, 0, gas.n_species)
        state = [kelvin, *(KILO * gas.concentrations)]
        answer = json.loads(backmix.ask(" ".join(repr(float(x)) for x in state)))
        net, cp, heats, log_constants, masses = (np.array(part) for part in answer)
        errors = [
            cp * KILO / gas.partial_molar_cp - 1,
            masses * KILO / gas.molecular_weights - 1,
        ]
        if gas.n_reactions:
            gross = abs(gas.forward_rates_of_progress) + abs(gas.reverse_rates_of_progress)
            missed = abs(net / KILO - gas.net_rates_of_progress) / (gross + 1e-290)
            rates = float(np.max([rates, *missed]))
            change = (gas.product_stoich_coeffs - gas.reactant_stoich_coeffs).sum(axis=0)
            rt = cantera.gas_constant * kelvin
            theirs = change * np.log(KILO * gas.P / rt) - gas.delta_standard_gibbs / rt
            errors += [(heats * KILO - gas.delta_enthalpy) / rt, log_constants - theirs]
        thermo = float(np.max([thermo, *abs(np.concatenate(errors))]))
    return [rates, thermo]


def holds(file: Path, phase: dict[str, str], backmix: Backmix) -> bool:
    """Prints how one phase fares."""
    label = f"{file.name} {phase.get('name', '')}"
    if phase.get("thermo") != "ideal-gas":
        answer = backmix.load(file, phase.get("name"), "N2")
        print(f"{label}: {answer.replace(str(file.parent), '')}")
        return answer.startswith("refused") and phase.get("thermo", "phases") in answer
    gas = cantera.Solution(str(file), phase["name"], transport_model=None)
    answer = backmix.load(file, phase["name"], gas.species_names[0])
    if answer.split() != gas.species_names:
        print(f"{label}: {answer.replace(str(file.parent), '')[:400]}")
        return any(f"'{reaction.rate.type}'" in answer for reaction in gas.reactions())
    worst = worst_differences(gas, backmix)
    size = f"{gas.n_species} species, {gas.n_reactions} reactions"
    print(f"{label}: {size}; rates {worst[0]:.0e}, thermochemistry {worst[1]:.0e}")
    return all(difference < AGREEMENT for difference in worst)


def main() -> int:
    warnings.simplefilter("ignore")
    shipped = sorted((Path(cantera.__file__).parent / "data").rglob("*.yaml"))
    failed = []
    with tempfile.TemporaryDirectory() as folder:
        backmix = Backmix(sys.argv[1], Path(folder))
        for file in shipped + [Path(name) for name in sys.argv[2:]]:
            for phase in YAML(typ="safe").load(file).get("phases", [{}]):
                if not holds(file, phase, backmix):
                    failed.append(f"{file.name} {phase.get('name', '')}")
    print("Disagree: " + ", ".join(failed) if failed else "Every phase agrees or is refused.")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
