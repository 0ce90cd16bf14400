#pragma once

#include <string>

#include "data/report.hpp"

namespace hullkit::ogr::detail {

struct Sheet {
  std::string name;  ///< As messages call it.
  std::string layer;
  std::string text;  ///< Comma-separated, with a record for each of its rows.
};

/// The sheet called `layer`, or the only one that is not empty, as GDAL reads it.
Sheet read_sheet(const std::string& path, const std::string& name, const std::string& layer,
                 Report& report);

}  // namespace hullkit::ogr::detail
