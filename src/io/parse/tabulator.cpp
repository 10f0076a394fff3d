#include "io/parse/tabulator.hpp"

#include "io/parse/csv.hpp"
#include "io/parse/encoding.hpp"

namespace haulplan::io {

std::optional<std::string> Tabulator::open(const std::filesystem::path& file) {
    if (workbooks_.contains(file)) return std::nullopt;
    if (auto unread = unread_.extract(file)) return std::move(unread.mapped());
    std::string bytes = read_bytes(file, intake_);
    if (bytes.empty() && lower_case(file.extension().string()) == ".xlsx")
        fail_in(file, "is empty (0 bytes); save or download the workbook again");
    if (!is_workbook(bytes)) return bytes;
    workbooks_.try_emplace(file, std::move(bytes), file.string());
    return std::nullopt;
}

const std::vector<Field>& Tabulator::rows(std::optional<std::string> bytes, const std::filesystem::path& file,
                                          const Columns& columns) {
    if (!bytes) return rows(workbook(file).sheet(columns, intake_.dialect), columns);
    return rows(parse_csv(decoded(*std::move(bytes), file, intake_), file, columns, intake_), columns);
}

const std::vector<Field>& Tabulator::rows(Sheet sheet, const Columns& columns) {
    return tables_.emplace_back(std::move(sheet), columns, intake_).rows();
}

void Tabulator::warn_of_rest() const {
    for (const auto& [file, workbook] : workbooks_) workbook.warn_of_rest(intake_.warnings);
}

}  // namespace haulplan::io
