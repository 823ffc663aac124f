"""A chart small enough for a table's cell: some weeks of reports, and the weeks ahead."""

from collections.abc import Sequence

from como.figures.chart import GREY, SCENARIO_COLOURS

WIDTH, HEIGHT = 144, 34
_ROOM_FOR_THE_RANGE = 1.6  # Times the highest figure. A wide range must not flatten the rest.


def sparkline(
    past: Sequence[float | None],
    low: Sequence[float],
    median: Sequence[float],
    high: Sequence[float],
) -> str:
    """As SVG, from zero upwards. A week without a report has no bar."""
    highest = max(1, *(each or 0 for each in past), *median)
    top, step = (
        min(max(highest, *high), _ROOM_FOR_THE_RANGE * highest),
        WIDTH / (len(past) + len(median)),
    )

    def height(value: float) -> float:
        return round((HEIGHT - 2) * min(1, max(0, value) / top) + 1, 1)

    def bar(at: int, bottom: float, size: float, paint: str) -> str:
        place = f'x="{step * at + 1:.1f}" y="{HEIGHT - bottom - size:.1f}"'
        return f'<rect {place} width="{step - 2:.1f}" height="{size:.1f}" {paint}/>'

    blue = f'fill="{SCENARIO_COLOURS[0]}"'
    bars = [
        bar(at, 0, height(each), f'fill="{GREY}"')
        for at, each in enumerate(past)
        if each is not None
    ]
    for at, (least, middle, most) in enumerate(zip(low, median, high, strict=True), len(past)):
        bars.append(bar(at, height(least), height(most) - height(least), f'{blue} opacity="0.25"'))
        bars.append(bar(at, height(middle) - 1, 2, blue))
    size = f'viewBox="0 0 {WIDTH} {HEIGHT}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{"".join(bars)}</svg>'
