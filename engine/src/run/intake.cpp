#include "run/intake.hpp"

#include <algorithm>
#include <utility>

#include "ground/edge_points.hpp"

namespace hullkit::ogr::detail {

Intake::Intake(Route& route) : route_(route) {
  const Options& options = route.options;
  const Keeps keeps = route.maker.keeps();
  // The hull of an edge is that of its ends, unless a projection bends it.
  cuts_edges_ = options.segmentize > 0 && (route.transformation || keeps == Keeps::edges);
  batch.needs_heights = options.three_d;
  batch.wants_heights = options.three_d || route.transformation;
  batch.wants_strands = keeps == Keeps::edges || keeps == Keeps::spherical_hull || cuts_edges_;
}

void Intake::take() {
  if (route_.swaps_axes) {
    for (Point& p : batch.points) std::swap(p.x, p.y);
  }
  route_.keys.rewrite(batch);
  if (route_.zero_fixes != nullptr) route_.zero_fixes->note(batch, route_.origin, route_.id_prefix);
  if (cuts_edges_ && !batch.strands.empty())
    rebuild([&](const CloudView& feature, Batch& out) {
      out.append(with_short_edges(feature, route_.options.segmentize).view());
    });
  if (route_.transformation) {
    route_.transformation->apply(batch.points, batch.heights);
    drop_failures();
  }
  if (route_.maker.needs_true_latitudes()) check_latitudes();
  if (const Ground* const ground = route_.maker.ground_for_places()) make_places(*ground);
  if (!batch.skipped.empty()) report_events(batch, route_.id_prefix, route_.report);
  route_.report.add_features_used(batch.features.size());
  if (route_.options.each) {
    for (std::size_t i = 0; i < batch.features.size(); ++i) {
      const std::int64_t id = batch.features[i].id;
      route_.maker.add_rows({batch.key(i), 1, id, id, batch.cloud_of(i)}, block_);
    }
  } else {
    route_.groups.add(batch, route_.maker.keeping());
  }
  batch.clear();
  route_.monitor.check();
}

void Intake::end_part(std::size_t part, double done) {
  take();
  if (route_.options.each) route_.rows.put(part, std::exchange(block_, {}));
  if (route_.shows_progress) route_.monitor.advance(done);
}

template <typename Change>
void Intake::rebuild(Change change, Event reason) {
  Batch out = {.wants_heights = batch.wants_heights,
               .needs_heights = batch.needs_heights,
               .wants_strands = batch.wants_strands,
               .skipped = std::move(batch.skipped)};
  for (std::size_t i = 0; i < batch.features.size(); ++i) {
    const std::size_t start = out.points.size();
    out.keys.append(batch.key(i));
    change(batch.cloud_of(i), out);
    if (out.points.size() > start && !has_failure(std::span(out.points).subspan(start))) {
      out.commit(batch.features[i].id);
    } else {
      out.skip(batch.features[i].id, reason);
    }
  }
  batch = std::move(out);
}

bool Intake::has_failure(std::span<const Point> points) {
  return std::ranges::any_of(points, [](Point p) { return std::isnan(p.x); });
}

void Intake::drop_failures() {
  if (has_failure(batch.points))
    rebuild([](const CloudView& feature, Batch& out) { out.append(feature); });
}

void Intake::check_latitudes() {
  const double pole = route_.maker.latitude_of_pole();
  if (std::ranges::all_of(batch.points, [&](Point p) { return std::abs(p.y) <= pole; })) return;
  // Real data overshoots a pole by a rounding error now and then.
  const auto keep_if_near = [&](const CloudView& feature, Batch& out) {
    if (std::ranges::all_of(feature.points, [&](Point p) { return std::abs(p.y) <= pole + 1e-6; }))
      out.append(feature);
  };
  rebuild(keep_if_near, Event::out_of_range);
  for (Point& p : batch.points) p.y = std::clamp(p.y, -pole, pole);
}

void Intake::make_places(const Ground& ground) {
  if (batch.strands.empty()) {
    ground.to_places(batch.points);
    return drop_failures();
  }
  // -sphere is drawn to 0.11 m in any case, so a building keeps just its own corners.
  const double least = route_.options.sphere ? 2.5e-7 : 0;
  rebuild([&](const CloudView& feature, Batch& out) {
    append_places(feature, ground, least, out.points);
  });
}

}  // namespace hullkit::ogr::detail
