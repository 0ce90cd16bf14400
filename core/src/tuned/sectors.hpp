#pragma once

#include <array>
#include <cstddef>
#include <hullkit/detail/storage.hpp>
#include <span>

namespace hullkit::detail {

/// Thin triangles that fan out from the middle of a hull to its very edges. They fill a hull of any
/// shape, and a point is tested against just one.
///
/// They lie in the frame of the hull's ellipse, where the thinnest hull is about as wide as it is
/// long. A sector is a stretch of the diamond |u| + |v| = 1, so finding one takes no trigonometry.
struct Sectors {
  static constexpr std::size_t count = 1024;

  /// `shapes` are those of the hull with these vertices, and have an ellipse. O(h + count).
  Sectors(std::span<const Point> vertices, const InnerShapes& shapes);

  /// The hull covers a point (u, v) of sector i if |u| + |v| < `reach`, and its dot product with
  /// `normals[i]` is under `limit`.
  static constexpr double reach = 16;
  std::array<Point, count> normals;
  double limit;
};

}  // namespace hullkit::detail
