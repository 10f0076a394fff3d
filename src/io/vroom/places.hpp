#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/vroom/reader.hpp"
#include "io/vroom/unknown_keys.hpp"
#include "model/vroom_labels.hpp"

namespace haulplan::io {

/// Turns the places in a VROOM file into hubs: rows of its matrices or, where it has none, coordinates.
class VroomPlaces {
public:
    /// On straight lines between coordinates.
    static constexpr double kilometres_per_hour = 50;

    /// The reading must outlive it.
    VroomPlaces(const Field& top, const VroomReading& reading, UnknownKeys& unknown);

    [[nodiscard]] bool by_matrix() const { return by_matrix_; }

    /// The hub that a record gives under `key` ("location", "start" or "end") or under that key's index, or
    /// `open_end` if it has neither. Both are copied to `label`.
    [[nodiscard]] std::string hub(const Field& record, const std::string& key, VroomLabels::Label& label);

    /// Reads the file's matrices for the vehicle's profile, once all hubs are known.
    void read_matrices(const Field& vehicle, const std::string& profile);
    [[nodiscard]] bool gives_distances(const std::string& profile) const;
    /// After `read_matrices`; the router adds what is lacking. Without distances, they hold the durations in
    /// their place, and no others.
    [[nodiscard]] Matrices matrices(const Field& vehicle, const std::string& profile, bool needs_distances);

    [[nodiscard]] const std::vector<Hub>& hubs() const { return hubs_; }
    [[nodiscard]] bool has_all_coordinates() const;
    /// Whether a route could drive a leg on a diagonal that is not 0. The other such entries are made 0.
    [[nodiscard]] bool has_same_hub_legs() const { return has_same_hub_legs_; }

private:
    struct Profile {
        std::map<std::string, Field> tables{};
        Matrices read{};
        /// Its matrices have been read, or have failed.
        bool tried = false;
    };

    struct Uses {
        /// Where its index was first given.
        std::optional<Field> index{};
        std::size_t tasks = 0;
        bool as_terminal = false;
    };

    [[nodiscard]] std::shared_ptr<const HubMatrix> read_table(const Field& rows);

    const VroomReading& reading_;
    std::map<std::string, Profile> profiles_;
    bool by_matrix_ = false;
    bool has_same_hub_legs_ = false;
    std::vector<Hub> hubs_;
    std::vector<Uses> uses_;
    std::map<std::string, std::size_t> numbers_;
};

}  // namespace haulplan::io
