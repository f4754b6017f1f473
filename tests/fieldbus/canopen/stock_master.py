# SPDX-License-Identifier: MIT
"""Runs in the guest: the Python package canopen, as the master of node 1. Prints what it saw."""

import json
import queue
import subprocess

import canopen
from canopen.objectdictionary import VISIBLE_STRING, ODVariable

PATIENCE = 60
TURNS = (400, 250, -1000)


def variables(dictionary):
    for index, described in dictionary.items():
        # Those below are data types, which the EDS names only for dummy mapping.
        if index >= 0x1000:
            yield from [described] if isinstance(described, ODVariable) else described.values()


def upload_everything(node):
    count, problems = 0, []
    for variable in variables(node.object_dictionary):
        if not variable.readable:
            continue
        with node.sdo.open(variable.index, variable.subindex, buffering=0) as stream:
            announced, data = stream.size, stream.read()
        is_text = variable.data_type == VISIBLE_STRING
        declared = len(variable.default or data) if is_text else len(variable) // 8
        value = variable.decode_raw(data)
        if not announced == len(data) == declared or variable.default not in (None, value):
            problems.append([variable.index, variable.subindex, announced, declared, value])
        count += 1
    return count, problems


def follow_the_encoder(node):
    pdo, seen = node.tpdo[2], queue.SimpleQueue()
    pdo.read()
    pdo.clear()
    position = pdo.add_variable("Position value", 1)
    pdo.add_variable("Read input bit", 2, length=1)
    pdo.enabled = True
    pdo.save()
    pdo.add_callback(lambda _: seen.put(position.raw))
    node.sdo["Encoder config"][1].raw = 0x20F40000
    node.sdo["Encoder control"][1].raw = 0x02
    node.nmt.state = "OPERATIONAL"

    positions, target = [seen.get(timeout=PATIENCE)], 0
    for steps in TURNS:
        target += steps
        turn = f"tally-bench quadrature cnt0 --steps {steps} --rate 1000"
        subprocess.run(turn.split(), check=True)
        while positions[-1] != target:
            positions.append(seen.get(timeout=PATIENCE))
    return positions


canopen.sdo.SdoClient.RESPONSE_TIMEOUT = PATIENCE
with canopen.Network().connect(interface="socketcan", channel="vcan0") as network:
    station = network.add_node(1, "station.eds")
    uploaded, wrong = upload_everything(station)
    print(json.dumps([uploaded, wrong, follow_the_encoder(station)]))
