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

void Filters::set_hull(Polygon polygon) {
  polygon_ = polygon;
  shapes_ = inner_shapes(polygon.vertices);
  crowd_.reset();
  sectors_.reset();
  strips_.reset();
  edges_.reset();
  cost_ = 0;
  for (Test& test : tests_) test.missed = 0;
}

Filters::Points Filters::by_shapes(Points points) {
  return {kept_.data(), copy_uncovered(shapes_, points, kept_.data())};
}

Filters::Points Filters::by_crowd(Points points) {
  if (!crowd_) crowd_ = box_round_crowd(points, polygon_).value_or(InnerShapes());
  return {kept_.data(), copy_uncovered(*crowd_, points, kept_.data())};
}

Filters::Points Filters::by_sectors(Points points) {
  if (shapes_.radius_squared <= 0) return points;
  if (!sectors_) sectors_.emplace(polygon_.vertices, shapes_);
  return {kept_.data(), copy_uncovered(shapes_, *sectors_, points, kept_.data())};
}

Filters::Points Filters::by_strips(Points points) {
  if (!strips_ && !Strips::suit(polygon_)) return points;
  if (!strips_) strips_.emplace(polygon_);
  return {kept_.data(), copy_uncovered(*strips_, points, kept_.data())};
}

Filters::Points Filters::by_repeats(Points points) {
  if (!recent_) recent_.emplace(polygon_[0]);
  return {kept_.data(), recent_->copy_new(points, kept_.data())};
}

Filters::Points Filters::by_edges(Points points) {
  if (polygon_.size() < 2) return points;
  if (!edges_) edges_.emplace(polygon_);
  return {kept_.data(), copy_uncovered(*edges_, points, kept_.data())};
}

/// Counts `points` towards the price of the test, and says whether that is paid.
bool Filters::has_paid(Test& test, std::size_t points) {
  const std::size_t price = test.price == 0 ? 0 : test.price + polygon_.size();
  if (test.missed >= price) return true;
  test.missed += points;
  if (test.missed < price) return false;
  cost_ += price;
  return true;
}

Filters::Points Filters::uncovered(Points block) {
  Points left = block;
  for (Test& test : tests_) {
    if (left.empty()) break;
    if (test.blocks_to_rest > 0) {
      --test.blocks_to_rest;
      continue;
    }
    if (!has_paid(test, left.size())) continue;
    const auto given = static_cast<double>(left.size());
    left = (this->*test.run)(left);
    const bool is_idle = static_cast<double>(left.size()) > test.most_passed * given;
    test.blocks_to_rest = test.last_rest = is_idle ? std::min(4 * test.last_rest + 1, 63) : 0;
  }
  return left;
}

}  // namespace hullkit::detail
