"""Options that the commands for real and simulated garments share."""

import math
from typing import Any

import click

from homebox.samples import GARMENT_SITES


class Number(click.FloatRange):
    """Click's own range lets "nan" through, and "inf" where it has no end."""

    name = "number"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> float:
        number: float = super().convert(value, param, ctx)
        return number if math.isfinite(number) else self.fail(f"{value} is not a number.", param, ctx)


kind_option = click.option("--kind", type=click.Choice(list(GARMENT_SITES)), default="shirt", help="The garment.")
range_option = click.option("--range-g", type=click.Choice([2, 4, 8]), default=8, help="The sensors' range, ± g.")
