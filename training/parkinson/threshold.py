"""How the one threshold of the tremor test does on recordings that had no part in choosing it."""

import numpy as np

from homebox.parkinson.tremor import measure
from training.corpus import delivered, frames_of, records

CANDIDATES_G = np.arange(0.032, 0.0501, 0.001)


def held_out_tremor() -> dict[str, tuple[float, float]]:
    """Sensitivity and specificity. The recordings name no people, but the two sources share none."""
    chosen = [record for record in records() if "tremor" in record]
    readings = [frames_of(delivered(record, 0)).channels["RUA"] for record in chosen]
    said = np.array([[bool((found := measure(arm, g)) and found.grade) for g in CANDIDATES_G] for arm in readings])
    true = np.array([record["tremor"]["grade"] > 0 for record in chosen])
    figures = {}
    for name, key in (("other folds", "fold"), ("other source", "subject")):
        groups, held_out = np.array([record[key] for record in chosen]), np.zeros(len(chosen), bool)
        for group in set(groups):
            seen = groups != group
            best = np.minimum(said[seen & true].mean(axis=0), (~said[seen & ~true]).mean(axis=0)).argmax()
            held_out[~seen] = said[~seen, best]
        figures[f"threshold from the {name}"] = float(held_out[true].mean()), float((~held_out[~true]).mean())
    return figures
