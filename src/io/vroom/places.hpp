#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "haulplan/problem.hpp"
#include "io/parse/field.hpp"

namespace haulplan::io {

/// Turns the places in a VROOM file into hubs: rows of its matrices or, where it has none, coordinates.
class VroomPlaces {
public:
    /// On straight lines between coordinates.
    static constexpr double kilometres_per_hour = 50;

    explicit VroomPlaces(const Field& top);

    [[nodiscard]] bool by_matrix() const { return !profiles_.empty(); }

    /// The hub that a record gives under `key` ("location", "start" or "end") or under that key's index, or
    /// `open_end` if it has neither. Both are copied to `label`.
    [[nodiscard]] std::string hub(const Field& record, const std::string& key, Json& label);

    /// Those of the vehicle's profile, between the hubs read so far. Without distances, they hold the
    /// durations in their place, and no others.
    [[nodiscard]] Matrices matrices(const Field& vehicle);

    [[nodiscard]] const std::vector<Hub>& hubs() const { return hubs_; }

private:
    struct Profile {
        std::map<std::string, Field> tables{};
        Matrices matrices{};
    };

    [[nodiscard]] std::shared_ptr<const HubMatrix> read_table(const Field& rows) const;

    std::map<std::string, Profile> profiles_;
    /// The profiles whose matrices have been read, or have failed.
    std::set<std::string> tried_;
    std::vector<Hub> hubs_;
    std::set<std::string> known_;
    /// Each hub's index, where it was first given.
    std::vector<Field> indices_;
};

}  // namespace haulplan::io
