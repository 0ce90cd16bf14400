#pragma once

#include <cstddef>
#include <hullkit/convex_hull.hpp>
#include <hullkit/point.hpp>
#include <span>
#include <vector>

namespace hullkit {

/// A convex hull in space.
///
/// A solid has four or more faces. Coplanar points give one face, collinear points two vertices
/// and no face, and one point, however often repeated, one vertex.
struct Hull3 {
  /// The strict vertices (none inside an edge or a face), sorted by x, then y, then z.
  std::vector<Point3> vertices;

  /// Convex polygons, no two in one plane, as indices into `vertices`. Each runs counter-clockwise
  /// as seen from outside, from its smallest index, and they are sorted. A lone face is seen from
  /// +z, or if it is upright from +x, or failing that from +y.
  std::vector<std::vector<std::size_t>> faces;

  friend bool operator==(const Hull3&, const Hull3&) = default;
};

/// The exact hull of `points`, whatever their order, in expected O(n log n).
///
/// Throws `std::invalid_argument`, with the index, for a NaN or infinite coordinate. Thread safe.
Hull3 convex_hull_3d(std::span<const Point3> points);

/// The same by `options.algorithm`, on one thread. All of `algorithms_in_space` give the identical
/// hull, with the bounds that they have in the plane; any other throws `std::invalid_argument`.
Hull3 convex_hull_3d(std::span<const Point3> points, const HullOptions& options);

std::span<const Algorithm> algorithms_in_space();

/// The volume; 0 unless the hull is a solid.
double volume(const Hull3& hull);

/// The summed area of the faces.
double surface_area(const Hull3& hull);

/// The hull of a stream of points in space, in memory proportional to the hull.
/// The contract is that of `HullBuilder`.
class Hull3Builder {
 public:
  void add(Point3 point);
  void merge(const Hull3Builder& other);
  [[nodiscard]] Hull3 hull() const;

 private:
  void compact();

  std::vector<Point3> points_;  // A hull's vertices, then the points waiting to join them.
  std::size_t vertex_count_ = 0;
  Point3 centre_ = {0, 0, 0};  // Of a ball within that hull.
  double radius_squared_ = -1;
};

}  // namespace hullkit
