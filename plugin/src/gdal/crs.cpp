#include "gdal/crs.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "gdal/error_trap.hpp"
#include "gdal/handles.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

/// Layers keep a counted reference to their CRS, so it is released rather than deleted.
Crs own(OGRSpatialReference* crs) {
  return {crs, [](OGRSpatialReference* owned) { owned->Release(); }};
}

}  // namespace

Crs parse_crs(const std::string& text, const std::string& origin) {
  if (same_ignoring_case(text, "NONE") || same_ignoring_case(text, "NULL")) return nullptr;
  const ErrorTrap trap(nullptr);
  Crs crs = own(new OGRSpatialReference);
  const std::array<const char*, 2> how = {"ALLOW_NETWORK_ACCESS=NO", nullptr};
  if (crs->SetFromUserInput(text.c_str(), how.data()) != OGRERR_NONE) {
    throw UsageError(cat(origin, ": ", in_quotes(text),
                         " is not a CRS. Give a code such as EPSG:4326, WKT or a PROJ string."));
  }
  crs->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return crs;
}

Crs crs_of(const OGRSpatialReference* declared) {
  if (declared == nullptr || declared->IsEmpty()) return nullptr;
  const char* const name = declared->GetName();
  std::string plain = ascii_lower(name != nullptr ? name : "");
  std::ranges::replace(plain, '_', ' ');  // As it comes back from a .prj file.
  if (plain.ends_with("undefined geographic srs") || plain.ends_with("undefined cartesian srs"))
    return nullptr;
  return own(declared->Clone());
}

Crs source_crs(const Options& options, Crs declared) {
  if (!options.s_srs.empty()) return parse_crs(options.s_srs, "-s_srs");
  if (!options.a_srs.empty()) return parse_crs(options.a_srs, "-a_srs");
  return declared;
}

bool same_crs(const Crs& a, const Crs& b) {
  if (!a || !b) return a == b;
  const std::array<const char*, 3> how = {"CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS",
                                          "IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES", nullptr};
  return a->IsSame(b.get(), how.data()) != 0;
}

std::string name_of(const Crs& crs) {
  if (!crs) return "no known CRS";
  return crs->GetName() != nullptr ? crs->GetName() : "an unnamed CRS";
}

std::string wkt_of(const Crs& crs) {
  if (!crs) return "NONE";
  char* text = nullptr;
  const std::array<const char*, 2> how = {"FORMAT=WKT2_2019", nullptr};
  crs->exportToWkt(&text, how.data());
  return CplPointer<char>(text).get();
}

bool in_degrees(const Crs& crs) {
  return crs && crs->IsGeographic() != 0 &&
         std::abs(crs->GetAngularUnits() * 180 / std::numbers::pi - 1) < 1e-9;
}

}  // namespace hullkit::ogr::detail
