"""Energy spent on an exercise, after Niazmand (2012)."""

FACTOR_BY_SEX = {"female": 0.96, "male": 1.05}


def kcal(met: float, weight_kg: float, duration_s: float, sex: str) -> float:
    """Gross energy: what she would have spent at rest is included."""
    return met * weight_kg * duration_s / 3600 * FACTOR_BY_SEX.get(sex, 1.0)
