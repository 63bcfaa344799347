"""Lengths of vectors and angles between them, along the last axis."""

import numpy as np

from homebox.samples import Floats


def lengths(vectors: Floats) -> Floats:
    result: Floats = np.sqrt(np.einsum("...i,...i->...", vectors, vectors))
    return result


def angles_deg(a: Floats, b: Floats) -> Floats:
    cosine = np.einsum("...i,...i->...", a, b) / (lengths(a) * lengths(b) + 1e-9)
    result: Floats = np.degrees(np.arccos(np.clip(cosine, -1, 1)))
    return result
