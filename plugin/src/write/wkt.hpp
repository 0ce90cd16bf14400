#pragma once

#include <string>
#include <string_view>

namespace hullkit::ogr::detail {

/// The WKT of a result's WKB, with each number in the fewest digits that read back the same. GDAL's
/// own has 15 digits, and when asked for more, version 3.6 writes 1e-30 as 1e-3.
std::string exact_wkt(std::string_view wkb);

}  // namespace hullkit::ogr::detail
