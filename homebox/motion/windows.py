"""Sliding windows over a stream, whose positions do not depend on how it is cut into runs."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from homebox.samples import Floats


class Windows:
    """A window of `length` rows ends at every `hop`-th row. Rows before the start of the stream are NaN."""

    def __init__(self, length: int, hop: int = 1) -> None:
        self._length, self._hop = length, hop
        self._history: Floats | None = None
        self._seen = 0

    def feed(self, rows: Floats) -> tuple[NDArray[np.intp], Floats]:
        """For rows of shape (n, ...): the rows at which windows end, and a view of shape (windows, ..., length)."""
        if self._history is None:
            self._history = np.full((self._length - 1, *rows.shape[1:]), np.nan, rows.dtype)
        stream = np.concatenate([self._history, rows])
        first = (self._hop - 1 - self._seen) % self._hop
        self._seen += len(rows)
        self._history = stream[len(rows) :].copy()
        ends = np.arange(first, len(rows), self._hop)
        if not len(ends):
            return ends, np.empty((0, *rows.shape[1:], self._length), rows.dtype)
        return ends, sliding_window_view(stream, self._length, axis=0)[first :: self._hop]
