#include "io/native/fleet_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/native/amounts.hpp"
#include "io/parse/cursor.hpp"
#include "io/parse/layout.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

struct ProfileFigure {
    std::string_view key;
    double TruckProfile::*member;
    std::string_view unit;
    /// No truck has more, in that unit.
    double most;
};

constexpr std::array<ProfileFigure, 5> profile_figures{{{"weight", &TruckProfile::weight, "t", 200},
                                                        {"height", &TruckProfile::height, "m", 5.5},
                                                        {"width", &TruckProfile::width, "m", 4.5},
                                                        {"length", &TruckProfile::length, "m", 60},
                                                        {"speed", &TruckProfile::speed, "km/h", 300}}};

/// 13'6" or 13 ft 6 in.
std::optional<double> inches_in(std::string_view text) {
    const std::string lower = lower_case(text);
    Cursor cursor{lower};
    const auto feet = cursor.number(1, 3);
    cursor.skip(" ");
    if (!feet || cursor.take_any({"'", "\u2019", "\u2032", "ft", "feet"}).empty()) return std::nullopt;
    cursor.skip(" -.");
    const int inches = cursor.number(1, 2).value_or(0);
    cursor.skip(" ");
    cursor.take_any({"\"", "''", "\u201d", "\u2033", "inches", "in"});
    return cursor.done() ? std::optional(12.0 * *feet + inches) : std::nullopt;
}

/// For a figure that is too large for the usual unit, the one that makes it a truck's.
std::optional<std::string_view> evident_unit(const ProfileFigure& figure, double value, bool in_pounds) {
    if (value <= figure.most) return in_pounds && figure.key == "length" ? "ft" : figure.unit;
    if (figure.key == "weight") return in_pounds ? "lb" : "kg";
    if (figure.key == "speed") return std::nullopt;
    if (value >= 1500 && (figure.key != "length" || value >= 3000)) return "mm";
    if (figure.key != "length" && value < 16) return "ft";
    return value >= 150 && !in_pounds ? std::optional("cm") : std::nullopt;
}

double profile_figure(const Field& field, const ProfileFigure& figure, bool in_pounds) {
    const auto inches = field.json().is_string() ? inches_in(field.text()) : std::nullopt;
    auto [value, unit] = inches ? Measured{*inches, unit_named("in")} : measured_in(field);
    if (!unit) {
        unit = unit_named(evident_unit(figure, value, in_pounds).value_or(""));
        if (!unit)
            field.fail(fmt::format("{} is too much for {}; name its unit in the title", value, figure.unit));
        for (Column& column : field.source().layout) {
            if (column.key == "profile" && column.dimension == figure.key)
                column.remark = fmt::format("taken as {}", unit->name);
        }
    }
    const auto result = converted(value, *unit, unit_named(figure.unit).value());
    if (!result) field.fail(fmt::format("is in {}, which is no unit of {}", unit->name, figure.key));
    if (*result <= 0) field.fail("must be above 0");
    return *result;
}

class FleetPlaces {
public:
    FleetPlaces(const Source& source, Places& places, Intake& intake)
        : source_(source), places_(places), intake_(intake) {}

    [[nodiscard]] Field read(const Field& row) {
        Draft truck(row);
        for (const Column& column : source_.layout) {
            if (!column.key.empty() && column.key != "start" && column.key != "end")
                truck.copy(row, column.key);
        }
        const std::optional<std::string> home = hub_of(row, {"depot", ""}, "Depot");
        for (const auto& [key, prefix] : {std::pair("start", "start_"), std::pair("end", "end_")}) {
            std::optional<std::string> hub = hub_of(row, {key, prefix}, "Depot");
            if (!hub && !is_guess(key)) truck.copy(row, key);
            if (!hub && !truck.json().contains(key)) hub = home;
            if (hub) truck.json()[key] = *hub;
        }
        // A fleet list that gives only a start means the truck to come back to it.
        if (Places::has_position(row, "start_") && !truck.json().contains("end") &&
            truck.json().contains("start"))
            truck.json()["end"] = Json(truck.json()["start"]);
        return truck.field();
    }

private:
    [[nodiscard]] bool is_guess(std::string_view key) const {
        const auto column = std::ranges::find(source_.layout, key, &Column::key);
        return column != source_.layout.end() && column->remoteness >= remoteness::phrase;
    }

    [[nodiscard]] std::optional<std::string> hub_of(const Field& row, const PlaceKeys& keys,
                                                    const std::string& label) {
        if (auto hub = places_.hub_at(row, keys, label)) return hub;
        const std::optional<Field> name = row.find(keys.name);
        if (!name || (keys.name != "depot" && !is_guess(keys.name))) return std::nullopt;
        if (places_.knows(name->text()) || !is_guess(keys.name)) return name->text();
        if (!std::exchange(warned_, true)) {
            intake_.warnings.push_back(
                fmt::format("{}: there is no hub {}, so the truck starts and ends where others do",
                            name->place(), quote(name->text())));
        }
        return std::nullopt;
    }

    const Source& source_;
    Places& places_;
    Intake& intake_;
    bool warned_ = false;
};

}  // namespace

void read_fleet_places(Records& records, Places& places, Intake& intake) {
    if (records.trucks.empty() || !records.trucks.front().tabular()) return;
    const Source& source = records.trucks.front().source();
    const auto gives_place = [](const Column& column) {
        return column.content == Content::coordinate || column.content == Content::point ||
               column.key == "depot" ||
               (has_word({"start", "end"}, column.key) && column.remoteness >= remoteness::phrase);
    };
    if (std::ranges::none_of(source.layout, gives_place)) return;
    FleetPlaces fleet(source, places, intake);
    for (Field& row : records.trucks) row = fleet.read(row);
}

std::optional<std::string> common_start(const std::vector<Field>& trucks) {
    if (trucks.empty()) return std::nullopt;
    const Json start = trucks.front().json().value("start", Json());
    const auto starts_there = [&](const Field& truck) {
        return truck.json().value("start", Json()) == start;
    };
    return start.is_string() && std::ranges::all_of(trucks, starts_there)
               ? std::optional(start.get<std::string>())
               : std::nullopt;
}

TruckProfile read_profile_cells(const Field& cells, TruckProfile common, bool in_pounds) {
    Keys keys;
    for (const ProfileFigure& figure : profile_figures) {
        keys.known.push_back(figure.key);
        cells.with(figure.key, [&](const Field& field) {
            common.*figure.member = profile_figure(field, figure, in_pounds);
        });
    }
    cells.allow_only(keys);
    return common;
}

}  // namespace haulplan::io
