#include "intake/workbook.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <map>

#include "model/limits.hpp"
#include "model/wording.hpp"

namespace haulplan::io {
namespace {

struct Relation {
    /// The last word of its type, such as "worksheet".
    std::string kind;
    std::string part;
};

/// By id. The package's own are those of the part with no name.
std::map<std::string, Relation> relations_of(Package& package, const std::filesystem::path& part) {
    std::map<std::string, Relation> relations;
    const std::string list = (part.parent_path() / "_rels" / part.filename()).string() + ".rels";
    if (!package.has(list)) return relations;
    package.read(
        list, {[&](const Tag& tag) {
            if (tag.name() != "Relationship" || relations.size() > 2 * limits::sheets) return;
            const std::string_view type = tag["Type"];
            const auto target = (part.parent_path() / tag["Target"]).lexically_normal().relative_path();
            relations.emplace(tag["Id"], Relation{std::string(type.substr(type.rfind('/') + 1)), target});
        }});
    return relations;
}

std::optional<std::string> part_of_kind(const std::map<std::string, Relation>& relations,
                                        std::string_view kind) {
    for (const auto& [id, relation] : relations) {
        if (relation.kind == kind) return relation.part;
    }
    return std::nullopt;
}

}  // namespace

Workbook::Workbook(std::string bytes, std::string name)
    : name_(std::move(name)), package_(std::move(bytes), name_) {
    const std::string main =
        part_of_kind(relations_of(package_, ""), "officeDocument").value_or("xl/workbook.xml");
    if (!main.ends_with(".xml") || !package_.has(main))
        fail_in(name_, "is a zip archive, but no .xlsx workbook; unpack it, or save it as .xlsx");
    const std::map<std::string, Relation> relations = relations_of(package_, main);
    package_.read(main, {[&](const Tag& tag) {
                      if (tag.name() == "workbookPr")
                          stock_.counts_from_1904 = has_word({"1", "true"}, tag["date1904"]);
                      if (tag.name() != "sheet") return;
                      if (entries_.size() == limits::sheets)
                          fail_in(name_, fmt::format("passes the limit of {} sheets", limits::sheets));
                      const auto relation = relations.find(std::string(tag["id"]));
                      if (relation != relations.end() && relation->second.kind == "worksheet")
                          entries_.push_back({std::string(tag["name"]), relation->second.part});
                  }});
    if (entries_.empty()) fail_in(name_, "has no worksheet");
    if (const auto part = part_of_kind(relations, "sharedStrings"))
        stock_.strings = read_shared_strings(package_, *part, name_);
    if (const auto part = part_of_kind(relations, "styles"))
        stock_.formats = read_cell_formats(package_, *part);
}

std::optional<std::size_t> Workbook::named(const Columns& columns) const {
    for (const std::string_view name : columns.sheets) {
        for (std::size_t index = 0; index < entries_.size(); ++index) {
            if (squashed(entries_[index].name) == name) return index;
        }
    }
    return std::nullopt;
}

Sheet Workbook::read(const Entry& entry) {
    return read_worksheet(package_, entry.part, stock_, fmt::format("{}[{}]", name_, printable(entry.name)));
}

Sheet Workbook::sheet(const Columns& columns) {
    std::optional<std::size_t> chosen = named(columns);
    if (!chosen && entries_.size() == 1 && !entries_.front().used) chosen = 0;
    std::vector<std::size_t> fitting;
    std::vector<std::string> names;
    for (std::size_t index = 0; !chosen && index < entries_.size(); ++index) {
        names.push_back(quote(entries_[index].name));
        const Sheet sheet = entries_[index].used ? Sheet{} : read(entries_[index]);
        if (!sheet.rows.empty() &&
            fitness_of(sheet.rows[find_header(sheet, columns)], columns).required == columns.required.size())
            fitting.push_back(index);
    }
    if (fitting.size() == 1) chosen = fitting.front();
    if (!chosen)
        fail_in(name_, fmt::format("has no sheet named {}; its sheets are {}", quote(columns.sheets.front()),
                                   fmt::join(names, ", ")));
    entries_[*chosen].used = true;
    return read(entries_[*chosen]);
}

void Workbook::warn_of_rest(std::vector<std::string>& warnings) const {
    std::vector<std::string> names;
    for (const Entry& entry : entries_) {
        if (!entry.used) names.push_back(quote(entry.name));
    }
    if (!names.empty())
        warnings.push_back(fmt::format("{}: ignored sheets: {}", name_, fmt::join(names, ", ")));
}

}  // namespace haulplan::io
