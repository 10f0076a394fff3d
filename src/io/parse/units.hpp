#pragma once

#include <optional>
#include <string>
#include <string_view>

// The units that titles and cells name.

namespace haulplan::io {

struct Unit {
    /// Its usual spelling.
    std::string_view name;
    /// "weight", "volume", "length", "time" or "speed". What is only counted, such as pallets, is a kind of
    /// its own.
    std::string_view kind;
    /// In kilograms, cubic metres, metres, seconds or kilometres an hour.
    double size = 1;

    [[nodiscard]] bool measures_loads() const {
        return kind != "length" && kind != "time" && kind != "speed";
    }
};

/// In any case and any usual spelling, such as "Kgs", "m³" or "cu ft".
[[nodiscard]] std::optional<Unit> unit_named(std::string_view text);

/// Nothing between kinds, and between pounds and "tons", which may be short, long or metric.
[[nodiscard]] std::optional<double> converted(double value, const Unit& from, const Unit& to);

/// A cell such as "1,200 kg", cut before its first letter. Both parts are trimmed, and either may be empty.
struct Figure {
    std::string_view number;
    std::string_view unit{};
};

[[nodiscard]] Figure figure_in(std::string_view cell);

/// "0.45/km" for "€0.45/km".
[[nodiscard]] std::string without_currency(std::string_view cell);

}  // namespace haulplan::io
