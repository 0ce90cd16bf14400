#pragma once

#include "input/filter.hpp"

namespace hullkit::ogr::detail {

/// Those of OGR's own SQL, as the GDAL in use has it.
SqlRules ogr_sql_rules();

}  // namespace hullkit::ogr::detail
