#include <gmock/gmock.h>

#include <hullkit/ogr.hpp>

#include "plugin/layers.hpp"
#include "support/point_sets.hpp"

namespace hullkit::test {
namespace {

/// The direct readers are held to OGR's result.
class DirectReaders : public WithFiles {
 protected:
  static void expect_as_ogr(const std::string& source) {
    for (ogr::Options options : std::vector<ogr::Options>{
             {}, {.each = true}, {.group_by = {"text", "whole", "real"}}, {.percent = {60}}}) {
      options.threads = 3;
      const ogr::Result direct = ogr::compute(source, options);
      const CPLConfigOptionSetter off("HULLKIT_DIRECT_IO", "NO", false);
      const ogr::Result general = ogr::compute(source, options);
      EXPECT_EQ(dump(*direct.dataset->GetLayer(0)), dump(*general.dataset->GetLayer(0))) << source;
      EXPECT_EQ(direct.summary.text, general.summary.text);
      EXPECT_GT(direct.summary.rows_written, 0U);
    }
  }

  /// Seeded features whose geometries are `forms`, with a number for each #.
  std::string write_random(const std::string& name, const std::vector<std::string>& forms,
                           int count, const char* option = nullptr) {
    Random random(1);
    const auto any = [&](const auto& items) { return items[random.engine()() % items.size()]; };
    const std::vector<const char*> texts = {"a", "A", " a", "", nullptr, "Zürich", "007", "*"};
    const std::vector<const char*> wholes = {"0", "-5", "9007199254740993", nullptr};
    const std::vector<const char*> reals = {"0", "-0.0", "0.1", "-1e5", nullptr};
    std::vector<Feature> features;
    for (int i = 0; i < count; ++i) {
      std::string wkt;
      for (const char c : any(forms))
        wkt += c == '#' ? std::to_string(random.uniform(-9, 9)) : std::string(1, c);
      features.push_back({wkt, {any(texts), any(wholes), any(reals)}});
    }
    return write(name, {"String=text", "Integer64=whole", "Real=real"}, features, option);
  }

  static void change(const std::string& source, const std::vector<std::string>& statements) {
    const GDALDatasetUniquePtr dataset(
        GDALDataset::Open(source.c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE));
    for (const std::string& statement : statements)
      dataset->ExecuteSQL(statement.c_str(), nullptr, nullptr);
  }
};

TEST_F(DirectReaders, ReadAGeoPackageOfEveryGeometry) {
  const std::string source = write_random(
      "t.gpkg",
      {"POINT (# #)", "POINT ZM (# # # #)", "POINT EMPTY", "", "LINESTRING M (# # #, # # #)",
       "MULTIPOLYGON EMPTY", "POLYGON ((0 0, # #, # #, 0 0), (1 1, # #, # #, 1 1))",
       "MULTIPOINT Z ((# # #), (# # #))",
       "GEOMETRYCOLLECTION (POINT (# #), MULTILINESTRING ((# #, # #)))",
       "TRIANGLE ((0 0, # #, # #, 0 0))"},
      600);
  expect_as_ogr(source);
  change(source, {"UPDATE t SET whole = 'text', real = 'text', text = x'41' WHERE fid % 7 = 0",
                  "UPDATE t SET whole = 1.5, text = 'a' || char(0) || 'b' WHERE fid % 11 = 0",
                  "UPDATE t SET fid = -9000000000000000000 WHERE fid = 1",
                  "UPDATE t SET fid = 9000000000000000000 WHERE fid = 2"});
  expect_as_ogr(source);
}

TEST_F(DirectReaders, ReadShapefilesOfEveryType) {
  int number = 0;
  for (const char* form : {"POINT (# #)", "POINT ZM (# # # #)", "MULTIPOINT M ((# # #), (# # #))",
                           "MULTILINESTRING Z ((# # #, # # #), (# # #, # # #))",
                           "MULTIPOLYGON (((0 0, # #, # #, 0 0)), ((1 1, # #, # #, 1 1)))"}) {
    const char* const encoding = number % 2 == 0 ? "ENCODING=UTF-8" : "ENCODING=CP1252";
    expect_as_ogr(
        write_random(std::to_string(number++) + ".shp", {form, form, form, ""}, 200, encoding));
  }
}

TEST_F(DirectReaders, ReadFlatGeobufOfEveryGeometry) {
  const std::vector<std::string> forms = {
      "POINT (# #)",
      "MULTIPOINT ((# #), (# #))",
      "LINESTRING (# #, # #)",
      "MULTILINESTRING ((# #, # #), (# #, # #, # #))",
      "POLYGON ((0 0, # #, # #, 0 0), (1 1, # #, # #, 1 1))",
      "MULTIPOLYGON (((0 0, # #, # #, 0 0)), ((1 1, # #, # #, 1 1)))",
      "GEOMETRYCOLLECTION (POINT (# #), LINESTRING (# #, # #))",
      "CIRCULARSTRING (# #, # #, # #)"};
  expect_as_ogr(write_random("t.fgb", forms, 300));
}

TEST_F(DirectReaders, PassOverDeletedRecordsAndFollowMovedOnes) {
  const std::string source = write_random("t.shp", {"LINESTRING (# #, # #)"}, 50);
  {
    const std::array<const char*, 2> options = {"AUTO_REPACK=NO", nullptr};
    const GDALDatasetUniquePtr dataset(GDALDataset::Open(
        source.c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE, nullptr, options.data()));
    OGRLayer& layer = *dataset->GetLayer(0);
    ASSERT_EQ(layer.DeleteFeature(3), OGRERR_NONE);
    const OGRFeatureUniquePtr longer(layer.GetFeature(5));
    longer->GetGeometryRef()->toLineString()->addPoint(100, 100);
    ASSERT_EQ(layer.SetFeature(longer.get()), OGRERR_NONE);
  }
  expect_as_ogr(source);
  EXPECT_EQ(ogr::compute(source).summary.features_read, 49U);
}

TEST_F(DirectReaders, FollowLongRowsAddedColumnsAndOtherPageSizes) {
  std::vector<std::string> forms = {"LINESTRING (# #)"};
  while (forms.size() < 300) forms.push_back("LINESTRING (# #, " + forms.back().substr(12));
  const std::string source = write_random("t.gpkg", forms, 80);
  change(source, {"ALTER TABLE t ADD COLUMN added INTEGER DEFAULT 7",
                  "UPDATE t SET added = 1 - fid * fid * fid WHERE fid % 2 = 0",
                  "DELETE FROM t WHERE fid % 5 = 0"});
  for (const char* size : {"PRAGMA page_size = 512", "PRAGMA page_size = 65536"}) {
    expect_as_ogr(source);
    change(source, {size, "VACUUM"});
  }
  expect_as_ogr(source);
}

TEST_F(DirectReaders, SeeWhatIsStillInAWriteAheadLog) {
  const std::string source = write_random("t.gpkg", {"POINT (# #)"}, 50);
  const GDALDatasetUniquePtr writer(
      GDALDataset::Open(source.c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE));
  writer->ReleaseResultSet(writer->ExecuteSQL("PRAGMA journal_mode = WAL", nullptr, nullptr));
  writer->ExecuteSQL("DELETE FROM t WHERE fid > 20", nullptr, nullptr);
  ASSERT_GT(std::filesystem::file_size(source + "-wal"), 0U);
  EXPECT_EQ(ogr::compute(source).summary.features_read, 20U);
}

TEST_F(DirectReaders, KeepTheOrderOfManyParts) {
  for (const char* name : {"t.gpkg", "t.shp"})
    expect_as_ogr(write_random(name, {"POINT (# #)"}, 17'000, "SPATIAL_INDEX=NO"));
  expect_as_ogr(write_random("t.fgb", {"POINT (# #)"}, 9000));
}

}  // namespace
}  // namespace hullkit::test
