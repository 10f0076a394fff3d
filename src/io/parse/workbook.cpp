#include "io/parse/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "io/parse/spelling.hpp"
#include "system/limits.hpp"
#include "text/wording.hpp"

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
                      read_settings(tag);
                      if (tag.name() != "sheet") return;
                      if (entries_.size() == limits::sheets)
                          fail_in(name_, fmt::format("passes the limit of {} sheets", limits::sheets));
                      const auto relation = relations.find(std::string(tag["id"]));
                      if (relation != relations.end() && relation->second.kind == "worksheet")
                          entries_.push_back({std::string(tag["name"]), relation->second.part,
                                              has_word({"hidden", "veryHidden"}, tag["state"])});
                  }});
    if (entries_.empty()) fail_in(name_, "has no worksheet");
    if (const auto part = part_of_kind(relations, "sharedStrings"))
        stock_.strings = read_shared_strings(package_, *part, name_);
    if (const auto part = part_of_kind(relations, "styles"))
        stock_.formats = read_cell_formats(package_, *part);
}

void Workbook::read_settings(const Tag& tag) {
    const auto is_set = [&](std::string_view flag) { return has_word({"1", "true"}, tag[flag]); };
    // An extension may bring a second tag of this name, which says nothing of dates.
    if (tag.name() == "workbookPr" && is_set("date1904")) stock_.counts_from_1904 = true;
    if (tag.name() == "calcPr" && is_set("fullCalcOnLoad")) stock_.awaits_calculation = true;
}

std::optional<std::size_t> Workbook::named(const Columns& columns, bool hidden) const {
    for (const std::string_view name : columns.sheets) {
        for (std::size_t index = 0; index < entries_.size(); ++index) {
            if (entries_[index].hidden == hidden && squashed(entries_[index].name) == name) return index;
        }
    }
    return std::nullopt;
}

Sheet Workbook::read(const Entry& entry) {
    return read_worksheet(package_, entry.part, stock_, fmt::format("{}[{}]", name_, printable(entry.name)));
}

bool Workbook::is_empty() {
    return std::ranges::all_of(entries_,
                               [&](const Entry& entry) { return !entry.used && read(entry).rows.empty(); });
}

std::optional<std::size_t> Workbook::fitting(const Columns& columns, bool hidden, const Dialect& dialect) {
    std::vector<std::pair<std::size_t, Fitness>> found;
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        const Entry& entry = entries_[index];
        const Sheet sheet = entry.used || entry.hidden != hidden ? Sheet{} : read(entry);
        if (sheet.rows.empty()) continue;
        const Fitness fitness =
            fitness_of(sheet.rows[find_header(sheet, columns, dialect)], columns, dialect);
        if (fitness.complete) found.emplace_back(index, fitness);
    }
    // Orders with a weight could pass for a fleet, but far less well than the fleet does.
    for (const auto& [index, fitness] : found) {
        const auto is_beaten = [&, own = index, best = fitness](const auto& other) {
            return other.first == own || other.second.named < best.named ||
                   (other.second.named == best.named && 3 * other.second.known <= 2 * best.known);
        };
        if (std::ranges::all_of(found, is_beaten)) return index;
    }
    return std::nullopt;
}

Sheet Workbook::sheet(const Columns& columns, const Dialect& dialect) {
    std::optional<std::size_t> chosen = named(columns, false);
    if (!chosen && entries_.size() == 1 && !entries_.front().used) chosen = 0;
    // Nearly any sheet fits a table that needs only an id.
    if (!chosen && columns.required.size() < 2) chosen = named(columns, true);
    if (!chosen) chosen = fitting(columns, false, dialect);
    if (!chosen) chosen = named(columns, true);
    if (!chosen) chosen = fitting(columns, true, dialect);
    if (!chosen) {
        std::vector<std::string> names;
        for (const Entry& entry : entries_) names.push_back(quote(entry.name));
        fail_in(name_, fmt::format("has no sheet named {}; its sheets are {}", quote(columns.sheets.front()),
                                   fmt::join(names, ", ")));
    }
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
