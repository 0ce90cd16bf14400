#include "read/layer/layer_source.hpp"

#include <algorithm>

#include "gdal/error_trap.hpp"
#include "read/layer/geometry.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {

void choose_layer(OpenLayer& opened, const Options& options, Report& report) {
  GDALDataset* const dataset = opened.dataset.get();
  if (!options.sql.empty()) {
    ErrorTrap trap(&report);
    opened.layer = dataset->ExecuteSQL(options.sql.c_str(), nullptr,
                                       options.dialect.empty() ? nullptr : options.dialect.c_str());
    if (opened.layer != nullptr) {
      opened.query_result.reset(opened.layer,
                                [dataset](OGRLayer* rows) { dataset->ReleaseResultSet(rows); });
    }
    trap.check(cat("-sql gives no rows from ", opened.name), opened.layer != nullptr);
    return;
  }

  std::vector<std::string> names;
  for (OGRLayer* const layer : dataset->GetLayers()) names.emplace_back(layer->GetName());
  // QGIS keeps styles in a table of this name, which is nobody's data.
  const bool styles_first = names.size() == 2 && names[0] == "layer_styles";
  const bool styles_last = names.size() == 2 && names[1] == "layer_styles";
  if (options.layer.empty() && names.size() != 1 && !styles_first && !styles_last) {
    throw Error(names.empty()
                    ? cat(opened.name, " has no layers.")
                    : cat(opened.name, " has several layers. Name one of: ", listed(names), "."));
  }
  const std::size_t index = options.layer.empty()
                                ? std::size_t{styles_first}
                                : find_name(options.layer, names, opened.name, "layer");
  opened.layer = dataset->GetLayer(static_cast<int>(index));
  if (names.size() > 1) opened.name = cat("layer ", in_quotes(names[index]), " of ", opened.name);
}

LayerSource::LayerSource(OpenLayer opened, const Options& options, Report& report)
    : opened_(std::move(opened)), options_(options), report_(report) {
  ErrorTrap trap(&report);
  const std::vector<Field> fields = fields_of(*layer().GetLayerDefn());
  info = {.name = opened_.name, .layer = layer().GetName(), .files = opened_.files};
  selected_ = select_fields(fields, options, info.name);
  for (const int index : selected_) info.fields.push_back(fields[static_cast<std::size_t>(index)]);

  if (layer().GetLayerDefn()->GetGeomFieldCount() == 0 || !options.x.empty()) {
    find_coordinates(fields);
  } else {
    if (!options.z.empty())
      throw UsageError("-z needs -x and -y, since this layer has its own geometry.");
    info.crs = source_crs(options, crs_of(layer().GetSpatialRef()));
  }
  trap.check(cannot_read());
  set_filters();
  if (!filtered_) ignore_other_fields(fields);  // A filter would see an ignored field as NULL.
}

LayerSource::~LayerSource() {
  if (opened_.dataset) return;
  const ErrorTrap trap(nullptr);
  if (ignores_fields_) layer().SetIgnoredFields(nullptr);
  if (!options_.where.empty())
    layer().SetAttributeFilter(own_filter_.empty() ? nullptr : own_filter_.c_str());
  if (options_.spat && !columns_) layer().SetSpatialFilter(nullptr);
  layer().ResetReading();
}

void LayerSource::find_coordinates(std::span<const Field> fields) {
  const std::vector<std::string> names = names_of(fields);
  const CoordinateColumns columns = find_coordinate_columns(names, options_, info.name);
  info.crs = table_crs(columns, names, nullptr, options_, report_);
  info.is_table = true;
  columns_ = std::make_unique<CoordinateReader>(columns, info, options_);
}

void LayerSource::set_filters() {
  ErrorTrap trap(&report_);
  if (options_.spat && !columns_ && layer().GetSpatialFilter() != nullptr) {
    throw UsageError("-spat cannot be used on a layer that has a spatial filter of its own.");
  }
  if (const char* const own = layer().GetAttrQueryString()) own_filter_ = own;
  if (!options_.where.empty()) {
    const std::string both = own_filter_.empty()
                                 ? options_.where
                                 : cat("(", own_filter_, ") AND (", options_.where, ")");
    const bool accepted = layer().SetAttributeFilter(both.c_str()) == OGRERR_NONE;
    if (!accepted) layer().SetAttributeFilter(own_filter_.empty() ? nullptr : own_filter_.c_str());
    trap.check(cat("-where cannot be applied to ", info.name), accepted);
  }
  if (options_.spat && !columns_) {
    const auto [left, bottom, right, top] = *options_.spat;
    layer().SetSpatialFilterRect(left, bottom, right, top);
  }
  filtered_ = !own_filter_.empty() || !options_.where.empty() || !options_.sql.empty() ||
              layer().GetSpatialFilter() != nullptr;
}

void LayerSource::ignore_other_fields(std::span<const Field> fields) {
  const OGRFeatureDefn& definition = *layer().GetLayerDefn();
  if (columns_ || layer().TestCapability(OLCIgnoreFields) == 0) return;
  CPLStringList ignored;
  for (int i = 0; i < definition.GetFieldCount(); ++i) {
    const std::string& name = fields[static_cast<std::size_t>(i)].name;
    if (definition.GetFieldDefn(i)->IsIgnored() != 0) return;  // The caller's choice stands.
    // OGR looks the names up in any letter case.
    if (std::ranges::none_of(info.fields,
                             [&](const Field& f) { return same_ignoring_case(f.name, name); })) {
      ignored.AddString(name.c_str());
    }
  }
  layer().SetIgnoredFields(const_cast<const char**>(ignored.List()));
  ignores_fields_ = true;
}

bool LayerSource::is_plain() const {
  return !filtered_ && !columns_ && options_.open_options.empty() && direct_io_allowed() &&
         std::ranges::all_of(info.fields, [](const Field& f) {
           return f.type == OFTString ||
                  (f.subtype == OFSTNone &&
                   (f.type == OFTInteger || f.type == OFTInteger64 || f.type == OFTReal));
         });
}

void LayerSource::append(const OGRFeature& feature, Batch& batch) {
  const std::int64_t id = feature.GetFID() != OGRNullFID ? feature.GetFID() : count_;
  for (const int index : selected_) pack_field(batch.keys, feature, index);
  if (columns_) return append_from_columns(feature, id, batch);
  commit_geometry(feature.GetGeometryRef(), id, batch);
}

void LayerSource::append_from_columns(const OGRFeature& feature, std::int64_t id, Batch& batch) {
  std::vector<std::string> texts(static_cast<std::size_t>(feature.GetFieldCount()));
  for (const std::size_t column : columns_->columns().all()) {
    const int index = static_cast<int>(column);
    if (!feature.IsFieldSetAndNotNullUnsafe(index)) continue;
    texts[column] = feature.GetFieldDefnRef(index)->GetType() == OFTReal
                        ? number_text(feature.GetFieldAsDouble(index))
                        : feature.GetFieldAsString(index);
  }
  columns_->commit([&](std::size_t column) { return trim(texts[column]); }, id, batch);
}

void LayerSource::fill(Batch& batch) {
  ErrorTrap trap(&report_);
  const std::string failure = cannot_read();
  if (next_part_ == 0) {
    if (!filtered_ && layer().TestCapability(OLCFastFeatureCount) != 0)
      expected_ = layer().GetFeatureCount(FALSE);
    layer().ResetReading();
  }
  for (int i = 0; i < 8192 && !batch.full() && !ended_; ++i) {
    const OGRFeatureUniquePtr feature(layer().GetNextFeature());
    trap.check(failure);
    ended_ = !feature;
    if (ended_) break;
    append(*feature, batch);
    ++count_;
  }

  // FlatGeobuf ends quietly if it is cut between features. Other formats' counts may rightly be
  // more than is read, as with deleted records.
  if (ended_ && count_ < expected_ && opened_.dataset &&
      std::string_view(opened_.dataset->GetDriverName()) == "FlatGeobuf") {
    throw Error(cat(info.name, " is truncated: it ends after ", std::to_string(count_), " of its ",
                    counted(static_cast<std::uint64_t>(expected_), "feature"), "."));
  }
}

void LayerSource::read(Consumer& consumer) {
  while (true) {
    std::unique_lock lock(mutex_);
    if (ended_) return;
    try {
      fill(consumer.batch);
    } catch (...) {
      ended_ = true;
      throw;
    }
    const std::size_t part = next_part_++;
    // With no count to go by, the share creeps towards 1.
    const auto total = static_cast<double>(expected_ > 0 ? expected_ : count_ + 1'000'000);
    const double done = static_cast<double>(count_) / total;
    lock.unlock();
    consumer.end_part(part, done);
  }
}

void LayerSource::read_through_ogr(std::int64_t id, Batch& batch) {
  const std::scoped_lock lock(mutex_);
  ErrorTrap trap(&report_);
  batch.undo();
  const OGRFeatureUniquePtr feature(layer().GetFeature(id));
  trap.check(cat("cannot read feature ", std::to_string(id), " of ", info.name),
             feature != nullptr);
  append(*feature, batch);
}

}  // namespace hullkit::ogr::detail
