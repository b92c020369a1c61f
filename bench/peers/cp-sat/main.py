"""Reads a problem from each line of input, and writes a line for each better solution."""

import json
import sys

import intervals
import placements
from search import Search, write

MODELS = {"intervals": intervals, "placements": placements}

write({"status": "ready"})
for line in sys.stdin:
    request = json.loads(line)
    search = Search(request["seconds"], request["seed"], request["threads"])
    MODELS[request["model"]].solve(request["problem"], search)
