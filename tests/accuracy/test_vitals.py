"""The scorer's targets with the shipped model, which has seen these ECGs: a floor, and no accuracy."""

import pytest

from homebox.analysis.pipeline import analyze_blocks
from homebox.analysis.topic import Options
from homebox.samples import Block
from training.corpus import SHARED, recorded, scorer

pytestmark = [pytest.mark.accuracy, pytest.mark.skipif(not SHARED.exists(), reason="needs the public recordings")]


def analyzed(record, drop):
    block = recorded(record)
    channels = {name: values for name, values in block.channels.items() if name != drop}
    return analyze_blocks(tuple(channels), [Block(block.t, channels)], Options(), ["vitals"])


def test_every_target_holds():
    corpus = scorer().Corpus(SHARED / "data", "", False, 0, None)
    corpus.run = lambda records, drop="": [(record, analyzed(record, drop)) for record in records]
    figures = list(scorer().vitals(corpus))
    assert len(figures) == 8
    assert [(figure.name, figure.value) for figure in figures if not figure.holds] == []
