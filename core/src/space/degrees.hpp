#pragma once

#include <cmath>
#include <hullkit/point.hpp>
#include <numbers>

namespace hullkit::detail {

inline constexpr double radians_per_degree = std::numbers::pi / 180;

/// The cosine (x) and sine (y) of an angle in degrees. Quarter turns are taken off exactly, so
/// opposite angles give exactly opposite results, and multiples of 90 give 0 and 1.
inline Point cos_sin(double degrees) {
  int quarters = 0;
  const double rest = std::remquo(degrees, 90.0, &quarters) * radians_per_degree;
  const double cosine = std::cos(rest);
  const double sine = std::sin(rest);
  switch (static_cast<unsigned>(quarters) % 4) {
    case 0:
      return {cosine, sine};
    case 1:
      return {-sine, cosine};
    case 2:
      return {-cosine, -sine};
    default:
      return {sine, -cosine};
  }
}

/// The unit vector of a longitude and latitude.
inline Point3 unit_vector(Point place) {
  const Point around = cos_sin(place.x);
  const Point up = cos_sin(place.y);
  return {around.x * up.x, around.y * up.x, up.y};
}

}  // namespace hullkit::detail
