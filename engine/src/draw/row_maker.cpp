#include "draw/row_maker.hpp"

#include <algorithm>
#include <hullkit/home_range.hpp>
#include <utility>

#include "text/unique_names.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {

RowMaker::RowMaker(const Options& options, const HullOptions& hull_options, const Host& host,
                   const Crs& crs, Report& report)
    : options_(options),
      hull_options_(hull_options),
      host_(host),
      kind_(kind_of(options)),
      report_(report),
      levels_(options.percent),
      measures_({{"area", &Figure::area}, {"perimeter", &Figure::perimeter}}) {
  if (is_geographic(crs)) globe_.emplace(crs);
  if (kind_.check_crs != nullptr) kind_.check_crs(crs);
  if (needs_true_latitudes() && !in_degrees(crs)) {
    throw UsageError(
        cat("on the globe, -percent and -buffer need longitude and latitude in degrees, which ",
            name_of(crs), " is not. Add -t_srs EPSG:4326."));
  }

  std::ranges::sort(levels_);
  levels_.erase(std::unique(levels_.begin(), levels_.end()), levels_.end());
  measures_.insert(measures_.end(), kind_.measures.begin(), kind_.measures.end());
}

Keeps keeps_for(const Options& options) {
  return options.percent.empty() ? kind_of(options).keeps : Keeps::points;
}

bool RowMaker::needs_true_latitudes() const {
  return globe_ && (options_.sphere || !options_.percent.empty() || options_.buffer != 0);
}

std::vector<Field> RowMaker::fields(std::vector<Field> key_fields) const {
  std::vector<Field> own;
  if (!levels_.empty()) own.push_back({"percent", FieldType::real});
  own.push_back({"n_features", FieldType::integer64});
  own.push_back({"n_vertices", FieldType::integer});
  for (const Measure& measure : measures_) own.push_back({measure.name, FieldType::real});

  // Scripts rely on our names, so it is the source's field that gives way.
  UniqueNames names;
  for (const Field& field : own) names.take(field.name);
  std::vector<Field*> clashing;
  for (Field& field : key_fields) {
    if (!names.take(field.name)) clashing.push_back(&field);
  }
  for (Field* const field : clashing) {
    const std::string given = std::exchange(field->name, names.take_like(field->name));
    report_.warn(cat("The source's field ", in_quotes(given), " is written as ",
                     in_quotes(field->name), ", since its name is taken."));
  }
  key_fields.insert(key_fields.end(), own.begin(), own.end());
  return key_fields;
}

void RowMaker::add_rows(const Subject& subject, RowBlock& block) const {
  if (levels_.empty()) return add_row(subject, subject.cloud, std::nullopt, block);
  // Reordered where they are, since a copy would double the memory of a large group.
  const std::span points(const_cast<Point*>(subject.cloud.points.data()),
                         subject.cloud.points.size());
  for (const double level : levels_) {
    add_row(subject, {nearest_to_mean(points, level, globe_ ? Distance::sphere : Distance::plane)},
            level, block);
  }
}

void RowMaker::add_row(const Subject& subject, const CloudView& cloud,
                       std::optional<double> percent, RowBlock& block) const {
  Figure figure = kind_.draw(cloud, {options_, hull_options_, host_, globe_ ? &*globe_ : nullptr});
  if (figure.event) {
    const std::string name =
        options_.each ? "feature " + std::to_string(subject.first) : describe_key(subject.key);
    report_.add(*figure.event, subject.rank,
                percent ? cat(name, " at ", number_text(*percent), "%") : name);
  }
  if (!figure.geometry.empty() && figure.geometry.dimension < 2 &&
      options_.degenerate != Degenerate::keep) {
    figure.geometry = {};
    if (options_.degenerate == Degenerate::skip) {
      ++block.counts.skipped;
      return;
    }
  }

  std::string values;
  values.reserve(subject.key.size() + 9 * (3 + measures_.size()));
  values = subject.key;
  if (percent) pack_real(values, *percent);
  pack_integer(values, static_cast<std::int64_t>(subject.features));
  pack_integer(values, static_cast<std::int64_t>(figure.vertices));
  for (const Measure& measure : measures_) {
    pack(values, std::isnan(figure.*measure.value) ? Value() : Value(figure.*measure.value));
  }
  block.add(subject.first, values, figure.geometry);
}

std::string describe_measures(const Crs& crs) {
  if (!crs) return "The CRS is unknown, so measures are in the layer's own units.";
  if (is_geographic(crs))
    return cat("Measures are in metres and square metres on the ellipsoid of ", name_of(crs), ".");
  const std::string unit =
      crs->metres_per_unit == 1 ? "metres and square metres" : "the unit " + in_quotes(crs->unit);
  return cat("Measures are in ", unit, ", in the plane of ", name_of(crs), ".");
}

}  // namespace hullkit::ogr::detail
