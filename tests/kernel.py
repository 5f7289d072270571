"""A real kernel, to which cells are sent as JupyterLab sends them."""

from jupyter_client import KernelManager
from jupyter_client.kernelspec import KernelSpecManager

# As a student's: no earlier lesson's names, no record in memory, and a compare that only notes.
AFRESH = """\
import os, sys
os.chdir({folder!r})
os.environ["SHAFTLIB_AS_PUBLISHED"] = {published!r}
import ipywidgets
ipywidgets.Widget.close_all()
beginning = sys.modules.get("shaftlib.workbook.beginning")
while beginning and beginning._guards:
    beginning._guards.popitem()[1].stop()
get_ipython().reset()"""


class CellError(AssertionError):
    """A cell raised, showed an error or wrote to stderr."""


class Kernel:
    def __init__(self):
        self.manager = KernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
        self.manager.start_kernel()
        self.client = self.manager.client()
        self.client.start_channels()
        self.client.wait_for_ready(300)

    def stop(self):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def start_in(self, folder, published=False):
        self.run(AFRESH.format(folder=str(folder), published="1" * published))

    def run(self, code, id=None):
        """Return the text of all that a cell shows."""
        request = {"code": code, "silent": False, "stop_on_error": False, "allow_stdin": False}
        message = self.client.session.msg("execute_request", request, metadata={"cellId": id})
        self.client.shell_channel.send(message)
        shown, faults = [], []
        while True:
            reply = self.client.get_iopub_msg(timeout=600)
            out = reply["content"]
            if reply["parent_header"].get("msg_id") != message["header"]["msg_id"]:
                continue
            if out.get("execution_state") == "idle":
                break
            if "evalue" in out or out.get("name") == "stderr":
                faults.append(out.get("text") or f"{out['ename']}: {out['evalue']}")
            elif reply["msg_type"] in ("stream", "display_data", "execute_result"):
                shown.append(out.get("text") or out["data"].get("text/plain", ""))
        self.client.get_shell_msg(timeout=600)
        if faults:
            raise CellError(f"{faults}, from:\n{code}")
        return "\n".join(shown)
