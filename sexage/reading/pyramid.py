"""Tell people from deaths by their spread over age, for a file that does not say which it holds."""

from collections import defaultdict
from collections.abc import Iterable
from math import inf

import numpy as np
import pandas as pd

from sexage.reading.labels.ages import OLDEST, Span, readings

_BANDS = [(0, 5), (5, 20), (20, 40), (40, 65), (70, 80), (80, 90)]
_OPEN_YEARS = 15  # over which an open group is spread


def is_pyramid(counts: Iterable[tuple[str, float | None]]) -> bool:
    """Tell whether counts by age label look like a population.

    Beside the middle-aged, a population has fewer old people and not far fewer young ones. Deaths
    fail one of these, or else crowd into infancy. A band that the file lacks decides nothing.
    """
    totals: defaultdict[Span, float] = defaultdict(float)
    for label, count in counts:
        if readings(label) and count is not None and count >= 0:
            totals[readings(label)[0]] += count
    per_year = pd.Series(np.nan, range(OLDEST))
    for (start, end), total in totals.items():
        years = _OPEN_YEARS if end == inf else end - start
        per_year.iloc[int(start) : int(start + years)] = total / years
    infants, children, young, middle, *old = (per_year.iloc[a:b].mean() for a, b in _BANDS)
    too_few_young = infants < middle / 8 or children < middle / 4 or young < middle / 2
    like_deaths = too_few_young or any(band > middle for band in old) or infants > 4 * children
    has_young = any(total for (_, end), total in totals.items() if end <= 65)
    enough_groups = len(totals) > 3 or any(start >= 80 for start, _ in totals)
    return has_young and enough_groups and not like_deaths
