#pragma once

// Making and reading layers in tests.

#include <gtest/gtest.h>
#include <ogrsf_frmts.h>

#include <filesystem>
#include <hullkit/point.hpp>
#include <string>
#include <vector>

#include "system/scratch_file.hpp"

namespace hullkit::test {

struct Feature {
  std::string wkt;  ///< Empty for no geometry.
  std::vector<const char*> values;
};

/// A test with a folder of its own.
class WithFiles : public testing::Test {
 protected:
  WithFiles() { GDALAllRegister(); }

  [[nodiscard]] std::string path(const std::string& name) const {
    return folder_.path() + "/" + name;
  }

  /// Writes a layer with no CRS, and returns its path. Each field is "TYPE=name".
  std::string write(const std::string& name, const std::vector<std::string>& fields,
                    const std::vector<Feature>& features, const char* layer_option = nullptr);

 private:
  ogr::detail::TemporaryFolder folder_;
};

GDALDatasetUniquePtr open(const std::string& path);

/// Each row as text that shows every bit of it.
std::vector<std::string> dump(OGRLayer& layer);

std::vector<Point> points_of(const OGRGeometry& geometry);

}  // namespace hullkit::test
