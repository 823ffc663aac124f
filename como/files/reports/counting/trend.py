"""Whether figures move as new counts do, or as a running total."""

from collections.abc import Iterable
from itertools import pairwise

LARGE = 20  # Smaller counts rise, or stay the same, by chance.
_MANY_REPORTS, _MANY_RISES = 10, 4


class Trend:
    def __init__(self, values: Iterable[float]) -> None:
        self.values = list(values)
        self.steps = [later - earlier for earlier, later in pairwise(self.values)]
        up, down = [s for s in self.steps if s > 0], [-s for s in self.steps if s < 0]
        self.rises, self.falls, self._risen, self._fallen = len(up), len(down), sum(up), sum(down)

    def could_be_total(self) -> bool:
        """A total may be corrected downwards, but seldom or by little."""
        return self.falls <= self.rises // 5 or self._fallen <= 0.1 * self._risen

    def hardly_falls(self) -> bool:
        """New counts fall more often than this, even while an epidemic grows."""
        is_long = len(self.values) > max(6 * _MANY_REPORTS, 10 * self.falls)
        return self.falls <= self.rises // 10 or is_long

    def is_surely_total(self, fewest_rises: int = _MANY_REPORTS) -> bool:
        """A short series with even one fall may be a wave of new counts."""
        return self.hardly_falls() and self.rises >= (40 if self.falls else fewest_rises)

    def is_only_corrected(self) -> bool:
        """Any fall is small and seldom. A zero may stand for a blank."""
        own = Trend(filter(None, self.values))
        is_small = all(later >= 0.95 * earlier for earlier, later in pairwise(own.values))
        return is_small and 3 * own.falls <= own.rises

    def falls_freely(self) -> bool:
        return 3 * self.falls > self.rises and not self.could_be_total()

    def belies_new(self) -> bool:
        """It hardly falls for weeks, by steps that go up and down as new counts do."""
        # By more than rounding does to a smooth curve.
        is_uneven = sum(later + 1 < 0.9 * earlier for earlier, later in pairwise(self.steps)) > 5
        is_steady = self.falls <= self.rises // 20 and self._fallen <= 0.02 * self._risen
        return is_steady and self.rises >= 2 * _MANY_REPORTS and is_uneven

    def clearly_falls(self) -> bool:
        """By several steps to far below its peak, which no correction or slip of a total does."""
        counts = list(filter(None, self.values)) or [0]
        after = counts[counts.index(max(counts)) :]
        return after[0] >= LARGE and Trend(after).falls > 1 and after[-1] < 0.8 * after[0]

    def stands_still(self) -> bool:
        is_long = len(self.values) >= _MANY_REPORTS
        return is_long and not any(self.steps) and self.values[0] >= LARGE // 2

    def looks_like_total(self, *, beside_new_counts: bool) -> bool:
        """A few deaths can rise by chance, so more is needed where the file has new counts too."""
        if not self.rises or not self.could_be_total():
            return False
        is_long = sum(value > 0 for value in self.values) >= _MANY_REPORTS
        may_be_chance = beside_new_counts and (self.falls or max(self.steps) == 1)
        if is_long or (self.rises >= _MANY_RISES and not may_be_chance):
            return True
        first, *between, last = self.values
        is_creeping = bool(between) and first >= LARGE and last < 1.25 * first
        return not self.falls and (is_creeping or (self.rises > 2 and last >= 5 * LARGE))
