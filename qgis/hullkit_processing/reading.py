"""Runs the engine on a Processing source: on its file, or on its features in batches."""

from __future__ import annotations

import contextlib
import itertools
import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from qgis.core import QgsFeatureRequest
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime

from . import compat
from .engine import CancelledError, Job, OptionValue, Summary
from .plain_file import PlainFile

_BATCH_SIZE = 10_000
_ENGINE_TYPES = [
    (compat.BOOL, "Boolean"),
    (compat.INT, "Integer64"),
    (compat.LONG, "Integer64"),
    (compat.DOUBLE, "Real"),
]


@dataclass(frozen=True)
class Result:
    first: int
    """Sorts the results by the first appearance of their groups."""
    keys: list[Any]
    measures: dict[str, Any]
    wkb: bytes | None


@dataclass(frozen=True)
class Results:
    key_fields: list[Any]
    """Copies of the source's, renamed where they clash with a measure."""
    measure_fields: list[tuple[str, str]]
    summary: Summary
    rows: Iterator[Result]


def _text(value: Any) -> str | None:
    """A value as the engine takes it. Equal values give equal texts, which sort as they do."""
    if isinstance(value, str):
        return value
    if isinstance(value, (int, float)):
        return repr(int(value) if isinstance(value, bool) else value)
    if value is None or (hasattr(value, "isNull") and value.isNull()):
        return None
    if isinstance(value, QDate):
        return str(value.toString(Qt.DateFormat.ISODate))
    if isinstance(value, (QDateTime, QTime)):
        return str(value.toString(Qt.DateFormat.ISODateWithMs))
    if isinstance(value, QByteArray):
        return bytes(value).hex()
    return json.dumps(value, sort_keys=True, default=_text)


class _Stream:
    """Feeds features to a job, and remembers the values that went in as text."""

    def __init__(self, fields: Any, indices: list[int]) -> None:
        self.indices = indices
        self.fields = [fields[index] for index in indices]
        self.originals: dict[tuple[int, str], Any] = {}

    def declare(self, job: Job, name: str) -> None:
        def kind(field: Any) -> str:
            return next((ours for qt, ours in _ENGINE_TYPES if field.type() == qt), "String")

        job.declare(name, None, [(kind(field), field.name()) for field in self.fields])

    def add(self, job: Job, features: Iterator[Any]) -> int:
        """Adds a batch, and returns its size."""
        wkb = []
        rows = []
        distinct: dict[tuple[str | None, ...], int] = {}
        for feature in itertools.islice(features, _BATCH_SIZE):
            attributes = feature.attributes()
            values = [attributes[index] for index in self.indices]
            texts = tuple(map(_text, values))
            if texts not in distinct:
                distinct[texts] = len(distinct)
                for column, (value, text) in enumerate(zip(values, texts)):
                    if text is not None and not isinstance(value, (str, int, float)):
                        self.originals[column, text] = value
            rows.append(distinct[texts])
            wkb.append(bytes(feature.geometry().asWkb()))
        job.add_wkb(wkb, rows, list(distinct))
        return len(wkb)

    def restore(self, values: list[Any]) -> list[Any]:
        return [self.originals.get(pair, pair[1]) for pair in enumerate(values)]


def _stream(job: Job, source: Any, stream: _Stream, feedback: Any) -> None:
    stream.declare(job, source.sourceName())
    request = QgsFeatureRequest().setSubsetOfAttributes(stream.indices)
    # The hull of an invalid polygon is as well defined as any.
    features = source.getFeatures(request, compat.SKIP_VALIDITY_CHECKS)
    total = source.featureCount()
    done = 0
    while count := stream.add(job, features):
        done += count
        if total > 0:
            feedback.setProgress(80 * min(done / total, 1))
        if feedback.isCanceled():
            raise CancelledError


@contextlib.contextmanager
def compute(
    source: Any,
    plain: PlainFile | None,
    keys: list[str] | None,
    options: dict[str, OptionValue],
    feedback: Any,
) -> Iterator[Results]:
    """The results for each group of `keys`, or for each feature if that is None."""
    fields = source.fields()
    indices = list(range(fields.count())) if keys is None else list(map(fields.lookupField, keys))
    stream = _Stream(fields, list(dict.fromkeys(indices)))
    with_id = plain is not None and plain.has_id_field and keys is None

    def report(done: float) -> bool:
        if plain is not None:
            feedback.setProgress(80 * done)
        return not feedback.isCanceled()

    grouping: dict[str, OptionValue] = {"each": True}
    if keys is not None:
        grouping = {"group_by": [field.name() for field in stream.fields]}
    with Job({**options, **grouping, **(plain.options if plain else {})}, report) as job:
        if plain is not None:
            feedback.pushDebugInfo(f"Reading {plain.path} directly.")
            job.add_source(plain.path)
        else:
            feedback.pushDebugInfo("Reading the features through QGIS.")
            _stream(job, source, stream, feedback)
        summary = job.finish()

        count = len(stream.fields) - with_id
        for field, (_, name) in zip(stream.fields[with_id:], job.fields):
            field.setName(name)

        def rows() -> Iterator[Result]:
            for first, row in job.rows():
                items = list(row.attributes.items())
                values = stream.restore([first] * with_id + [value for _, value in items[:count]])
                for column, field in enumerate(stream.fields):
                    if field.type() == compat.DATE and isinstance(values[column], str):
                        values[column] = QDate.fromString(values[column], Qt.DateFormat.ISODate)
                yield Result(first, values, dict(items[count:]), row.wkb)

        yield Results(stream.fields, job.fields[count:], summary, rows())
