"""Results that a notebook shows as a picture, when the workbook's plotting is installed."""

import importlib
from typing import Any

from shaftlib.base.working import Result


class Pictured(Result):
    """The picture is looked up only when shown, so the engineering never needs matplotlib."""

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> Any:
        try:
            return importlib.import_module("shaftlib.workbook.drawing.diagrams").bundle(self)
        except ModuleNotFoundError:
            return {"text/plain": self.text(), "text/markdown": self.markdown()}
