#pragma once

namespace hullkit {

/// A point in the plane.
struct Point {
  double x;
  double y;

  friend bool operator==(const Point&, const Point&) = default;
};

/// A point in space.
struct Point3 {
  double x;
  double y;
  double z;

  friend bool operator==(const Point3&, const Point3&) = default;
};

}  // namespace hullkit
