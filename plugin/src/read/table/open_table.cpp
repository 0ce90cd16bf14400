#include "gdal/error_trap.hpp"
#include "read/layer/open_dataset.hpp"
#include "read/table/table_source.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

/// The options for SQL on a table in memory, whose coordinates have been read and filtered.
struct QueryOptions {
  Options options;
};

/// A base class holds the options, so that they outlive the `LayerSource`.
class TableQuery : private QueryOptions, public LayerSource {
 public:
  TableQuery(OpenLayer opened, Options given, Report& report)
      : QueryOptions{std::move(given)}, LayerSource(std::move(opened), options, report) {}
};

std::unique_ptr<Source> open_table(std::unique_ptr<TextStream> stream, SourceInfo info,
                                   const Options& options, Report& report) {
  auto table = std::make_unique<TableSource>(std::move(stream), std::move(info), options, report);
  if (options.sql.empty()) return table;

  OpenLayer opened = {
      .name = table->info.name, .dataset = table->load(), .files = table->info.files};
  choose_layer(opened, options, report);
  Options rest = options;
  if (opened.layer->GetLayerDefn()->GetGeomFieldCount() > 0) rest.x = rest.y = rest.z = "";
  auto query = std::make_unique<TableQuery>(std::move(opened), std::move(rest), report);
  query->info.is_table = true;
  return query;
}

/// A sheet as comma-separated text, with one line for each of its rows.
std::string text_of(OGRLayer& sheet) {
  std::string text;
  std::int64_t line = 1;
  for (const OGRFeatureUniquePtr& row : sheet) {
    for (; line < row->GetFID(); ++line) text += '\n';
    for (int i = 0; i < row->GetFieldCount(); ++i) {
      text += i == 0 ? "\"" : ",\"";
      for (const char c : std::string_view(row->GetFieldAsString(i)))
        text.append(c == '"' ? 2 : 1, c);
      text += '"';
    }
  }
  return text + '\n';
}

}  // namespace

std::unique_ptr<Source> open_text_table(const std::string& path, const std::string& name,
                                        const std::string& layer, const Options& options,
                                        Report& report) {
  if (!options.layer.empty()) find_name(options.layer, std::vector{layer}, name, "layer");
  SourceInfo info = {.name = name, .layer = layer.empty() ? "hulls" : layer, .files = {path}};
  if (const auto prj = path.starts_with("/vsigzip/") ? std::nullopt : companion(path, "prj")) {
    info.crs = parse_crs(*prj, *prj);
    info.files.push_back(*prj);
  }
  return open_table(std::make_unique<TextStream>(path, name, options.encoding, report),
                    std::move(info), options, report);
}

std::unique_ptr<Source> open_spreadsheet(const std::string& path, const std::string& name,
                                         const Options& options, Report& report) {
  // As text and with no header, so that GDAL neither guesses types nor takes a title for names.
  const CPLConfigOptionSetter xlsx_header("OGR_XLSX_HEADERS", "DISABLE", false);
  const CPLConfigOptionSetter xlsx_types("OGR_XLSX_FIELD_TYPES", "STRING", false);
  const CPLConfigOptionSetter ods_header("OGR_ODS_HEADERS", "DISABLE", false);
  const CPLConfigOptionSetter ods_types("OGR_ODS_FIELD_TYPES", "STRING", false);
  const CPLConfigOptionSetter xls_header("OGR_XLS_HEADERS", "DISABLE", false);
  const CPLConfigOptionSetter xls_types("OGR_XLS_FIELD_TYPES", "STRING", false);
  OpenLayer opened = open_dataset(path, name, {}, report);

  // A workbook often has empty sheets beside the one that is meant.
  ErrorTrap trap(&report);
  Options choice = {.layer = options.layer};
  std::vector<std::string> filled;
  for (OGRLayer* const sheet : opened.dataset->GetLayers()) {
    if (choice.layer.empty() && sheet->GetFeatureCount() > 0) filled.emplace_back(sheet->GetName());
  }
  if (filled.size() == 1) choice.layer = filled[0];
  choose_layer(opened, choice, report);
  std::string text = text_of(*opened.layer);
  trap.check("cannot read " + name);
  return open_table(std::make_unique<TextStream>(std::move(text), opened.name),
                    {.name = opened.name, .layer = opened.layer->GetName(), .files = {path}},
                    options, report);
}

}  // namespace hullkit::ogr::detail
