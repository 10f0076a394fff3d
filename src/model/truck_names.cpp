#include "model/truck_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "haulplan/error.hpp"
#include "model/rules.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan {
namespace {

bool has_name(const Truck& truck, const std::string& name) {
    return truck.id == name || range_of(truck).base == name;
}

/// "rigid #3" is unit 3 of "rigid".
void split_label(std::string& name, std::int64_t& unit) {
    const std::size_t mark = name.rfind('#');
    if (mark == std::string::npos || unit != 1) return;
    const char* const end = name.data() + name.size();
    std::int64_t number = 0;
    if (const auto [stop, error] = std::from_chars(name.data() + mark + 1, end, number);
        stop != end || error != std::errc() || number < 0)
        return;
    name = io::trimmed(name.substr(0, mark));
    unit = number;
}

}  // namespace

UnitRange range_of(const Truck& truck) {
    const std::size_t mark = truck.id.rfind('#');
    if (mark == std::string::npos) return {truck.id};
    UnitRange range{truck.id.substr(0, mark), 0};
    std::from_chars(truck.id.data() + mark + 1, truck.id.data() + truck.id.size(), range.first);
    const bool sound = range.first > 1 && range.first < std::int64_t{1} << 60;
    return sound && id_of(range, truck.count) == truck.id ? range : UnitRange{truck.id};
}

std::string id_of(const UnitRange& range, std::int64_t count) {
    if (range.first == 1) return range.base;
    return count > 1 ? fmt::format("{}#{}-{}", range.base, range.first, range.first + count - 1)
                     : fmt::format("{}#{}", range.base, range.first);
}

UnitIndex truck_named(const Problem& problem, const std::string& truck, std::int64_t unit) {
    std::string name = truck;
    const auto is_named = [&](const Truck& any) { return has_name(any, name); };
    if (std::ranges::none_of(problem.trucks, is_named)) split_label(name, unit);
    if (std::ranges::none_of(problem.trucks, is_named))
        throw InputError(
            fmt::format("unknown truck {}{}", quote(truck), suggestion(name, ids_of(problem.trucks))));
    std::optional<UnitIndex> found;
    for (std::size_t index = 0; index < problem.trucks.size(); ++index) {
        const Truck& type = problem.trucks[index];
        const std::int64_t own = type.id == name ? unit : unit - range_of(type).first + 1;
        if (is_named(type) && own >= 1 && own <= std::max<std::int64_t>(type.count, 1) &&
            (!found || type.id == name))
            found = {index, own};
    }
    if (!found) throw InputError(fmt::format("truck {} has no unit {}", quote(name), unit));
    return *found;
}

std::string unit_label(const Truck& truck, std::int64_t unit) {
    const auto [base, first] = range_of(truck);
    return fmt::format("{} #{}", base, first + unit - 1);
}

std::string unit_label(const Problem& problem, const Route& route) {
    const auto truck = std::ranges::find(problem.trucks, route.truck, &Truck::id);
    return with_day(unit_label(truck != problem.trucks.end() ? *truck : Truck{route.truck}, route.unit),
                    route);
}

}  // namespace haulplan
