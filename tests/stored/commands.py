"""Command lines for each mode of each command. A line may read what an earlier one wrote."""

import json
import shlex
import sys

from .objects import FLOWS, PETERSEN, TANGLE

# First-fit, or a wrong or wasteful colorer, behind the protocol of `wecol check`.
PROGRAM = """
import itertools, json, sys

def add_edge(u, v, weight):
    fits = (c for c in itertools.count(1) if
        all(load.get((end, c), 0) + weight <= capacity for end in (u, v)))
    color = {"first-fit": next(fits), "one-color": 1, "wasteful": len(load) + 1}[sys.argv[1]]
    for end in u, v:
        load[end, color] = load.get((end, color), 0) + weight
    return color

for message in map(json.loads, sys.stdin):
    if "capacity" in message:
        capacity, load = message["capacity"], {}
    if message["type"] == "instance":
        print(json.dumps({"colors": [add_edge(*edge) for edge in message["edges"]]}), flush=True)
    elif message["type"] == "edge":
        color = add_edge(message["u"], message["v"], message["weight"])
        print(json.dumps({"color": color}), flush=True)
"""


def table(edges):
    return "u,v,weight\n" + "".join(f"{u},{v},{weight}\n" for u, v, weight in edges)


INPUTS = {
    "program.py": PROGRAM,
    "flows.csv": FLOWS,
    "petersen.csv": table(PETERSEN),
    "tangle.csv": table(TANGLE),
    "graphs.g6": "Bw\nC~\n",
    "improper.csv": "u,v,weight,color\na,b,0.6,1\nb,c,0.6,1\n",
    "unproved.csv": "u,v,weight,color\na,b,0.6,1\nb,c,0.6,2\n",
    "loop.csv": "u,v,weight\na,a,0.5\n",
    "false-proof.json": json.dumps(
        {"colors": [1, 2], "certificate": {"values": [1, 1], "limit": 0}}
    ),
}

FLOWS_FILE = "flows.csv --capacity 100G"
SMALL = "--generated 0 --max-edges 2"
FEW_TRIES = "--max-edges 4 --max-tries 30"
COMMANDS = {
    "solve": f"solve {FLOWS_FILE} --json -o solve.json",
    "solve to csv": f"solve {FLOWS_FILE} -o solve.csv",
    "solve to tsv": f"solve {FLOWS_FILE} -o solve.tsv",
    "solve to xlsx": f"solve {FLOWS_FILE} -o solve.xlsx",
    "solve by a sweep": "solve petersen.csv --work-limit 5 --json -o sweep.json",
    "solve by a case tree": "solve tangle.csv --work-limit 5 --json -o case-tree.json",
    "solve on a word": "solve petersen.csv --method plain --json -o word.json",
    "solve cross-checked": "solve petersen.csv --method plain --cross-check --json",
    "solve unproved": "solve petersen.csv --time-limit 0 --json -o unproved.json",
    "solve a batch": "solve graphs.g6 --json -o batch.json",
    "solve a batch to csv": "solve graphs.g6 -o batch.csv",
    "solve a batch with a bad file": "solve graphs.g6 loop.csv --json",
    "solve yes": f"solve {FLOWS_FILE} --colors 3 --json -o yes.json",
    "solve no": f"solve {FLOWS_FILE} --colors 2 --json -o no.json",
    "solve unknown": "solve petersen.csv --colors 3 --time-limit 0 --json -o unknown.json",
    "solve a batch of questions": "solve graphs.g6 --colors 2 --json",
    "least capacity": "solve flows.csv --colors 2 --least-capacity --json -o capacity.json",
    "least capacity over": f"solve {FLOWS_FILE} --colors 2 --least-capacity --json -o over.json",
    "least capacity to csv": "solve flows.csv --colors 2 --least-capacity -o capacity.csv",
    "least capacity to xlsx": "solve flows.csv --colors 2 --least-capacity -o capacity.xlsx",
    "least capacity by a sweep": "solve petersen.csv --colors 3 --least-capacity --work-limit 5 "
    "--json -o capacity-sweep.json",
    "least capacity without colors": "solve flows.csv --least-capacity",
    "solve a loop": "solve loop.csv",
    "solve a missing file": "solve missing.csv",
    "solve a strict guess": "solve graphs.g6 flows.csv --strict",
    "solve with an unknown flag": "solve petersen.csv --no-such-flag",
    "solve to a missing folder": "solve petersen.csv -o missing/result.json",
    "color": f"color {FLOWS_FILE} --algorithm next-fit --json -o color.json",
    "color to csv": f"color {FLOWS_FILE} --algorithm next-fit -o color.csv",
    "color to xlsx": f"color {FLOWS_FILE} --algorithm next-fit -o color.xlsx",
    "color with a packer": "color unproved.csv --algorithm simple-tree --json",
    "color outside the class": f"color {FLOWS_FILE} --algorithm simple-tree",
    "info": f"info {FLOWS_FILE} --json",
    "info on a tree": "info unproved.csv --json",
    "compare": f"compare {FLOWS_FILE} --json",
    "compare a batch": "compare graphs.g6 --json",
    "verify": f"verify {FLOWS_FILE} solve.json --optimal --json",
    "verify a sweep": "verify petersen.csv sweep.json --optimal --json",
    "verify without effort": "verify petersen.csv sweep.json --effort 0 --json",
    "verify a word": "verify petersen.csv word.json --json",
    "verify a batch": "verify graphs.g6 batch.json --json",
    "verify a no": f"verify {FLOWS_FILE} no.json --json",
    "verify a least capacity": "verify flows.csv capacity.json --optimal --json",
    "verify an excess": f"verify {FLOWS_FILE} over.json --json",
    "verify improper": "verify improper.csv --json",
    "verify unproved": "verify unproved.csv --optimal --json",
    "verify a false proof": "verify unproved.csv false-proof.json --json",
    "verify no colors": "verify petersen.csv",
    "verify to a Coq file": f"verify {FLOWS_FILE} solve.json --coq-file Check.v",
    "prove": "prove harmonic-bins --json --counterexamples counterexamples",
    "prove an unknown claim": "prove no-such-claim",
    "generate": "generate shannon-triangle --size 2 -o generated.json",
    "generate to csv": "generate shannon-triangle --size 2 -o generated.csv",
    "generate to xlsx": "generate shannon-triangle --size 2 -o generated.xlsx",
    "corpus list": "corpus list --max-edges 2 --json",
    "corpus export": "corpus export corpus --max-edges 2",
    "check": f"check {SMALL} --json --write-baseline baseline.json -- PROGRAM first-fit",
    "check online": f"check {SMALL} --online --expect same-as:first-fit --json "
    "-- PROGRAM first-fit",
    "check improper": f"check {SMALL} --json --max-failures 1 -- PROGRAM one-color",
    "check a replay": "check --replay corpus/equal-rows.json --junit report.xml --json "
    "-- PROGRAM first-fit",
    # By default any proper coloring passes, and every class of graph is sent.
    "check wasteful": f"check {SMALL} --json -- PROGRAM wasteful",
    "check not optimal": f"check {SMALL} --expect optimal --max-failures 1 --save-to not-optimal "
    "--json -- PROGRAM wasteful",
    "check not the same": f"check {SMALL} --expect same-as:first-fit --max-failures 1 "
    "--save-to not-the-same --json -- PROGRAM wasteful",
    "check worse": f"check {SMALL} --baseline baseline.json --max-failures 1 --save-to worse "
    "--json -- PROGRAM wasteful",
    "check a class": f"check {SMALL} --graph-class simple --expect bound:first-fit "
    "--write-baseline baseline-of-a-class.json --json -- PROGRAM first-fit",
    "check listing failures": f"check {SMALL} --write-known-failures known-failures.json "
    "--save-to listed --json -- PROGRAM one-color",
    "check known failures": f"check {SMALL} --known-failures known-failures.json --json "
    "-- PROGRAM one-color",
    "check a missing program": f"check {SMALL} -- ./no-such-program",
    "check an unknown expectation": "check --expect nothing -- PROGRAM first-fit",
    "stress": f"stress --algorithm first-fit {FEW_TRIES} --json",
    "stress against m": f"stress --against m {FEW_TRIES} --save-to stress-m --json "
    "-- PROGRAM first-fit",
    "stress improper": f"stress {FEW_TRIES} --save-to stress-failure --json -- PROGRAM one-color",
    "draw to an unknown format": "draw unproved.csv -o picture.txt",
    "export": f"export {FLOWS_FILE} -o model.lp",
    "export to mps": f"export {FLOWS_FILE} -o model.mps",
    "export a question": f"export {FLOWS_FILE} --colors 3 -o model.cnf",
    "export cnf without colors": f"export {FLOWS_FILE} -o fewest.cnf",
    "version": "--version",
    "help": "--help",
    "no command": "",
}


def words_of(line):
    program = shlex.join([sys.executable, "-S", "program.py"])
    return shlex.split(line.replace("PROGRAM", program))
