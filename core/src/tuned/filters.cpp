#include "tuned/filters.hpp"

#include <algorithm>
#include <vector>

#include "finite.hpp"
#include "tuned/inner_shapes.hpp"
#include "tuned/vector_kernels.hpp"

namespace hullkit::detail {
namespace {

/// A box that the hull covers and that holds most of these points, if one is easily found.
std::optional<InnerShapes> box_round_crowd(std::span<const Point> points, Polygon polygon) {
  std::vector<double> xs;
  std::vector<double> ys;
  for (const Point p : points.first(std::min<std::size_t>(points.size(), 128))) {
    if (!finite(p)) return std::nullopt;
    xs.push_back(p.x);
    ys.push_back(p.y);
  }
  std::ranges::sort(xs);
  std::ranges::sort(ys);
  for (std::size_t spared = 0; spared <= xs.size() / 8; spared = 2 * spared + 1) {
    InnerShapes box;
    box.low = {xs[spared], ys[spared]};
    box.high = {xs[xs.size() - 1 - spared], ys[ys.size() - 1 - spared]};
    const std::array<Point, 4> corners = {
        {box.low, box.high, {box.low.x, box.high.y}, {box.high.x, box.low.y}}};
    const auto is_covered = [&](Point p) { return locate(polygon, p) != Location::outside; };
    if (!std::ranges::all_of(corners, is_covered)) continue;
    const auto held = std::ranges::count_if(points, [&](Point p) { return surely_covers(box, p); });
    if (2 * held > std::ssize(points)) return box;
  }
  return std::nullopt;
}

}  // namespace

Filters::Filters(Polygon polygon) : polygon_(polygon), shapes_(inner_shapes(polygon.vertices)) {}

std::span<const Point> Filters::first_test(std::span<const Point> block, bool may_prepare) {
  if (!sectors_) {
    const std::size_t count = copy_uncovered(shapes_, block, kept_.data());
    if (count <= block_size / 16 || !may_prepare || shapes_.radius_squared <= 0)
      return {kept_.data(), count};
    sectors_.emplace(polygon_.vertices, shapes_);
  }
  return {kept_.data(), copy_uncovered(shapes_, *sectors_, block, kept_.data())};
}

std::span<const Point> Filters::uncovered(std::span<const Point> block, bool may_prepare) {
  std::span<const Point> left = block;
  if (blocks_to_skip_ > 0) {
    --blocks_to_skip_;
  } else {
    left = first_test(block, may_prepare);
    if (left.size() <= block_size / 32) return left;
    if (!edges_) {
      if (!may_prepare || polygon_.size() < 2) return left;
      edges_.emplace(polygon_);
      crowd_ = box_round_crowd(left, polygon_);
    }
    if (left.size() > block_size / 2) blocks_to_skip_ = 15;
  }
  if (crowd_) left = {kept_.data(), copy_uncovered(*crowd_, left, kept_.data())};
  return {kept_.data(), copy_uncovered(*edges_, left, kept_.data())};
}

}  // namespace hullkit::detail
