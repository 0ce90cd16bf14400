#include "read/geojson/json_feature.hpp"

#include <algorithm>
#include <array>

#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

using Json = simdjson::dom::element;

struct JsonShape {
  std::string_view type;
  int lists;  // Round a position.
  int dimension;
};

constexpr std::array<JsonShape, 6> json_shapes = {{{"Point", 0, 0},
                                                   {"MultiPoint", 1, 0},
                                                   {"LineString", 1, 1},
                                                   {"MultiLineString", 2, 1},
                                                   {"Polygon", 2, 2},
                                                   {"MultiPolygon", 3, 2}}};

bool append_position(simdjson::dom::array position, Batch& batch) {
  std::array<double, 3> axes{};
  std::size_t count = 0;
  for (const Json number : position) {
    const bool is_too_large = number.type() == simdjson::dom::element_type::UINT64;  // For OGR.
    if (count == axes.size() || is_too_large || number.get(axes.at(count)) != simdjson::SUCCESS)
      return false;
    ++count;
  }
  batch.add_point(axes[0], axes[1]);
  if (batch.wants_heights && count == 3) batch.heights.push_back(axes[2]);
  return count >= 2;
}

bool append_nested(Json json, int lists, int dimension, bool is_first, Batch& batch) {
  simdjson::dom::array items;
  if (json.get(items) != simdjson::SUCCESS) return false;
  if (lists == 0) return append_position(items, batch);
  const std::size_t start = batch.points.size();
  for (const Json item : items) {
    if (!append_nested(item, lists - 1, dimension, batch.points.size() == start, batch))
      return false;
  }
  const Strand::Kind of_ring = is_first ? Strand::Kind::shell : Strand::Kind::hole;
  if (lists == 1 && dimension > 0)
    batch.end_strand(start, dimension == 1 ? Strand::Kind::line : of_ring);
  return batch.points.size() > start;
}

}  // namespace

bool JsonFeature::read(Json feature, std::span<const std::string> names) {
  geometry = std::nullopt;
  id = std::nullopt;
  values.assign(names.size(), std::nullopt);
  simdjson::dom::object members;
  if (feature.get(members) != simdjson::SUCCESS) return false;
  std::string_view type;
  simdjson::dom::object properties;
  bool has_properties = false;
  for (const auto [key, value] : members) {
    if (key == "type" && value.get(type) != simdjson::SUCCESS) return false;
    if (key == "crs") return false;  // OGR heeds that of a feature that stands alone.
    if (key == "geometry") geometry = value.is_null() ? std::nullopt : std::optional(value);
    if (key == "id" && value.is_int64()) id = value.get_int64().value_unsafe();
    if (key == "properties") has_properties = value.get(properties) == simdjson::SUCCESS;
  }
  if (!has_properties) return type == "Feature";
  for (const auto [key, value] : properties) {
    if (!id && key == "id" && value.is_int64()) id = value.get_int64().value_unsafe();
    const auto name = std::ranges::find(names, key);
    if (name != names.end()) values[static_cast<std::size_t>(name - names.begin())] = value;
  }
  return type == "Feature";
}

bool JsonFeature::append_points(Batch& batch) const {
  simdjson::dom::object members;
  std::string_view type;
  Json coordinates;
  if (!geometry || geometry->get(members) != simdjson::SUCCESS ||
      members.size() > (members["bbox"].error() == simdjson::SUCCESS ? 3U : 2U) ||
      members["type"].get(type) != simdjson::SUCCESS ||
      members["coordinates"].get(coordinates) != simdjson::SUCCESS)
    return false;
  const auto* const shape = std::ranges::find(json_shapes, type, &JsonShape::type);
  return shape != json_shapes.end() &&
         append_nested(coordinates, shape->lists, shape->dimension, true, batch);
}

}  // namespace hullkit::ogr::detail
