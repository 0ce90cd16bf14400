import datetime
import decimal
import gc
import os
import re
import subprocess
import sys
from pathlib import Path

import duckdb
import geopandas
import numpy as np
import pandas as pd
import polars
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import scipy.spatial
import shapely

import hullkit

X, Y = [0.0, 4, 0, 10, 12, 10], [0.0, 0, 3, 10, 10, 11]
AREAS = [6, 1]


def keyed(first, second):
    return [first] * 3 + [second] * 3


def areas(table):
    return [row["area"] for row in table]


def fixes(**columns):
    return geopandas.GeoDataFrame(
        columns or {"k": keyed("a", "b")}, geometry=geopandas.points_from_xy(X, Y), crs=32633
    )


@pytest.mark.parametrize(
    "keys",
    [
        pd.Series(keyed("a", "ü")),
        pd.Series(keyed(1, 2), dtype="uint8"),
        pd.Series(keyed(None, 2), dtype="Int16"),
        pd.Series(keyed(None, True), dtype="boolean"),
        pd.Series(keyed(pd.NA, "b"), dtype="string"),
        pd.Series(keyed(np.nan, 1.5), dtype="float32"),
        pd.Series(keyed("a", "b"), dtype=pd.CategoricalDtype(["z", "b", "a"])),
        pd.Series(pd.to_datetime(keyed(1, 2), unit="ns")),
        pd.Series(pd.to_datetime(keyed(1, 100_001), unit="ns", utc=True)).dt.tz_convert(
            "Asia/Tokyo"
        ),
        pd.Series(pd.to_timedelta(keyed(1, 2), unit="s")),
        pd.Series(pd.PeriodIndex(keyed("2025-01", "2025-02"), freq="M")),
        pd.Series(keyed(datetime.date(2025, 1, 2), datetime.date(2025, 2, 1))),
        pd.Series(keyed(1, 2), dtype="int32[pyarrow]"),
    ],
    ids=lambda keys: str(keys.dtype),
)
def test_a_geodataframe_keeps_its_crs_and_its_keys_dtypes(keys):
    found = hullkit.hulls(fixes(k=keys), group_by="k")
    assert found.crs == "EPSG:32633"
    assert list(found["area"]) == list(found.area) == AREAS
    pd.testing.assert_series_equal(
        found["k"], keys[[0, 3]].reset_index(drop=True), check_names=False
    )


def test_features_are_counted_and_not_their_vertices():
    frame = fixes().assign(geometry=lambda one: one.buffer(1))
    found = hullkit.hulls(frame, "k")
    assert list(found["n_features"]) == [3, 3]
    assert found.geom_equals(frame.dissolve("k").convex_hull.reset_index(drop=True)).all()


def test_each_keeps_the_index_and_any_column():
    frame = (
        fixes(area=list("abcdef"), tags=[[1]] * 6)
        .set_index(pd.Index(list("uvwxyz")))
        .rename_geometry("place")
    )
    frame.loc["v", "place"] = None
    with pytest.warns(hullkit.HullkitWarning) as warnings:
        found = hullkit.hulls(frame, each=True, buffer=1)
    assert any("null geometry: row 1" in str(one.message) for one in warnings)
    assert (list(found.index), list(found["area_1"]), found["tags"].iloc[0]) == (
        list("uwxyz"),
        list("acdef"),
        [1],
    )
    assert found.geometry.name == "place"


def test_options_reach_a_geodataframe():
    frame = fixes(
        k=keyed("a", "b"),
        time=pd.to_datetime(keyed("2025-01-31 23:30", "2025-02-01 00:30")).tz_localize(
            "Asia/Tokyo"
        ),
    )
    assert list(hullkit.hulls(frame, "month(time)")["time_month"]) == ["2025-01", "2025-02"]
    assert list(hullkit.hulls(frame.set_index("k"), "k", where="k = 'b'")["k"]) == ["b"]
    assert list(hullkit.hulls(frame, "k", spat=(-1, -1, 5, 5))["area"]) == [6]
    assert hullkit.hulls(frame, t_srs=4326).crs == "EPSG:4326"
    assert len(hullkit.hulls(frame.iloc[:0], "k")) == 0
    solid = geopandas.GeoSeries([shapely.MultiPoint([(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 6)])])
    assert hullkit.hulls(solid, three_d=True, algorithm="chan")["volume"][0] == 1


def test_frames_need_no_pyarrow():
    script = """if True:
        import sys
        sys.modules["pyarrow"] = None
        import geopandas, hullkit
        frame = geopandas.GeoDataFrame({"k": ["a"]}, geometry=geopandas.points_from_xy([1], [2]))
        print(hullkit.hulls(frame, "k")["k"][0])"""
    environment = {**os.environ, "PYTHONPATH": str(Path(hullkit.__file__).parents[1])}
    assert subprocess.check_output([sys.executable, "-c", script], env=environment) == b"a\n"


@pytest.mark.parametrize(
    "keys",
    [
        pa.array(keyed("a", "a text that is too long to lie in a view"), kind)
        for kind in (pa.string(), pa.large_string(), pa.string_view())
    ]
    + [
        pa.array(keyed(-2, 1), kind)
        for kind in (
            pa.int8(),
            pa.int64(),
            pa.date32(),
            pa.timestamp("ns"),
            pa.timestamp("s", "+05:30"),
            pa.duration("ms"),
        )
    ]
    + [
        pa.array(keyed(None, "b")).dictionary_encode(),
        pa.array(keyed(False, True)),
        pa.array(keyed(b"\0", b"\xff")),
        pa.array(keyed(1, 2), pa.time64("us")),
        pa.array(keyed(None, 2), pa.uint32()),
        pa.array(keyed(decimal.Decimal(1), decimal.Decimal(2))),
    ],
    ids=lambda keys: str(keys.type),
)
def test_arrow_with_offsets_nulls_and_chunks(keys):
    whole = pa.table({"k": keys, "x": X, "y": pa.array(Y, pa.float32())})
    padded = pa.concat_tables([whole.slice(5), whole]).combine_chunks()
    found = pa.table(
        hullkit.hulls(
            pa.concat_tables([padded.slice(1, 2), padded.slice(1, 0), padded.slice(3)]), "k"
        )
    )
    found.validate(full=True)
    assert found["area"].to_pylist() == AREAS
    assert (
        found["k"].to_pylist() == [keys[0].as_py(), keys[3].as_py()]
        if keys.type != pa.timestamp("ns")
        else found["k"].type == keys.type
    )


@pytest.mark.parametrize(
    "how",
    [
        {},
        {"geometry_encoding": "geoarrow"},
        {"geometry_encoding": "geoarrow", "interleaved": False},
    ],
)
@pytest.mark.parametrize(
    "text",
    [
        "POINT (1 2)",
        "MULTIPOINT (0 0, 4 0, 0 3)",
        "LINESTRING (0 0, 9 0, 5 1, 9 9)",
        "MULTIPOLYGON (((0 0, 9 0, 5 1, 9 9, 0 0)), ((20 0, 21 0, 20 1, 20 0)))",
    ],
)
def test_geoarrow_of_every_layout(text, how):
    frame = (
        geopandas.GeoSeries.from_wkt(["POINT (7 7)", text, text], crs=32633)
        .to_frame("geometry")
        .iloc[1:]
    )
    found = hullkit.hulls(
        pa.table(frame.to_arrow(index=False, **how)).slice(1), shape="concave", ratio=0
    ).to_geopandas()
    assert found.crs == frame.crs
    assert found.geometry[0] == hullkit.hulls(frame, shape="concave", ratio=0).geometry[0]


def test_one_door_serves_polars_duckdb_and_pandas():
    columns = {"k": keyed("a", "b"), "easting": X, "northing": Y}
    points = pd.DataFrame(columns)
    for data in (
        points,
        polars.DataFrame(columns),
        polars.LazyFrame(columns),
        duckdb.sql("SELECT * FROM points"),
    ):
        ranges = hullkit.hulls(data, "k")
        assert areas(ranges) == AREAS
    assert duckdb.sql("SELECT sum(area) FROM ranges").fetchall() == [(7,)]
    assert list(geopandas.GeoDataFrame.from_features(ranges).area) == AREAS
    assert re.search(r"a +3 +3 +6 +12 +Polygon", repr(ranges))
    reader = pa.RecordBatchReader.from_stream(ranges)
    del ranges
    gc.collect()
    assert reader.read_all()["k"].to_pylist() == ["a", "b"]


def test_every_batch_is_released_also_after_a_failure():
    def batches():
        yield from (
            pa.table({"x": np.arange(9e4), "y": np.arange(9e4)}).cast(schema).to_batches(1000)
        )
        raise OSError("the disk is gone")

    schema = pa.schema({"x": pa.float32(), "y": pa.float32()})
    gc.collect()
    before = pa.total_allocated_bytes()
    with pytest.raises(hullkit.HullkitError, match="the disk is gone"):
        hullkit.hulls(pa.RecordBatchReader.from_batches(schema, batches()))
    gc.collect()
    assert pa.total_allocated_bytes() == before


def test_parquet_in_and_out():
    import hullkit.dask

    fixes().to_parquet("geo.parquet")
    pq.write_to_dataset(
        pa.table({"k": keyed("a", "b"), "x": X, "y": Y, "tags": [[1]] * 6}),
        "parts",
        partition_cols=["k"],
    )
    for run in (hullkit.run, hullkit.dask.run):
        for source in ("geo.parquet", "parts", "g*.parquet"):
            run("out.parquet", source, group_by="k", overwrite=True)
            found = geopandas.read_parquet("out.parquet")
            assert (list(found["k"]), list(found.area)) == (["a", "b"], AREAS)
            assert found.crs == (None if source == "parts" else "EPSG:32633")
    hullkit.run("out.gpkg", "geo.parquet", group_by="k")
    assert areas(hullkit.hulls("out.gpkg", each=True, select="k")) == AREAS


@pytest.mark.parametrize(
    ("dst", "options"),
    [
        ("geo.parquet", {"overwrite": True}),
        ("old.parquet", {}),
        ("old.parquet", {"append": True}),
        ("old.parquet", {"overwrite": True, "group_by": "none"}),
    ],
)
def test_a_parquet_file_is_never_lost(dst, options):
    fixes().to_parquet("geo.parquet")
    Path("old.parquet").write_text("old")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    with pytest.raises(hullkit.HullkitError):
        hullkit.run(dst, "geo.parquet", **options)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


@pytest.mark.parametrize("dimensions", [2, 3])
def test_indices_are_scipys(dimensions):
    points = np.random.default_rng(1).normal(size=(500, dimensions))
    vertices, indices = hullkit.convex_hull(points, return_indices=True)
    assert sorted(indices) == sorted(scipy.spatial.ConvexHull(points).vertices)
    assert (vertices == points[indices]).all()
    assert (vertices == hullkit.convex_hull(points)).all()


def test_what_is_masked_is_no_vertex():
    points = np.ma.masked_equal([[-999, 5], [0, 0], [4, 0], [0, 3]], -999)
    assert list(hullkit.convex_hull(points, return_indices=True)[1]) == [1, 2, 3]
    with pytest.warns(hullkit.HullkitWarning, match="non-finite"):
        assert areas(hullkit.hulls_by_group(points)) == [6]


@pytest.mark.parametrize(
    "keys",
    [
        polars.Series(keyed("a", "b")),
        polars.DataFrame({"k": keyed(1, 2)}),
        pa.chunked_array([keyed(1, 2)]),
        pa.table({"k": keyed(1, 2), "j": keyed(1, 2)}),
        pd.DataFrame({"k": keyed(1, 2)}),
        keyed(pd.NA, "b"),
        np.ma.masked_equal(keyed(9, 1), 9),
        np.array(keyed(0, 100), "datetime64[us]"),
        pd.Series(np.array(keyed(0, 1), "datetime64[ns]")),
    ],
    ids=lambda keys: type(keys).__name__,
)
@pytest.mark.parametrize("crs", [32633, fixes().crs], ids=["code", "object"])
def test_keys_and_crs_of_other_libraries(keys, crs):
    rows = hullkit.hulls_by_group(np.c_[X, Y], keys, crs=crs)
    assert [dict(row)["area"] for row in rows if "area" in row] == AREAS


def test_messages_name_keywords_and_leave_the_users_text():
    with pytest.raises(hullkit.UsageError, match=r"sphere=True needs .* add a_srs='EPSG:4326'\."):
        hullkit.hulls_by_group(np.c_[X, Y], sphere=True)
    with pytest.raises(hullkit.HullkitError, match="no field 'a -sphere b'"):
        hullkit.hulls(fixes(), "a -sphere b")


def test_the_manuals_example_prints_what_it_says(capsys):
    root = Path(__file__).parents[2]
    Path("sample_data").symlink_to(root / "sample_data")
    text = (root / "docs" / "python.md").read_text()
    exec("\n".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL)), {})
    assert capsys.readouterr().out == "".join(re.findall(r"```text\n(.*?)```", text, re.DOTALL))
