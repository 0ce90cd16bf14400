#include <algorithm>
#include <atomic>

#include "base/bytes.hpp"
#include "gdal/error_trap.hpp"
#include "read/layer/open_dataset.hpp"
#include "read/shapefile/shapefile_records.hpp"
#include "read/shapefile/shapefile_source.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void throw_truncated(const std::string& path, std::uint64_t size,
                                  std::uint64_t promised) {
  throw Error(cat(path, " is truncated: it has ", counted(size, "byte"), ", and its header says ",
                  std::to_string(promised), "."));
}

/// Of a .shp or .shx file, once its header agrees.
std::uint64_t checked_size(const std::string& path) {
  FileWindow file(path);
  const std::string_view header = file.bytes(0, shapefile_header_size);
  if (header.size() < shapefile_header_size ||
      number_at<std::int32_t>(header, 0, std::endian::big) != 9994) {
    throw Error(cat(path, " is corrupt: it does not start with a shapefile's header."));
  }
  const std::uint64_t promised =
      std::uint64_t{2} * number_at<std::uint32_t>(header, 24, std::endian::big);
  if (file.size() < promised) throw_truncated(path, file.size(), promised);
  return promised;
}

/// GDAL reads as many features as the shorter of the index and the table has, without a word.
DbfLayout checked_table(const std::string& dbf, std::uint64_t shape_count) {
  FileWindow file(dbf);
  const std::optional<DbfLayout> layout = read_dbf_header(file);
  if (!layout) throw Error(cat(dbf, " is truncated or corrupt: its header cannot be read."));
  const std::uint64_t promised =
      layout->header_size + std::uint64_t{layout->record_count} * layout->record_size;
  if (file.size() < promised) throw_truncated(dbf, file.size(), promised);
  if (layout->record_count != shape_count) {
    throw Error(cat(dbf, " has ", counted(layout->record_count, "record"), " for ",
                    counted(shape_count, "shape"), ": the shapefile is corrupt."));
  }
  return *layout;
}

/// Some of the table's text that is not ASCII.
std::string foreign_text(const std::string& dbf) {
  FileWindow file(dbf);
  const DbfLayout layout = read_dbf_header(file).value_or(DbfLayout());
  std::string sample;
  const auto add = [&](std::string_view text) {
    text = trim(text.substr(0, text.find('\0')));
    if (!is_ascii(text)) sample += cat(text, "\n");
  };
  for (std::uint64_t i = 0; i < layout.record_count && sample.size() < (1 << 16); ++i) {
    const std::string_view record =
        file.bytes(layout.header_size + i * layout.record_size, layout.record_size);
    if (is_ascii(record)) continue;
    for (const DbfLayout::Column& column : layout.columns) {
      if (column.type == 'C') add(record.substr(column.offset, column.width));
    }
  }
  for (std::size_t i = 1; i <= layout.columns.size(); ++i) add(file.bytes(32 * i, 11));
  return sample;
}

/// Whether most lines are UTF-8. Not all need be: a narrow column can cut a character in two.
bool mostly_utf8(std::string_view sample) {
  std::ptrdiff_t lead = 0;
  for (std::size_t end = 0; !sample.empty(); sample.remove_prefix(end + 1)) {
    end = sample.find('\n');
    lead += is_utf8(sample.substr(0, end)) ? 1 : -1;
  }
  return lead > 0;
}

/// What the user or the file says, or else what its text looks like. Empty for UTF-8.
std::string encoding_of(const OpenLayer& opened, const std::string& path, const Options& options,
                        Report& report) {
  if (opened.dataset->GetLayerCount() == 0) throw Error(cat(opened.name, " has no layers."));
  const char* const declared =
      opened.dataset->GetLayer(0)->GetMetadataItem("SOURCE_ENCODING", "SHAPEFILE");
  std::string encoding = declared != nullptr ? declared : "";
  const std::optional<std::string> dbf = companion(path, "dbf");
  if (encoding.empty() && dbf && options.encoding.empty()) {
    const std::string sample = foreign_text(*dbf);
    if (sample.empty()) return "";
    encoding = mostly_utf8(sample) ? "UTF-8" : guess_legacy_encoding(sample);
    report.note(
        cat("With no .cpg file, text was read as ", encoding, "; -encoding names another."));
  }
  return same_ignoring_case(encoding, "UTF-8") ? "" : encoding;
}

/// Links to the files in a folder of their own, where GDAL may write the missing index.
std::string mirror(const std::string& path, const TemporaryFolder& folder) {
  const fs::path target = folder.path() / fs::path(path).filename();
  for (const char* const extension : {"shp", "dbf", "prj", "cpg"}) {
    const std::optional<std::string> file = companion(path, extension);
    if (!file) continue;
    const fs::path link = fs::path(target).replace_extension(extension);
    if (!path.starts_with("/vsi")) {
      fs::create_symlink(fs::absolute(*file), link);
    } else if (CPLCopyFile(link.c_str(), file->c_str()) != 0) {
      throw Error(cat("cannot copy ", *file, " to ", folder.path().string(), "."));
    }
  }
  return fs::path(target).replace_extension("shp").string();
}

/// A copy of a shapefile in memory, with no records, from which OGR learns all but the features.
class Outline {
 public:
  Outline(const std::string& path, std::size_t table_header_size) {
    static std::atomic<unsigned> count = 0;
    path_ = fs::path("/vsimem/hullkit-" + std::to_string(count++)) / fs::path(path).filename();
    path_.replace_extension("shp");
    std::string header(FileWindow(path).bytes(0, shapefile_header_size));
    header.replace(24, 4, std::string_view("\0\0\0\x32", 4));  // The file's length, in words.
    store("shp", header);
    store("shx", header);
    for (const std::string_view extension : {"dbf", "prj", "cpg"}) {
      const std::optional<std::string> file = companion(path, extension);
      if (!file) continue;
      std::string bytes(
          FileWindow(*file).bytes(0, extension == "dbf" ? table_header_size : 1 << 20));
      if (extension == "dbf") bytes.replace(4, 4, 4, '\0');  // The number of records.
      store(extension, bytes);
    }
  }
  ~Outline() { VSIRmdirRecursive(path_.parent_path().c_str()); }
  Outline(const Outline&) = delete;
  Outline& operator=(const Outline&) = delete;

  [[nodiscard]] std::string path() const { return path_; }

 private:
  void store(std::string_view extension, std::string_view bytes) const {
    const VsiFile file(VSIFOpenL(fs::path(path_).replace_extension(extension).c_str(), "wb"));
    if (!file || VSIFWriteL(bytes.data(), 1, bytes.size(), file.get()) != bytes.size())
      throw std::bad_alloc();
  }

  fs::path path_;
};

}  // namespace

std::unique_ptr<Source> open_shapefile(const std::string& path, const std::string& name,
                                       const Options& options, Report& report) {
  checked_size(path);
  CPLStringList open_options = string_list(options.open_options);
  if (!options.encoding.empty()) {
    const Decoder known(options.encoding);
    open_options.SetNameValue("ENCODING", options.encoding.c_str());
  }

  std::shared_ptr<TemporaryFolder> folder;
  std::string readable = path;
  if (!companion(path, "shx")) {
    folder = std::make_shared<TemporaryFolder>(fs::temp_directory_path());
    readable = mirror(path, *folder);
    const CPLConfigOptionSetter restore("SHAPE_RESTORE_SHX", "YES", false);
    open_dataset(readable, name, open_options, report);
    report.note("With no .shx file, the shapes were read in the order stored.");
  }
  const std::uint64_t shape_count =
      (checked_size(companion(readable, "shx").value_or(name)) - shapefile_header_size) / 8;
  const std::optional<std::string> dbf = companion(path, "dbf");
  const DbfLayout table = dbf ? checked_table(*dbf, shape_count) : DbfLayout();
  // GDAL rounds whole numbers in columns of 19 or more digits to doubles, unless it may look at
  // them.
  const bool has_wide_integers =
      std::ranges::any_of(table.columns, [](const DbfLayout::Column& column) {
        return column.type == 'N' && column.width > 18 && !column.has_decimals;
      });
  if (has_wide_integers && open_options.FetchNameValue("ADJUST_TYPE") == nullptr)
    open_options.SetNameValue("ADJUST_TYPE", "YES");

  const Outline outline(path, table.header_size);
  const std::string encoding = encoding_of(open_dataset(outline.path(), name, open_options, report),
                                           readable, options, report);
  if (!encoding.empty()) open_options.SetNameValue("ENCODING", encoding.c_str());
  const auto open = [=, &options, &report](const std::string& file) {
    OpenLayer opened = open_dataset(file, name, open_options, report);
    opened.folder = folder;
    opened.files = {path, dbf.value_or(path)};
    choose_layer(opened, options, report);
    return std::make_unique<LayerSource>(std::move(opened), options, report);
  };

  const auto open_whole = [=] { return open(readable); };
  if (options.three_d || !options.sql.empty() || readable.starts_with("/vsi")) return open_whole();
  auto direct = direct_shapefile(readable, *open(has_wide_integers ? readable : outline.path()),
                                 encoding, open_whole);
  return direct ? std::move(direct) : open_whole();
}

}  // namespace hullkit::ogr::detail
