#pragma once

#include <hullkit/point.hpp>
#include <span>
#include <vector>

#include "exact/predicates.hpp"

namespace hullkit::detail {

/// Exact side tests among some points, which stay quick where those are all nearly in one plane.
///
/// A shear changes no such test. So if the plane of the first three points nearly holds the rest,
/// they are sheared until it is level. Their heights over it, which rounding hid in a slope, then
/// have all the digits of a double.
class Levelled {
 public:
  struct Face {
    Plane plane{};
    double slack = 0;  ///< What the errors of the heights add to the plane's own.
  };

  /// `points` must outlive this, and the first three are not in a line.
  explicit Levelled(std::span<const Point3> points);

  [[nodiscard]] std::size_t size() const { return points_.size(); }
  [[nodiscard]] Point3 level(std::size_t i) const {
    return sheared_.empty() ? points_[i] : sheared_[i];
  }
  [[nodiscard]] Face face(std::size_t a, std::size_t b, std::size_t c) const;

  /// +1 if point `p`, which is at `level(p)`, is above the face with these corners; -1 below; or 0.
  template <typename Corners>
  [[nodiscard]] int side(const Face& face, const Corners& corners, std::size_t p, Point3 at) const {
    const auto [value, error] = face.plane.height(at);
    if (std::abs(value) > error + face.slack && std::abs(value) < HUGE_VAL) [[likely]]
      return value > 0 ? 1 : -1;
    return exact_side(points_[corners[0]], points_[corners[1]], points_[corners[2]], points_[p]);
  }

 private:
  std::span<const Point3> points_;
  std::vector<Point3> sheared_;
  double height_error_ = 0;
};

}  // namespace hullkit::detail
