#include "read/shapefile_source.hpp"

#include <atomic>

#include "read/bytes.hpp"
#include "read/shapefile_records.hpp"

namespace hullkit::ogr::detail {
namespace {

class ShapefileSource : public LayerSource {
 public:
  ShapefileSource(std::string path, OpenLayer opened, std::string encoding, const Options& options,
                  Report& report)
      : LayerSource(std::move(opened), options, report),
        shp_(std::move(path)),
        encoding_(std::move(encoding)) {
    if (is_plain() && !options.three_d && !shp_.starts_with("/vsi")) plan();
  }

  void read(Consumer& consumer) override {
    if (!layout_) return LayerSource::read(consumer);
    Files files = {FileWindow(shp_), FileWindow(shx_), FileWindow(dbf_), std::nullopt};
    if (!encoding_.empty()) files.decoder.emplace(encoding_);

    constexpr std::uint64_t part_size = 8192;
    const std::uint64_t count = layout_->record_count;
    for (std::size_t part = next_part_++; part * part_size < count; part = next_part_++) {
      const std::uint64_t end = std::min(count, (part + 1) * part_size);
      for (std::uint64_t record = part * part_size; record < end; ++record) {
        if (consumer.batch.full()) consumer.take();
        append_record(*layout_, files, record, consumer.batch);
      }
      consumer.end_part(part, static_cast<double>(end) / static_cast<double>(count));
    }
  }

 private:
  struct Files {
    FileWindow shp;
    FileWindow shx;
    FileWindow dbf;
    std::optional<Decoder> decoder;
  };

  /// Sets the layout, if the .dbf is as OGR describes it.
  void plan() {
    shx_ = companion(shp_, "shx").value_or("");
    dbf_ = companion(shp_, "dbf").value_or("");
    if (shx_.empty() || dbf_.empty()) return;
    FileWindow dbf(dbf_);
    std::optional<DbfLayout> layout = read_dbf_header(dbf);
    if (!layout || std::ssize(layout->columns) != layer().GetLayerDefn()->GetFieldCount()) return;
    for (const int index : selected()) {
      const DbfLayout::Column column = layout->columns[static_cast<std::size_t>(index)];
      if (std::string_view("CNF").find(column.type) == std::string_view::npos) return;
      key_columns_.push_back(column);
    }
    layout_ = std::move(layout);
  }

  void append_record(const DbfLayout& layout, Files& files, std::uint64_t record, Batch& batch) {
    const auto id = static_cast<std::int64_t>(record);
    const std::string_view cells =
        files.dbf.bytes(layout.header_size + record * layout.record_size, layout.record_size);
    if (cells.starts_with('*')) return;  // Deleted.
    const std::string_view entry = files.shx.bytes(shapefile_header_size + 8 * record, 8);
    if (cells.size() < layout.record_size || entry.size() < 8) return read_through_ogr(id, batch);

    // The index counts in 16-bit words, and points at the 8 bytes that head the record.
    const auto in_bytes = [&](std::size_t at) {
      return std::uint64_t{2} * number_at<std::uint32_t>(entry, at, std::endian::big);
    };
    const std::string_view content = files.shp.bytes(in_bytes(0) + 8, in_bytes(4));
    bool usual = in_bytes(0) >= shapefile_header_size && content.size() == in_bytes(4) &&
                 append_shape(content, batch);
    for (std::size_t i = 0; usual && i < key_columns_.size(); ++i) {
      usual = pack_dbf_cell(batch.keys, cells.substr(key_columns_[i].offset, key_columns_[i].width),
                            info.fields[i].type, files.decoder ? &*files.decoder : nullptr);
    }
    if (!usual) return read_through_ogr(id, batch);
    batch.commit(id);
  }

  std::string shp_;
  std::string shx_;
  std::string dbf_;
  std::string encoding_;
  std::optional<DbfLayout> layout_;
  std::vector<DbfLayout::Column> key_columns_;
  std::atomic<std::size_t> next_part_ = 0;
};

}  // namespace

std::unique_ptr<Source> shapefile_source(OpenLayer opened, const std::string& encoding,
                                         const Options& options, Report& report) {
  std::string path = opened.dataset->GetDescription();
  return std::make_unique<ShapefileSource>(std::move(path), std::move(opened), encoding, options,
                                           report);
}

}  // namespace hullkit::ogr::detail
