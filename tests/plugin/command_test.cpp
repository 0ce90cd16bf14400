#include <gmock/gmock.h>

#include <cstdlib>
#include <map>

#include "plugin/layers.hpp"
#include "support/checker.hpp"
#include "support/peers.hpp"
#include "support/point_sets.hpp"
#include "text/words.hpp"

namespace hullkit::test {
namespace {

/// Drives the real binary, and holds each hull to GEOS and to the rational checker.
class Command : public WithFiles {
 protected:
  void check(const std::string& source, const std::string& key, const std::string& result) {
    const std::string line = ogr::detail::cat("'" OGRHULL "' -q -overwrite '", path(result), "' '",
                                              source, "' -group_by ", key, " 2>/dev/null");
    ASSERT_EQ(std::system(line.c_str()), 0);  // NOLINT(cert-env33-c)

    std::map<std::string, std::pair<int, Points>> groups;
    const GDALDatasetUniquePtr input = open(source);
    for (const OGRFeatureUniquePtr& feature : *input->GetLayer(0)) {
      auto& [count, points] = groups[feature->GetFieldAsString(key.c_str())];
      ++count;
      std::ranges::copy(points_of(*feature->GetGeometryRef()), std::back_inserter(points));
    }

    const GDALDatasetUniquePtr output = open(path(result));
    OGRLayer& layer =
        *output->GetLayerByName(result.ends_with(".shp") ? "out" : input->GetLayer(0)->GetName());
    ASSERT_EQ(layer.GetFeatureCount(), std::ssize(groups));
    for (const auto& [name, group] : groups) {
      const OGRFeatureUniquePtr row(layer.GetNextFeature());
      const Points expected = geos_hull(group.second);
      ASSERT_EQ(row->GetFieldAsString(0), name);
      ASSERT_EQ(row->GetFieldAsInteger("n_features"), group.first);
      ASSERT_EQ(row->GetFieldAsInteger("n_vertices"), std::ssize(expected));
      if (result.ends_with(".shp") && expected.size() < 3) {
        ASSERT_EQ(row->GetGeometryRef(), nullptr);
        continue;
      }
      Points ring = points_of(*row->GetGeometryRef());
      if (result.ends_with(".shp")) std::ranges::reverse(ring);
      if (ring.size() > 2) ring.pop_back();
      ASSERT_EQ(ring, expected) << name;
      ASSERT_TRUE(is_hull_of(ring, group.second)) << name;
    }
  }
};

TEST_F(Command, AgreesWithGeosOnRandomLayersBetweenShapefileAndGeoPackage) {
  const std::vector<std::string> names = {"clusters", "disk", "grid", "repeats", "utm"};
  std::vector<Feature> features;
  for (const std::string& name : names) {
    for (const Point p : point_set(name, 2000)) {
      features.push_back({CPLSPrintf("POINT (%.17g %.17g)", p.x, p.y), {name.c_str()}});
    }
  }
  std::ranges::shuffle(features, Random(1).engine());
  for (const char* source : {"in.shp", "in.gpkg"}) {
    write(source, {"String=k"}, features);
    for (const char* result : {"out.shp", "out.gpkg"}) check(path(source), "k", result);
  }
}

TEST_F(Command, AgreesWithGeosOnTheSampleData) {
  for (const char* result : {"out.shp", "out.gpkg"}) {
    check(SAMPLE_DATA "/provinces.shp", "country", result);
    check(SAMPLE_DATA "/countries.gpkg", "continent", result);
  }
}

}  // namespace
}  // namespace hullkit::test
