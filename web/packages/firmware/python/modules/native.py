"""The port's own modules, for the stand-ins that take their names."""

import sys

# With no path, an import finds only what is built in.
_path = sys.path[:]
sys.path.clear()
import gc, micropython, os, time

sys.path.extend(_path)
