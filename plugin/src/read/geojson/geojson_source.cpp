#include "read/geojson/geojson_source.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "gdal/files.hpp"
#include "gdal/host.hpp"
#include "input/wkb.hpp"
#include "read/geojson/json_survey.hpp"
#include "read/layer/layer_source.hpp"

namespace hullkit::ogr::detail {
namespace {

class GeoJsonSource : public Source {
 public:
  GeoJsonSource(JsonSurvey survey, SourceInfo described) : survey_(std::move(survey)) {
    info = std::move(described);
  }

  void read(Consumer& consumer) override {
    std::string buffer;
    const std::size_t count = survey_.order.size();
    for (std::size_t part = next_part_++; part < count; part = next_part_++) {
      std::string_view rest = survey_.features.read(survey_.order[part], buffer);
      while (!rest.empty()) take_feature(rest, consumer.batch);
      consumer.end_part(part, static_cast<double>(part + 1) / static_cast<double>(count));
    }
  }

 private:
  void take_feature(std::string_view& rest, Batch& batch) const {
    const std::int64_t id = std::get<std::int64_t>(unpack(rest));
    for (const Field& field : info.fields) pack_key(batch.keys, unpack(rest), field);
    const auto size = static_cast<std::size_t>(std::get<std::int64_t>(unpack(rest)));
    commit_wkb(rest.substr(0, size), id, gdal_host(), batch);
    rest.remove_prefix(size);
  }

  void pack_key(KeyBuffer& out, const Value& value, const Field& field) const {
    if (const auto* const text = std::get_if<std::string_view>(&value)) {
      if (pack_parsed(out, field.type, *text)) return;
      throw Error(cat(in_quotes(*text), " in ", info.name, " does not suit the type of ",
                      in_quotes(field.name), ". Add --config HULLKIT_DIRECT_IO NO."));
    }
    if (const auto* const real = std::get_if<double>(&value)) return pack_real(out, *real);
    const auto* const whole = std::get_if<std::int64_t>(&value);
    if (whole == nullptr) return pack_null(out);
    field.type == FieldType::real ? pack_real(out, static_cast<double>(*whole))
                                  : pack_integer(out, *whole);
  }

  JsonSurvey survey_;
  std::atomic<std::size_t> next_part_ = 0;
};

}  // namespace

std::unique_ptr<Source> direct_geojson(const std::string& path, const std::string& name,
                                       const Options& options, Report& report) {
  const bool reads_all =
      options.where.empty() && options.sql.empty() && !options.spat && !options.limit;
  if (!reads_all || options.each || !options.x.empty() || !options.open_options.empty() ||
      !is_regular_file(path) || !direct_io_allowed())
    return nullptr;
  std::vector<std::string> names;
  for (const std::string& key : options.group_by) {
    const std::size_t open = key.ends_with(')') ? key.find('(') : npos;
    const std::string field(trim(open == npos ? key : key.substr(open + 1, key.size() - open - 2)));
    if (same_ignoring_case(field, "id")) return nullptr;  // It may be the feature's own.
    if (!field.starts_with('@') && std::ranges::count(names, field) == 0) names.push_back(field);
  }
  for (const bool is_sequence : {true, false}) {
    // A collection is no sequence, but that would show only at its end.
    if (is_sequence && start_of_file(path, 4096).find("\"features\"") != npos) continue;
    std::optional<JsonSurvey> survey = survey_json(path, is_sequence, names, options.threads);
    if (!survey) continue;

    MemoryFolder memory;
    Report unheard;  // The outline repeats a feature, and so its id.
    OpenLayer opened =
        open_dataset(memory.store(file_name_of(path), survey->outline), name, {}, unheard);
    choose_layer(opened, options, report);
    SourceInfo info = LayerSource(std::move(opened), options, unheard).info;
    if (names_of(info.fields) != names) return nullptr;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (!survey->suits(i, info.fields[i])) return nullptr;
    }
    info.provenance.files = {path};
    return std::make_unique<GeoJsonSource>(std::move(*survey), std::move(info));
  }
  return nullptr;
}

}  // namespace hullkit::ogr::detail
