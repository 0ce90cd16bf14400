#include "run/intake.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "gdal/error_trap.hpp"

namespace hullkit::ogr::detail {

Intake::Intake(Route& route) : route_(route) {
  batch.wants_heights = route.options.three_d;
  const std::scoped_lock lock(route.mutex);
  if (route.transformation) transformation_.reset(route.transformation->Clone());
}

void Intake::take() {
  if (transformation_) reproject();
  if (route_.maker.needs_true_latitudes()) check_latitudes();
  if (!batch.skipped.empty()) report_skipped();
  route_.report.add_features_used(batch.features.size());
  if (route_.options.each) {
    for (std::size_t i = 0; i < batch.features.size(); ++i) {
      const std::int64_t id = batch.features[i].id;
      route_.maker.add_rows({batch.key(i), 1, id, id, batch.points_of(i), batch.heights_of(i)},
                            block_);
    }
  } else {
    route_.groups.add(batch);
  }
  batch.clear();
  route_.monitor.check();
}

void Intake::end_part(std::size_t part, double done) {
  take();
  if (route_.options.each) route_.rows.put(part, std::exchange(block_, {}));
  route_.monitor.advance(done);
}

template <typename IsBad>
void Intake::drop(IsBad is_bad, Event reason) {
  Batch kept = {.wants_heights = batch.wants_heights, .skipped = std::move(batch.skipped)};
  std::size_t point = 0;
  for (std::size_t i = 0; i < batch.features.size(); ++i) {
    bool bad = false;
    for (; point < batch.features[i].points_end; ++point) bad = bad || is_bad(point);
    if (bad) {
      kept.skip(batch.features[i].id, reason);
      continue;
    }
    kept.keys.append(batch.key(i));
    std::ranges::copy(batch.points_of(i), std::back_inserter(kept.points));
    std::ranges::copy(batch.heights_of(i), std::back_inserter(kept.heights));
    kept.commit(batch.features[i].id);
  }
  batch = std::move(kept);
}

void Intake::reproject() {
  const std::size_t count = batch.points.size();
  std::vector<double> x(count);
  std::vector<double> y(count);
  std::vector<int> succeeded(count);
  std::ranges::transform(batch.points, x.begin(), &Point::x);
  std::ranges::transform(batch.points, y.begin(), &Point::y);
  const ErrorTrap trap(nullptr);  // Failures are counted instead.
  transformation_->Transform(static_cast<int>(count), x.data(), y.data(),
                             batch.wants_heights ? batch.heights.data() : nullptr, nullptr,
                             succeeded.data());
  for (std::size_t i = 0; i < count; ++i) batch.points[i] = {x[i], y[i]};
  drop([&](std::size_t i) { return succeeded[i] == 0; }, Event::not_reprojected);
}

void Intake::check_latitudes() {
  if (std::ranges::all_of(batch.points, [](Point p) { return std::abs(p.y) <= 90; })) return;
  // Real data overshoots a pole by a rounding error now and then.
  drop([&](std::size_t i) { return std::abs(batch.points[i].y) > 90 + 1e-6; }, Event::out_of_range);
  for (Point& p : batch.points) p.y = std::clamp(p.y, -90.0, 90.0);
}

void Intake::report_skipped() {
  std::array<Cases, skip_count> cases;
  for (const auto [id, reason] : batch.skipped) {
    Cases& these = cases.at(static_cast<std::size_t>(reason));
    if (these.count++ < Cases::most_named)
      these.first.emplace_back(id, route_.id_prefix + std::to_string(id));
  }
  for (std::size_t i = 0; i < skip_count; ++i) {
    if (cases[i].count > 0) route_.report.add(static_cast<Event>(i), cases[i]);
  }
}

}  // namespace hullkit::ogr::detail
