#include "io/native/skill_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/parse/spelling.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

/// Those that a truck has, or that the fleet's table has a column for.
std::set<std::string> skills_of_fleet(const Problem& problem, const Layout& fleet) {
    std::set<std::string> skills;
    for (const Truck& truck : problem.trucks) skills.insert(truck.skills.begin(), truck.skills.end());
    for (const Column& column : fleet) {
        if (column.key == "skill") skills.insert(column.dimension);
    }
    return skills;
}

void respell_skills(std::vector<Shipment>& shipments, const std::set<std::string>& known) {
    std::map<std::string, std::string> by_letters;
    for (const std::string& skill : known) by_letters.emplace(squashed(skill), skill);
    by_letters.erase("");
    for (Shipment& shipment : shipments) {
        for (std::string& skill : shipment.skills) {
            const auto alike = known.contains(skill) ? by_letters.end() : by_letters.find(squashed(skill));
            if (alike != by_letters.end()) skill = alike->second;
        }
    }
}

/// Returns how many shipments had some from this column.
std::size_t turn_into_notes(std::vector<Shipment>& shipments, const Column& column) {
    std::size_t count = 0;
    for (Shipment& shipment : shipments) {
        if (column.key == "skill" ? std::erase(shipment.skills, column.dimension) == 0
                                  : shipment.skills.empty())
            continue;
        ++count;
        if (column.key == "skill") {
            shipment.info.emplace_back(column.dimension, "yes");
        } else {
            shipment.info.emplace_back("needs", fmt::format("{}", fmt::join(shipment.skills, ", ")));
            shipment.skills.clear();
        }
    }
    return count;
}

}  // namespace

void match_skills(Problem& problem, const Records& records, Intake& intake) {
    if (records.shipments.empty() || records.trucks.empty() || !records.shipments.front().tabular()) return;
    Source& orders = records.shipments.front().source();
    const Source& fleet = records.trucks.front().source();
    const std::set<std::string> known = skills_of_fleet(problem, fleet.layout);
    respell_skills(problem.shipments, known);
    for (Column& column : orders.layout) {
        const bool unknown = column.key == "skill" ? !known.contains(column.dimension)
                                                   : column.key == "skills" && known.empty();
        if (!unknown || column.remoteness <= remoteness::phrase) continue;
        column.remark = "unused";
        const std::size_t count = turn_into_notes(problem.shipments, column);
        if (count == 0) continue;
        intake.warnings.push_back(
            fmt::format("{}: {} asks for something in {}, but {} does not say which trucks have it, so the "
                        "plan does not heed it",
                        orders.name, quote(column.title), counted(count, "order"), fleet.name));
    }
}

}  // namespace haulplan::io
