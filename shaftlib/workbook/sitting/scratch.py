"""`%%scratch`: a cell that can read every name of the notebook, and changes none."""

import copy
from contextvars import ContextVar
from typing import Any

running = ContextVar("running", default=False)  # its body is a cell within a cell


def install(shell: Any) -> None:
    def scratch(line: str, cell: str) -> None:
        """Run a cell, and then put every name back. An error in it does not stop Run All."""
        names = shell.user_ns
        kept = {name: x for name, x in names.items() if not name.startswith("_")}
        for name, value in kept.items():
            if type(value) in (dict, list, set) and name not in shell.user_ns_hidden:
                names[name] = copy.copy(value)
        token = running.set(True)
        try:
            shell.run_cell(cell)
        finally:
            running.reset(token)
            for name in [name for name in names if not name.startswith("_") and name not in kept]:
                del names[name]
            names.update(kept)

    shell.register_magic_function(scratch, "cell")
    if _never_empty not in shell.input_transformers_cleanup:
        shell.input_transformers_cleanup.append(_never_empty)


def _never_empty(lines: list[str]) -> list[str]:
    """IPython refuses a cell magic with no body, which would stop Run All."""
    return ["%%scratch\n", "\n"] if "".join(lines).strip() == "%%scratch" else lines
