#include "read/layer/stream_source.hpp"

#include <algorithm>

#include "arrow/column.hpp"
#include "gdal/error_trap.hpp"
#include "gdal/host.hpp"
#include "input/wkb.hpp"
#include "text/unicode.hpp"

namespace hullkit::ogr::detail {
namespace {

class StreamSource : public LayerSource {
 public:
  StreamSource(OpenLayer opened, const Options& options, Report& report)
      : LayerSource(std::move(opened), options, report) {
    if (!is_plain() || options.skip_failures) return;
    const ErrorTrap trap(nullptr);
    expected_rows_ = gdal::OGR_L_GetFeatureCount(layer(), 0);
    const std::array<const char*, 3> settings = {"INCLUDE_FID=NO", "MAX_FEATURES_IN_BATCH=16384"};
    if (expected_rows_ <= 0 || !gdal::OGR_L_GetArrowStream(layer(), &stream_, settings.data()) ||
        stream_.get_schema(&stream_, &schema_) != 0)
      return;
    // The geometry comes last.
    const std::span columns(schema_.children, static_cast<std::size_t>(schema_.n_children));
    for (const Field& field : info.fields) {
      const auto found = std::ranges::find(
          columns, std::string_view(field.name),
          [](const ArrowSchema* column) { return std::string_view(column->name); });
      if (found == columns.end() || field.type == FieldType::date_time)
        return;  // Its zones would be lost.
      keys_.push_back(found - columns.begin());
    }
    is_streamed_ = !columns.empty() &&
                   metadata_entry(*columns.back(), "ARROW:extension:name").ends_with(".wkb");
  }

  void read(Consumer& consumer) override {
    if (!is_streamed_) return LayerSource::read(consumer);
    while (true) {
      Released<ArrowArray> rows;
      std::unique_lock lock(stream_mutex_);
      if (!take_rows(rows)) return;
      const std::size_t part = parts_++;
      const std::int64_t first = std::exchange(rows_read_, rows_read_ + rows.length);
      lock.unlock();
      append_rows(rows, first, consumer);
      consumer.end_part(
          part, static_cast<double>(first + rows.length) / static_cast<double>(expected_rows_));
    }
  }

 private:
  bool take_rows(ArrowArray& rows) {
    if (std::exchange(has_ended_, true)) return false;
    ErrorTrap trap(nullptr);
    const bool worked = stream_.get_next(&stream_, &rows) == 0;
    trap.check(cannot_read(), worked);
    has_ended_ = rows.release == nullptr || rows.length == 0;
    if (has_ended_) require_all_read(rows_read_, expected_rows_);
    return !has_ended_;
  }

  void append_rows(const ArrowArray& rows, std::int64_t first, Consumer& consumer) const {
    std::vector<Column> keys;
    for (const std::ptrdiff_t column : keys_)
      keys.emplace_back(*schema_.children[column], *rows.children[column]);
    const Column geometry(*schema_.children[schema_.n_children - 1],
                          *rows.children[rows.n_children - 1]);
    Batch& batch = consumer.batch;
    for (std::int64_t row = 0; row < rows.length; ++row) {
      if (batch.full()) consumer.take();
      for (const Column& key : keys) {
        if (key.field_type() != FieldType::string || key.is_null(row)) {
          key.pack(batch.keys, row);
        } else if (!pack_foreign_text(batch.keys, key.bytes(row))) {
          batch.doubt(first + row, Event::not_utf8);
        }
      }
      commit_wkb(geometry.bytes(row), first + row, gdal_host(), batch);
    }
  }

  Released<ArrowArrayStream> stream_;
  Released<ArrowSchema> schema_;
  std::vector<std::ptrdiff_t> keys_;
  bool is_streamed_ = false;
  std::int64_t expected_rows_ = 0;

  std::mutex stream_mutex_;
  bool has_ended_ = false;
  std::int64_t rows_read_ = 0;
  std::size_t parts_ = 0;
};

}  // namespace

std::unique_ptr<Source> stream_source(OpenLayer opened, const Options& options, Report& report) {
  return std::make_unique<StreamSource>(std::move(opened), options, report);
}

}  // namespace hullkit::ogr::detail
