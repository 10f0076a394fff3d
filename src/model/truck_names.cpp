#include "model/truck_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace haulplan {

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
