"""Runs a command, and prints what it used.

A child's peak memory starts from its parent's, so the parent must be this small.
"""

import json
import resource
import subprocess
import sys
import time

began = time.perf_counter()
printed = subprocess.run(sys.argv[1:], stdout=subprocess.PIPE, check=True).stdout
wall, usage = time.perf_counter() - began, resource.getrusage(resource.RUSAGE_CHILDREN)
megabytes = usage.ru_maxrss / 1024 ** (2 if sys.platform == "darwin" else 1)
cpu = usage.ru_utime + usage.ru_stime
print(json.dumps({"cpu": cpu, "wall": wall, "megabytes": megabytes, "output": printed.decode()}))
