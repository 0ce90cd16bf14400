#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>

#include "polygon.hpp"
#include "tuned/edge_table.hpp"
#include "tuned/sectors.hpp"

namespace hullkit::detail {

/// The vector tests against one hull. A point meets in turn
///   1. a box and an ellipse within the hull, at the speed of memory; or, if those let many
///      through, sectors that fill the hull;
///   2. if many are still left and crowd together, as in a corner, a box round the crowd;
///   3. if many are still left, the edges below and above it.
class Filters {
 public:
  static constexpr std::size_t block_size = 1024;

  /// The hull is not empty and must outlive this.
  explicit Filters(Polygon polygon);

  /// The points of a block that are not surely covered. They last until the next call. The dearer
  /// tests are prepared only once the caller has done enough work to pay for that.
  std::span<const Point> uncovered(std::span<const Point> block, bool may_prepare);

  /// What preparing has cost, in tests of single points.
  [[nodiscard]] std::size_t cost() const { return sectors_ ? Sectors::count : 0; }

 private:
  std::span<const Point> first_test(std::span<const Point> block, bool may_prepare);

  Polygon polygon_;
  InnerShapes shapes_;
  std::optional<Sectors> sectors_;
  std::optional<InnerShapes> crowd_;
  std::optional<EdgeTable> edges_;
  int blocks_to_skip_ = 0;  // So many go without the first test, since it has let most through.
  std::array<Point, block_size> kept_;
};

}  // namespace hullkit::detail
