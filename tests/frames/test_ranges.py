"""The published ranges, against their definitions written out with SciPy and Shapely."""

import geopandas
import numpy as np
import pandas as pd
import pytest
import scipy.spatial
import shapely

import hullkit

pytestmark = pytest.mark.filterwarnings("ignore::hullkit.HullkitWarning")


def fixes(seed, count=150):
    random = np.random.default_rng(seed)
    return random.normal(0, 900, (count, 2)) + random.choice([0, 6000], (count, 1))


def frame_of(xy, crs=None):
    return geopandas.GeoSeries(shapely.points(xy), crs=crs).to_frame("geometry")


def local_hulls(xy, rule, size, level):
    hulls = []
    for distances in scipy.spatial.distance_matrix(xy, xy):
        order = np.argsort(distances)
        within = {
            "k": np.arange(1, len(xy) + 1),
            "r": distances[order],
            "a": distances[order].cumsum(),
        }[rule]
        members = order[within <= size]
        hulls.append((members, shapely.MultiPoint(xy[members]).convex_hull))
    taken, seen = [], set()
    for members, hull in sorted(hulls, key=lambda one: (-len(one[0]), one[1].area)):
        if 100 * len(seen) < level * len(xy):
            taken.append(hull)
            seen.update(members)
    return shapely.union_all(taken)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("rule", "size"), [("k", 3), ("k", 12), ("k", 500), ("r", 700), ("a", 6000)]
)
def test_local_hulls_follow_their_rule(rule, size, seed):
    xy = fixes(seed)
    for row in hullkit.hulls(
        frame_of(xy), locoh=f"{rule}={size}", percent=[30, 95, 100]
    ).itertuples():
        assert row.geometry.is_valid
        assert (
            row.geometry.symmetric_difference(local_hulls(xy, rule, size, row.percent)).area < 1e-3
        )


@pytest.mark.parametrize("alpha", [0.8, 2])
def test_the_alpha_hull_follows_its_rule(alpha):
    xy = fixes(4)
    triangles = scipy.spatial.Delaunay(xy).simplices
    edges = np.sort(np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=2), axis=2)
    length = lambda pairs: np.linalg.norm(xy[pairs[..., 0]] - xy[pairs[..., 1]], axis=-1)  # noqa: E731
    limit = alpha * length(np.unique(edges.reshape(-1, 2), axis=0)).mean()
    kept = triangles[length(edges).max(axis=1) <= limit]
    (row,) = hullkit.hulls(frame_of(xy), shape="alpha", alpha=alpha).itertuples()
    assert row.geometry.is_valid
    assert row.geometry.equals(shapely.union_all(shapely.polygons(xy[kept])))
    assert (row.edge_limit, row.n_outside) == (pytest.approx(limit), len(xy) - len(np.unique(kept)))


@pytest.mark.parametrize("place", [(10, 60), (180, -17), (0, 90)])
@pytest.mark.parametrize(
    "options", [{"locoh": "k=9"}, {"locoh": "r=900"}, {"shape": "alpha"}, {"redlist": True}]
)
def test_they_are_found_on_the_ground(place, options):
    flat = frame_of(fixes(5) - 3000, f"+proj=laea +lon_0={place[0]} +lat_0={place[1]} +datum=WGS84")
    (expected,), (found,) = (
        hullkit.hulls(one, **options).itertuples() for one in (flat, flat.to_crs(4326))
    )
    assert found.geometry.is_valid
    assert found.area == pytest.approx(expected.area, rel=1e-4)


@pytest.mark.parametrize(
    ("xy", "expected"),
    [
        ([(0, 0)], (4, 4, "CR", "CR")),
        ([(0, 0), (9000, 0)], (8, 8, "CR", "CR")),
        ([(1990, 1990), (2010, 2010), (1990, 2010)], (4, 4, "CR", "CR")),
        ([(0, 0), (10_000, 0), (10_000, 10_000), (0, 10_000)], (100, 16, "EN", "EN")),
        ([(0, 0), (2e5, 0), (0, 2e5)], (20_000, 12, None, "EN")),
    ],
)
def test_the_red_lists_measures_and_bands(xy, expected):
    (row,) = hullkit.hulls(pd.DataFrame(xy, columns=["x", "y"]), crs=32633, redlist=True)
    assert (row["eoo_km2"], row["aoo_km2"], row["b1_band"], row["b2_band"]) == expected


def test_a_cell_is_two_kilometres_in_feet_too():
    (row,) = hullkit.hulls(
        frame_of([(1e6, 2e5), (1e6 + 6500, 2e5)], 2263), shape="cells", redlist=True
    ).itertuples()
    assert (row.n_cells, row.aoo_km2, row.area) == (1, 4, pytest.approx(6561.667**2))


@pytest.mark.parametrize("crs", [4326, 32633])
@pytest.mark.parametrize(
    "options",
    [{"locoh": "k=5"}, {"locoh": "a=1"}, {"shape": "alpha"}, {"shape": "cells", "redlist": True}],
)
def test_no_awkward_group_stops_a_run(options, crs):
    groups = [
        [(1, 1)],
        [(1, 1)] * 9,
        [(1, 1), (2, 2)],
        [(i, i) for i in range(9)],
        [(0, 80), (120, -80), (-120, 0), (60, 1)],
    ]
    frame = geopandas.GeoSeries([shapely.MultiPoint(one) for one in groups], crs=crs)
    found = hullkit.hulls(frame, each=True, **options)
    assert len(found) == len(groups)
    assert found.geometry.dropna().is_valid.all()
