#include "read/geojson/geojson_source.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <utility>

#include "base/monitor.hpp"
#include "gdal/file_window.hpp"
#include "gdal/files.hpp"
#include "read/geojson/feature_splitter.hpp"
#include "read/geojson/json_feature.hpp"
#include "read/layer/layer_source.hpp"
#include "text/moment.hpp"

namespace hullkit::ogr::detail {
namespace {

/// A file's features, a block at a time.
class JsonBlocks {
 public:
  JsonBlocks(const std::string& path, bool is_sequence)
      : splitter(is_sequence), file_(path), offset_(file_.bytes(0, 3) == "\xEF\xBB\xBF" ? 3 : 0) {}

  /// Returns the number of features in `block`, which is 0 only at the end.
  std::size_t next(std::string& block) {
    std::size_t count = 0;
    while (count == 0 && offset_ < file_.size() && splitter.is_usual()) {
      const std::string_view text = file_.bytes(offset_, 1 << 17);
      offset_ = text.empty() ? file_.size() : offset_ + text.size();
      splitter.add(text);
      count = splitter.take(block);
    }
    block.reserve(block.size() + simdjson::SIMDJSON_PADDING);
    return count;
  }

  [[nodiscard]] double done() const {
    return static_cast<double>(offset_) / static_cast<double>(file_.size());
  }

  FeatureSplitter splitter;

 private:
  FileWindow file_;
  std::uint64_t offset_;
};

/// The kinds of value on which OGR's choice of a field's type depends.
enum class JsonKind : std::uint8_t { null, small, large, real, text, date, date_and_time, other };

JsonKind kind_of_json(simdjson::dom::element value) {
  if (value.is_null()) return JsonKind::null;
  if (value.is_int64())
    return std::in_range<std::int32_t>(value.get_int64().value_unsafe()) ? JsonKind::small
                                                                         : JsonKind::large;
  if (value.type() == simdjson::dom::element_type::DOUBLE) return JsonKind::real;
  std::string_view text;
  if (value.get(text) != simdjson::SUCCESS || text.find('\0') != npos) return JsonKind::other;
  // OGR reads many a text that starts like a date or a time as one.
  const std::size_t mark = text.find_first_not_of("0123456789 +");
  if (mark == npos || std::string_view("-/:").find(text[mark]) == npos) return JsonKind::text;
  const std::optional<Moment> moment = parse_iso(text);
  if (!moment || moment->month == 0 || mark != 4) return JsonKind::other;
  return text.size() == 10 ? JsonKind::date : JsonKind::date_and_time;
}

/// What the first pass finds.
struct Survey {
  std::vector<unsigned> kinds;        // For each name, a bit for each kind.
  std::vector<std::string> examples;  // A feature for each of those bits, and one with heights.
  bool has_heights = false;

  /// Returns false if the feature is unusual.
  bool add(const JsonFeature& feature, simdjson::dom::element whole, Batch& scratch) {
    scratch.undo();
    if (feature.geometry && !feature.append_points(scratch)) return false;
    if (!scratch.heights.empty() && scratch.heights.size() != scratch.points.size()) return false;
    bool is_new =
        examples.empty() || (!scratch.heights.empty() && !std::exchange(has_heights, true));
    for (std::size_t i = 0; i < kinds.size(); ++i) {
      const std::optional<simdjson::dom::element>& value = feature.values[i];
      const JsonKind kind = value ? kind_of_json(*value) : JsonKind::null;
      if (kind == JsonKind::other) return false;
      const unsigned bit = value ? 1U << static_cast<unsigned>(kind) : 0;
      is_new = (std::exchange(kinds[i], kinds[i] | bit) & bit) != bit || is_new;
    }
    if (is_new) examples.push_back(simdjson::minify(whole));
    return true;
  }

  bool add_block(const simdjson::simdjson_result<simdjson::dom::element>& block,
                 std::span<const std::string> names, JsonFeature& feature, Batch& scratch) {
    simdjson::dom::array features;
    if (block.get(features) != simdjson::SUCCESS) return false;
    for (const simdjson::dom::element whole : features) {
      if (!feature.read(whole, names) || !add(feature, whole, scratch)) return false;
    }
    return true;
  }

  void merge(const Survey& other) {
    for (std::size_t i = 0; i < kinds.size(); ++i) kinds[i] |= other.kinds[i];
    examples.insert(examples.end(), other.examples.begin(), other.examples.end());
    std::ranges::sort(examples);
  }

  /// Whether values of the kinds found for a name go into its field as they are.
  [[nodiscard]] bool suits(std::size_t name, const Field& field) const {
    constexpr unsigned numbers = 0b1110;
    constexpr unsigned texts = 0b1110000;
    const bool is_number = field.type == FieldType::integer || field.type == FieldType::integer64 ||
                           field.type == FieldType::real;
    const bool mixes_dates = (kinds[name] & 0b1100000U) == 0b1100000U;
    return field.subtype == FieldSubtype::none &&
           (kinds[name] & (is_number ? texts : numbers)) == 0 && !mixes_dates;
  }
};

class GeoJsonSource : public Source {
 public:
  GeoJsonSource(const std::string& path, bool is_sequence, SourceInfo described)
      : blocks_(path, is_sequence), names_(names_of(described.fields)) {
    info = std::move(described);
  }

  void read(Consumer& consumer) override {
    simdjson::dom::parser parser;
    JsonFeature feature;
    for (std::string block;;) {
      std::unique_lock lock(mutex_);
      const std::size_t count = blocks_.next(block);
      if (count == 0) return require(blocks_.splitter.is_complete());
      const std::size_t part = next_part_++;
      std::int64_t index =
          std::exchange(features_read_, features_read_ + static_cast<std::int64_t>(count));
      const double done = blocks_.done();
      lock.unlock();

      simdjson::dom::array features;
      require(parser.parse(block).get(features) == simdjson::SUCCESS);
      for (const simdjson::dom::element whole : features) {
        require(feature.read(whole, names_));
        append(feature, feature.id.value_or(index++), consumer.batch);
      }
      consumer.end_part(part, done);
    }
  }

 private:
  void require(bool holds) const {
    if (!holds) throw Error(cat(info.name, " has changed while it was being read."));
  }

  void append(const JsonFeature& feature, std::int64_t id, Batch& batch) const {
    if (!feature.geometry) return batch.skip(id, Event::no_geometry);
    for (std::size_t i = 0; i < names_.size(); ++i) {
      const std::optional<simdjson::dom::element>& value = feature.values[i];
      std::string_view text;
      double real = 0;
      std::int64_t whole = 0;
      if (!value || value->is_null()) {
        pack_null(batch.keys);
      } else if (value->get(text) == simdjson::SUCCESS) {
        require(pack_parsed(batch.keys, info.fields[i].type, text));
      } else if (info.fields[i].type == FieldType::real) {
        require(value->get(real) == simdjson::SUCCESS);
        pack_real(batch.keys, real);
      } else {
        require(value->get(whole) == simdjson::SUCCESS);
        pack_integer(batch.keys, whole);
      }
    }
    require(feature.append_points(batch));
    batch.commit(id);
  }

  JsonBlocks blocks_;
  std::vector<std::string> names_;
  std::mutex mutex_;
  std::size_t next_part_ = 0;
  std::int64_t features_read_ = 0;
};

/// A small file like the whole, from which OGR learns the fields, the CRS and the layer's name.
/// Empty if the whole is unusual.
std::string outline_of_json(const std::string& path, bool is_sequence,
                            std::span<const std::string> names, unsigned threads, Survey& survey) {
  JsonBlocks blocks(path, is_sequence);
  std::mutex mutex;
  std::atomic<bool> is_usual = true;
  Monitor(nullptr, threads)
      .on_threads(
          [&] {
            simdjson::dom::parser parser;
            JsonFeature feature;
            Batch scratch = {.wants_heights = true};
            Survey own = {std::vector<unsigned>(names.size()), {}};
            std::unique_lock lock(mutex);
            for (std::string block; is_usual && blocks.next(block) > 0; lock.lock()) {
              lock.unlock();
              if (!own.add_block(parser.parse(block), names, feature, scratch)) is_usual = false;
            }
            survey.merge(own);
          },
          1 + file_size(path).value_or(0) / (1U << 22));
  if (!is_usual || !blocks.splitter.is_complete() || survey.examples.empty() ||
      std::ranges::count(survey.kinds, 0U) > 0)
    return "";
  // Twice, since one feature alone is no sequence.
  std::string list = survey.examples[0];
  for (const std::string& example : survey.examples) list += cat(is_sequence ? "\n" : ",", example);
  if (is_sequence) return list + "\n";
  std::string outline = blocks.splitter.frame();
  simdjson::dom::parser parser;
  std::string_view type;
  if (parser.parse(outline)["type"].get(type) != simdjson::SUCCESS || type != "FeatureCollection")
    return "";
  return outline.insert(blocks.splitter.place_of_list(), list);
}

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
    Survey survey = {std::vector<unsigned>(names.size()), {}};
    const std::string outline = outline_of_json(path, is_sequence, names, options.threads, survey);
    if (outline.empty()) continue;

    MemoryFolder memory;
    Report unheard;  // The outline repeats a feature, and so its id.
    OpenLayer opened = open_dataset(memory.store(file_name_of(path), outline), name, {}, unheard);
    choose_layer(opened, options, report);
    SourceInfo info = LayerSource(std::move(opened), options, unheard).info;
    if (names_of(info.fields) != names) return nullptr;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (!survey.suits(i, info.fields[i])) return nullptr;
    }
    info.provenance.files = {path};
    return std::make_unique<GeoJsonSource>(path, is_sequence, std::move(info));
  }
  return nullptr;
}

}  // namespace hullkit::ogr::detail
