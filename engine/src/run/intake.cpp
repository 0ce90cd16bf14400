#include "run/intake.hpp"

#include <algorithm>
#include <utility>

namespace hullkit::ogr::detail {

Intake::Intake(Route& route) : route_(route) {
  batch.wants_heights = route.options.three_d;
  batch.wants_strands = keeps_for(route.options) == Keeps::edges;
}

void Intake::take() {
  if (route_.swaps_axes) {
    for (Point& p : batch.points) std::swap(p.x, p.y);
  }
  if (route_.zero_fixes != nullptr) route_.zero_fixes->note(batch, route_.id_prefix);
  if (route_.transformation) reproject();
  if (route_.maker.needs_true_latitudes()) check_latitudes();
  if (!batch.skipped.empty()) report_events(batch, route_.id_prefix, route_.report);
  route_.report.add_features_used(batch.features.size());
  if (route_.options.each) {
    for (std::size_t i = 0; i < batch.features.size(); ++i) {
      const std::int64_t id = batch.features[i].id;
      route_.maker.add_rows({batch.key(i), 1, id, id, batch.cloud_of(i)}, block_);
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
  Batch kept = {.wants_heights = batch.wants_heights,
                .wants_strands = batch.wants_strands,
                .skipped = std::move(batch.skipped)};
  std::size_t point = 0;
  for (std::size_t i = 0; i < batch.features.size(); ++i) {
    bool bad = false;
    for (; point < batch.features[i].points_end; ++point) bad = bad || is_bad(point);
    if (bad) {
      kept.skip(batch.features[i].id, reason);
      continue;
    }
    kept.keys.append(batch.key(i));
    for (const auto [begin, end, kind] : batch.cloud_of(i).strands)
      kept.strands.push_back({kept.points.size() + begin, kept.points.size() + end, kind});
    std::ranges::copy(batch.points_of(i), std::back_inserter(kept.points));
    std::ranges::copy(batch.heights_of(i), std::back_inserter(kept.heights));
    kept.commit(batch.features[i].id);
  }
  batch = std::move(kept);
}

void Intake::reproject() {
  route_.transformation->apply(batch.points, batch.heights);
  drop([&](std::size_t i) { return std::isnan(batch.points[i].x); }, Event::not_reprojected);
}

void Intake::check_latitudes() {
  if (std::ranges::all_of(batch.points, [](Point p) { return std::abs(p.y) <= 90; })) return;
  // Real data overshoots a pole by a rounding error now and then.
  drop([&](std::size_t i) { return std::abs(batch.points[i].y) > 90 + 1e-6; }, Event::out_of_range);
  for (Point& p : batch.points) p.y = std::clamp(p.y, -90.0, 90.0);
}

}  // namespace hullkit::ogr::detail
