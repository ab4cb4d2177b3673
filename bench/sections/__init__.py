"""The parts of the report. `run.py` finds each module here, and calls its `measure`."""
