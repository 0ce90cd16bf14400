#include "tuned/filters.hpp"

#include <algorithm>

#include "tuned/filter_kernels.hpp"
#include "tuned/inner_shapes.hpp"

namespace hullkit::detail {

Filters::Filters(Points sample) {
  const std::size_t step = sample.size() / 1024 + 1;
  for (std::size_t i = 0; i < sample.size(); i += step) sample_.push_back(sample[i]);
}

void Filters::set_hull(Polygon polygon) {
  polygon_ = polygon;
  shapes_ = inner_shapes(polygon.vertices);
  few_edges_.reset();
  many_edges_.reset();
  sectors_.reset();
  strips_.reset();
  edges_.reset();
  cost_ = 0;
  for (Test& test : tests_) test.missed = 0;
}

Filters::Points Filters::by_shapes(Points points) {
  return {kept_.data(), copy_uncovered(shapes_, points, kept_.data())};
}

Filters::Points Filters::by_polygon(Points points, std::optional<InnerPolygon>& inner,
                                    std::size_t most_edges) {
  if (polygon_[0].x == polygon_[polygon_.largest].x) return points;
  if (!inner) inner.emplace(polygon_, sample_, most_edges);
  return {kept_.data(), copy_uncovered(*inner, points, kept_.data())};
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
  const std::size_t price = test.price == 0 ? 0 : test.price + 8 * polygon_.size();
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
