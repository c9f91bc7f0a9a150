"""The engine knows labels as texts. This module spells them, and gives them their types back."""

from __future__ import annotations

import datetime
import re
from typing import Any, Sequence

import numpy as np
import pandas as pd
from pandas.api.extensions import ExtensionArray

_NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]*[1-9])?")


def spell(label: Any) -> str:
    """A time is that of its own zone, and midnight is the date alone."""
    if isinstance(label, str):
        return label
    if isinstance(label, (bool, np.bool_)):
        return "true" if label else "false"
    if isinstance(label, (float, np.floating)) and float(label).is_integer() and abs(float(label)) < 1e15:
        return str(int(label))
    if isinstance(label, (datetime.datetime, np.datetime64)):
        return str(pd.Timestamp(label).tz_localize(None).isoformat(" ")).removesuffix(" 00:00:00")
    return str(label)


def _numbers(texts: Sequence[str]) -> pd.Index:
    return pd.Index([int(text) if text.lstrip("-").isdigit() else float(text) for text in texts])


class Labels:
    """The labels of the columns that went to the engine, by the names of those."""

    def __init__(self) -> None:
        self._spelt: dict[str, tuple[list[str], pd.Index]] = {}
        self._numeric: dict[str, Any] = {}
        self._headings: dict[str, Any] = {}

    def remember(self, name: str, texts: list[str], labels: pd.Index) -> None:
        self._spelt[name] = (texts, labels)

    def remember_numbers(self, name: str, dtype: Any) -> None:
        self._numeric[name] = dtype

    def remember_heading(self, heading: Any) -> None:
        self._headings[spell(heading)] = heading

    def heading(self, name: str) -> Any:
        return self._headings.get(name, name)

    def restore(self, name: str, texts: Sequence[str]) -> pd.Index | ExtensionArray:
        """The labels that these texts stand for in a column."""
        if name in self._spelt:
            known, labels = self._spelt[name]
            places = pd.Index(known).get_indexer(list(texts))
            if (places >= 0).all():
                return labels.take(places)
        elif name in self._numeric:
            try:
                numbers = _numbers(texts)
                typed = pd.Series(numbers).astype(self._numeric[name])
                return typed.array if typed.tolist() == numbers.tolist() else numbers
            except (ValueError, TypeError):
                pass  # The column shares its labels with one of texts.
        # Linked modes share their labels, and a mode may have been given another name.
        others = {text: label for known, labels in self._spelt.values() for text, label in zip(known, labels)}
        if all(text in others for text in texts) or not all(map(_NUMBER.fullmatch, texts)):
            return pd.Index([others.get(text, text) for text in texts], tupleize_cols=False)
        return _numbers(texts)
