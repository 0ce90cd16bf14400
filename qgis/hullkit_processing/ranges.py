"""The algorithms for the ranges of animals and species."""

from __future__ import annotations

import re
from typing import Any

from . import parameters as shared
from .base import Parameters
from .engine import OptionValue
from .own_fields import DEGENERATE, MEASURES, OwnFields

_ANIMAL = "Animal (none: the whole layer)"
_SPECIES = "Species (none: the whole layer)"
_RULES = {
    "k: this many fixes in all": "k",
    "r: the fixes within this distance": "r",
    "a: the nearest fixes whose distances sum to this": "a",
}
_RED_LIST_SHAPES = {"Extent of occurrence": "hull", "Occupied cells": "cells"}


class _WithLevels(OwnFields):
    def _levels(self, parameters: Parameters, context: Any) -> str:
        return (
            str(self.parameterAsString(parameters, "PERCENT", context))
            .replace("%", " ")
            .replace(";", ",")
        )

    def options(self, parameters: Parameters, context: Any) -> dict[str, OptionValue]:
        return {
            **super().options(parameters, context),
            "percent": self._levels(parameters, context),
        }

    def doubts(self, parameters: Parameters, context: Any) -> list[str]:
        text = self._levels(parameters, context)
        doubts = [
            f"The level {level} was read as {level}%. For {float(level) * 100:g}%, write "
            f"{float(level) * 100:g}."
            for level in re.findall(r"(?<![\d.])0?\.\d+", text)
        ]
        return doubts + [
            f"'{whole},{part}' was read as two levels, {int(part)}% and {whole}%. "
            f"For one level, write {whole}.{part}."
            for whole, part in re.findall(r"(?<![\d.])(\d+),(\d)(?![\d.])", text)
            if int(part) < int(whole)
        ]


class HomeRange(_WithLevels):
    ID = "homerange"
    TITLE = "Home range (minimum convex polygon)"
    OUTPUT_TITLE = "Home ranges"
    TAGS = "home,animal,tracking,telemetry,percent,adehabitat,season"
    HELP = (
        "For each level, draws the hull of that share of an animal's points that lie nearest "
        "their mean, by the rule of R's adehabitatHR::mcp." + MEASURES + DEGENERATE
    )

    def own_parameters(self) -> list[Any]:
        return [
            shared.group_by(_ANIMAL),
            *shared.by_date(),
            shared.levels(),
            shared.advanced(shared.each()),
            shared.sphere(),
            *shared.measures(),
            shared.method(),
        ]


class LocalHulls(_WithLevels):
    ID = "locoh"
    TITLE = "Home range (local convex hulls, LoCoH)"
    OUTPUT_TITLE = "Local hulls"
    TAGS = "home,animal,tracking,telemetry,locoh,isopleth,adehabitat,season"
    HAS_THIN_OUTPUTS = False
    HELP = (
        "Gives each fix the hull of itself and its neighbours, and unites the densest hulls "
        "until they "
        "hold a level's share of the fixes (Getz and Wilmers). The range follows shores and "
        "fences, and "
        "may have holes and several parts." + MEASURES
    )

    def own_parameters(self) -> list[Any]:
        size = (
            "For k, a whole number: the square root of the number of fixes is a usual start. For "
            "r and a, a distance in the unit of the measures."
        )
        return [
            shared.group_by(_ANIMAL),
            *shared.by_date(),
            shared.choice("RULE", "Neighbours", _RULES, "Which fixes join each fix in its hull."),
            shared.number("SIZE", "Value of k, r or a", 15, size),
            shared.levels(),
            *shared.measures(),
        ]

    def options(self, parameters: Parameters, context: Any) -> dict[str, OptionValue]:
        rule = self.chosen("RULE", _RULES, parameters, context)
        return {
            **super().options(parameters, context),
            "locoh": f"{rule}={self.parameterAsDouble(parameters, 'SIZE', context)!r}",
        }


class AlphaHull(OwnFields):
    ID = "alphahull"
    TITLE = "Alpha hull (IUCN)"
    OUTPUT_TITLE = "Alpha hulls"
    TAGS = "species,iucn,red list,alpha,concave,extent of occurrence"
    HAS_THIN_OUTPUTS = False
    HELP = (
        "Triangulates each group's points, and keeps the triangles with no edge longer than "
        "alpha times "
        "the mean edge, as the IUCN's guidelines describe. It adds edge_limit, the limit that "
        "was used; "
        "n_parts; and n_outside, the points that are left out." + MEASURES
    )

    def own_parameters(self) -> list[Any]:
        return [
            shared.group_by(_SPECIES),
            *shared.by_date(),
            shared.number("ALPHA", "Alpha", 2, "The longest edge, as a multiple of the mean edge."),
            shared.distance(
                "LENGTH",
                "Longest edge",
                None,
                "If set, it takes the place of alpha, so that years can be compared.",
            ),
            *shared.measures(),
        ]

    def options(self, parameters: Parameters, context: Any) -> dict[str, OptionValue]:
        length = self.number("LENGTH", parameters, context)
        alpha = self.parameterAsDouble(parameters, "ALPHA", context) if length is None else None
        return {
            **super().options(parameters, context),
            "shape": "alpha",
            "alpha": alpha,
            "length": length,
        }


class RedList(OwnFields):
    ID = "redlist"
    TITLE = "Red List: extent of occurrence and area of occupancy"
    OUTPUT_TITLE = "Ranges"
    TAGS = "species,iucn,red list,extent of occurrence,eoo,area of occupancy,aoo,geocat,conr"
    HELP = (
        "Adds the two measures of the IUCN's criterion B: eoo_km2, the area of the convex hull, "
        "and "
        "aoo_km2, that of the fewest cells that any shift of the grid leaves "
        "occupied.\n\nb1_band and "
        "b2_band name the lowest threshold that each is under. A threshold alone is not a "
        "category: "
        "criterion B also asks for two of fragmentation, decline and fluctuation."
        + MEASURES
        + DEGENERATE
    )

    def own_parameters(self) -> list[Any]:
        return [
            shared.group_by(_SPECIES),
            *shared.by_date(),
            shared.choice(
                "SHAPE",
                "Shape",
                _RED_LIST_SHAPES,
                "What is drawn. The measures of both are given in any case.",
            ),
            shared.advanced(
                shared.distance(
                    "CELL",
                    "Side of a cell",
                    None,
                    "If not set, 2 km, for which the thresholds are meant.",
                )
            ),
            *shared.measures(),
        ]

    def result_name(self, parameters: Parameters, context: Any) -> str:
        return str(self.chosen("SHAPE", list(_RED_LIST_SHAPES), parameters, context))

    def options(self, parameters: Parameters, context: Any) -> dict[str, OptionValue]:
        shape = self.chosen("SHAPE", _RED_LIST_SHAPES, parameters, context)
        return {
            **super().options(parameters, context),
            "redlist": True,
            "shape": shape,
            "cell": self.number("CELL", parameters, context),
        }
