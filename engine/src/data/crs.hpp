#pragma once

// What the engine knows of a coordinate reference system. A `Host` finds it out.

#include <cstdint>
#include <hullkit/options.hpp>
#include <memory>
#include <string>

namespace hullkit::ogr::detail {

struct CrsFacts {
  enum class Kind : std::uint8_t { other, projected, geographic, geocentric };

  std::string name;
  std::string definition;  ///< Text from which the host makes it again.
  Kind kind = Kind::other;
  double semi_major = 0;  ///< Of its ellipsoid, in metres.
  double flattening = 0;
  std::string unit = "metre";         ///< Of measures in it.
  double metres_per_unit = 1;         ///< Of x and y, unless it is geographic.
  double degrees_per_unit = 1;        ///< Of x and y, if it is geographic.
  double metres_per_height_unit = 1;  ///< Of z.
  bool axes_swapped = false;          ///< Whether the source has latitude or northing as its x.
  std::shared_ptr<void> handle{};     ///< The host's own form of it, if it has made one.
};

/// Null if the CRS is unknown.
using Crs = std::shared_ptr<const CrsFacts>;

/// EPSG:4326, which is known without a host's help.
inline Crs wgs84() {
  return std::make_shared<CrsFacts>("WGS 84", "EPSG:4326", CrsFacts::Kind::geographic, 6378137.0,
                                    1 / 298.257223563);
}

inline std::string name_of(const Crs& crs) {
  return crs ? crs->name : "no known CRS";
}

inline std::string definition_of(const Crs& crs) {
  return crs ? crs->definition : "NONE";
}

inline bool is_geographic(const Crs& crs) {
  return crs && crs->kind == CrsFacts::Kind::geographic;
}

/// Whether x and y are longitude and latitude in degrees.
inline bool in_degrees(const Crs& crs) {
  return is_geographic(crs) && crs->degrees_per_unit == 1;
}

}  // namespace hullkit::ogr::detail
