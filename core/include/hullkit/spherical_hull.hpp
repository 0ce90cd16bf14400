#pragma once

// Hulls on the globe. A `Point` here is a longitude (x) and a latitude (y) in degrees, and edges
// are great circles.

#include <cstddef>
#include <hullkit/point.hpp>
#include <span>
#include <vector>

namespace hullkit {

/// The hull of a stream of points on the sphere, in memory proportional to the hull.
///
/// Each point is rounded once to a direction in space, in a way that keeps the points of a meridian
/// or of the equator exactly in line. From there on every decision is exact, so the result does not
/// depend on the order of points or merges.
///
/// Any finite longitude is allowed. A latitude beyond 90 degrees, or a coordinate that is not
/// finite, throws `std::invalid_argument`. Threads may share a builder only for its const members.
class SphericalHullBuilder {
 public:
  struct Result {
    /// False if no open hemisphere holds all the points. Then they have no hull, and `vertices` are
    /// some of them that show it.
    bool exists = true;

    /// The strict vertices, counter-clockwise as seen from above, from the smallest. Longitudes are
    /// brought into (-180, 180], and a pole has longitude 0.
    std::vector<Point> vertices;
  };

  void add(Point point);
  void merge(const SphericalHullBuilder& other);
  [[nodiscard]] Result hull() const;

 private:
  struct Place {
    Point point;
    Point3 direction;
  };

  [[nodiscard]] bool covers(Point3 direction) const;
  void compact();
  void keep_by_scanning();
  void keep_cone();

  std::vector<Place> places_;  // A hull's vertices, then the places waiting to join them.
  std::size_t vertex_count_ = 0;
  bool exists_ = true;
};

/// A spherical hull as it is drawn on a map whose axes are longitude and latitude.
///
/// Edges get as many points as are needed for straight lines between them to stay within
/// `tolerance` degrees of arc of the great circle. The result is cut at 180 degrees, so it has one
/// or two parts: closed counter-clockwise rings for a polygon, lines for two vertices, or a single
/// point. A ring that holds or touches a pole runs along the map's edge there.
///
/// `vertices` are those of a hull that exists. Throws `std::invalid_argument` unless `tolerance`
/// is at least 1e-12.
std::vector<std::vector<Point>> draw_spherical_hull(std::span<const Point> vertices,
                                                    double tolerance);

}  // namespace hullkit
