#pragma once

#include <cmath>
#include <cstddef>
#include <hullkit/point.hpp>
#include <span>
#include <stdexcept>
#include <string>

namespace hullkit::detail {

inline bool finite(Point p) {
  return std::isfinite(p.x) && std::isfinite(p.y);
}

inline bool finite(Point3 p) {
  return std::isfinite(p.x) && std::isfinite(p.y) && std::isfinite(p.z);
}

[[noreturn]] inline void throw_not_finite(std::size_t index) {
  throw std::invalid_argument("the point at index " + std::to_string(index) +
                              " has a NaN or infinite coordinate");
}

template <typename P>
void require_finite(std::span<const P> points) {
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (!finite(points[i])) throw_not_finite(i);
  }
}

template <typename... P>
void require_each_finite(P... points) {
  if (!(finite(points) && ...)) throw std::invalid_argument("a coordinate is NaN or infinite");
}

/// `p` with -0 made 0.
inline Point unsigned_zeros(Point p) {
  return {p.x + 0.0, p.y + 0.0};
}

inline Point3 unsigned_zeros(Point3 p) {
  return {p.x + 0.0, p.y + 0.0, p.z + 0.0};
}

}  // namespace hullkit::detail
