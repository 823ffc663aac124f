"""The blank workbook and the examples. scripts/build_templates.py writes them."""

from pathlib import Path


def template_bytes(name: str) -> bytes:
    return (Path(__file__).parent / f"{name}.xlsx").read_bytes()
