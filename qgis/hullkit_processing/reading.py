"""Runs the engine on a Processing source: on its file, or on its features in batches."""

from __future__ import annotations

import contextlib
import itertools
import json
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from qgis.core import QgsFeatureRequest, QgsWkbTypes
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime

from . import compat
from .engine import CancelledError, HullkitError, Job, OptionValue, Row, Summary, Wording
from .plain_file import PlainFile
from .plain_text import has_untidy_cells

_BATCH_SIZE = 10_000
_ENGINE_TYPES = [
    (compat.BOOL, "Boolean"),
    (compat.INT, "Integer64"),
    (compat.LONG, "Integer64"),
    (compat.DOUBLE, "Real"),
]


@dataclass(frozen=True)
class Grouping:
    keys: list[str] | None
    """The fields to group by, or None for a result for each feature."""
    date: tuple[str, str] | None = None
    """A part of a date to group by too, and its field."""

    def names(self) -> list[str]:
        return [*(self.keys or []), *(self.date or ())[1:]]


@dataclass(frozen=True)
class Input:
    source: Any
    plain: PlainFile | None
    grouping: Grouping
    checks_geometries: bool


def checks_geometries(source: Any, value: Any, context: Any) -> bool:
    """The hull of an invalid polygon is as well defined as any, so only if the user has asked."""
    if QgsWkbTypes.flatType(source.wkbType()) == compat.WkbType.Point:
        return False
    if hasattr(value, "geometryCheck") and value.flags & compat.OVERRIDES_CHECK:
        return bool(value.geometryCheck != compat.NO_CHECK)
    return bool(context.invalidGeometryCheck() == compat.SKIP_INVALID)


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
    """All the others."""
    made_keys: list[str]
    are_of_features: bool
    surface_type: int
    """The WKB code of the type that holds all the polygons."""
    summary: Summary
    rows: Iterator[Result]


def text_of(value: Any) -> str | None:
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
    return json.dumps(value, sort_keys=True, default=text_of)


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
            texts = tuple(map(text_of, values))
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


def _stream(job: Job, given: Input, stream: _Stream, feedback: Any) -> None:
    source = given.source
    stream.declare(job, source.sourceName())
    request = QgsFeatureRequest().setSubsetOfAttributes(stream.indices)
    flags = () if given.checks_geometries else (compat.SKIP_VALIDITY_CHECKS,)
    features = source.getFeatures(request, *flags)
    total = source.featureCount()
    done = 0
    while count := stream.add(job, features):
        done += count
        if total > 0:
            feedback.setProgress(80 * min(done / total, 1))
        if feedback.isCanceled():
            raise CancelledError


def _as_qgis_reads(
    job: Job, summary: Summary, plain: PlainFile, keys: list[Any]
) -> list[tuple[int, Row]] | None:
    """The rows from delimited text, if it has given the features and the values that QGIS shows."""
    if (
        summary.features_skipped
        or summary.features_read != plain.row_count
        or "The header is on" in summary.text
    ):
        return None
    if re.search("quote|Unicode|UTF-8|', with ", " ".join([summary.text, *summary.warnings])):
        return None
    rows = list(job.rows())
    for _, row in rows:
        for field, (name, text) in zip(keys, row.attributes.items()):
            if text is not None and field.type() != compat.STRING:
                if not re.fullmatch("0|-?[1-9][0-9]{0,17}", text):
                    return None
                row.attributes[name] = int(text)
    return sorted(
        rows,
        key=lambda row: [(v is not None, v) for v in list(row[1].attributes.values())[: len(keys)]],
    )


_Finished = tuple[Job, Summary, Iterable[tuple[int, Row]]]


def _read_directly(
    start: Callable[..., Job], plain: PlainFile, keys: list[Any]
) -> _Finished | None:
    if plain.row_count is not None and has_untidy_cells(plain.path):
        return None
    try:
        job = start(plain.options)
        job.add_sources([plain.path])
        summary = job.finish()
    except HullkitError as error:
        # QGIS may make sense of a filter or a table that the engine cannot.
        if isinstance(error, CancelledError) or not (
            plain.options.get("where") or plain.row_count is not None
        ):
            raise
        return None
    rows = job.rows() if plain.row_count is None else _as_qgis_reads(job, summary, plain, keys)
    return None if rows is None else (job, summary, rows)


@contextlib.contextmanager
def compute(
    given: Input, options: dict[str, OptionValue], feedback: Any, wording: Wording
) -> Iterator[Results]:
    fields, keys, date = given.source.fields(), given.grouping.keys, given.grouping.date
    indices = list(
        dict.fromkeys(range(fields.count()) if keys is None else map(fields.lookupField, keys))
    )
    stream = _Stream(
        fields, list(dict.fromkeys([*indices, *map(fields.lookupField, given.grouping.names())]))
    )
    key_fields = stream.fields[: len(indices)]
    grouping: dict[str, OptionValue] = {"each": True}
    if keys is not None:
        grouping = {
            "group_by": [field.name() for field in key_fields]
            + (["{}({})".format(*date)] if date else [])
        }

    with contextlib.ExitStack() as jobs:

        def start(own: dict[str, OptionValue]) -> Job:
            def report(done: float) -> bool:
                if own:
                    feedback.setProgress(80 * done)
                return not feedback.isCanceled()

            return jobs.enter_context(Job({**options, **grouping, **own}, report, wording))

        plain = given.plain
        finished = None if plain is None else _read_directly(start, plain, key_fields)
        with_id = plain is not None and finished is not None and plain.has_id_field and keys is None
        if plain is not None and finished is not None:
            feedback.pushDebugInfo(f"Read {plain.path} directly.")
        if finished is None:
            feedback.pushDebugInfo("Reading the features through QGIS.")
            job = start({})
            _stream(job, given, stream, feedback)
            finished = job, job.finish(), job.rows()
        job, summary, found = finished

        count = len(key_fields) - with_id
        for field, (_, name) in zip(key_fields[with_id:], job.fields):
            field.setName(name)
        are_dates = [field.type() == compat.DATE for field in key_fields] + [
            kind == "Date" for kind, _ in job.fields[count:]
        ]

        def rows() -> Iterator[Result]:
            for first, row in found:
                values = [first] * with_id + list(row.attributes.values())
                values[: len(key_fields)] = stream.restore(values[: len(key_fields)])
                for column, is_date in enumerate(are_dates):
                    if is_date and isinstance(values[column], str):
                        values[column] = QDate.fromString(values[column], Qt.DateFormat.ISODate)
                yield Result(
                    first,
                    values[: len(key_fields)],
                    dict(zip(list(row)[count:], values[len(key_fields) :])),
                    row.wkb,
                )

        made_keys = [job.fields[count][1]] if date and keys is not None else []
        yield Results(
            key_fields,
            job.fields[count:],
            made_keys,
            keys is None,
            job.surface_type,
            summary,
            rows(),
        )
