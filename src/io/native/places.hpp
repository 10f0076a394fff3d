#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/native/assembly.hpp"
#include "io/parse/draft.hpp"

namespace haulplan::io {

/// Where a row of orders or of trucks says that something is. The keys are the row's.
struct PlaceKeys {
    std::string_view name;
    /// Of `lat`, `lon` and `coordinates`.
    std::string_view prefix;
    std::string_view opening_hours{};
};

/// Makes hubs of the places that rows give by their coordinates. Rows with the same name, coordinates and
/// opening hours share one.
class Places {
public:
    /// The arguments must outlive it. New hubs are added to the records.
    Places(const Problem& problem, Records& records, Intake& intake);

    /// Whether a hub, a node or a row of the matrix has this id.
    [[nodiscard]] bool knows(const std::string& id) const;
    [[nodiscard]] static bool has_position(const Field& row, std::string_view prefix);

    /// The id of the hub at the row's coordinates: the row's name for it, or else `label`, with a number if
    /// that is taken. Nothing if the row has none, or names a hub that is defined elsewhere.
    [[nodiscard]] std::optional<std::string> hub_at(const Field& row, const PlaceKeys& keys,
                                                    const std::string& label);
    /// The texts of a hub that `hub_at` has made.
    [[nodiscard]] Json* info_of(const std::string& id);
    /// For a depot that is given as "42.4952,1.5005" or "Yard=42.4952,1.5005". Any other text is returned as
    /// it is.
    [[nodiscard]] std::string hub_in(const std::string& text);

private:
    [[nodiscard]] Draft position_of(const Field& row, const PlaceKeys& keys) const;
    [[nodiscard]] std::string free_id(const std::string& label);
    void compare_with_defined(const std::string& id, const Draft& given);

    const Problem& problem_;
    Records& records_;
    Intake& intake_;
    /// The hubs of the hubs' own table or list, by id.
    std::unordered_map<std::string, std::size_t> defined_;
    std::unordered_map<std::string, Draft> made_;
    /// By label, coordinates and opening hours.
    std::unordered_map<std::string, std::string> ids_;
    std::unordered_map<std::string, std::size_t> uses_of_label_;
    bool warned_ = false;
};

}  // namespace haulplan::io
