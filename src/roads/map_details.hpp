#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "haulplan/network.hpp"

// What a map says of its roads beyond their lengths. It holds for all trucks; `TruckRoads` applies it to one.

namespace haulplan::roads {

/// From the most open to the least.
enum class Access : std::uint8_t {
    open,
    local,         ///< A service road, or one for deliveries and customers only.
    private_land,  ///< Only for those who call there.
    barred,
};

enum class Dimension : std::uint8_t { weight, height, width, length };

/// Traffic signs tell goods vehicles of up to 3.5 tonnes from heavier ones. These number the two classes.
inline constexpr std::size_t light = 0;
inline constexpr std::size_t heavy = 1;

[[nodiscard]] inline std::size_t class_of(const TruckProfile& truck) {
    return truck.weight > 3.5 ? heavy : light;
}

/// It holds for a truck that is larger than `figure`, or with `above` false for one that is not.
struct Comparison {
    Dimension dimension = Dimension::weight;
    bool above = true;
    double figure = 0;
};

struct AccessRule {
    Access access = Access::open;
    /// As the map has it, such as "hgv=no".
    std::string tag{};
    /// All must hold.
    std::vector<Comparison> when{};
    /// It lets in trucks that call there, and keeps none out.
    bool exemption = false;
};

/// In tonnes or metres. One that could not be read is 0.
struct Limit {
    Dimension dimension = Dimension::weight;
    double most = 0;
    /// For trucks that call there.
    double most_for_access = 0;
    std::string tag{};
};

/// What one class of truck finds.
struct Passage {
    /// False against a one-way street.
    bool exists = true;
    /// The last that holds decides.
    std::vector<AccessRule> rules{};
    std::vector<Limit> limits{};
    /// Between junctions, in kilometres an hour: in the country, and in a built-up area.
    double speed = 0;
    double town_speed = 0;
};

/// A kind of road in one direction, or a kind of barrier.
struct Road {
    /// By class.
    std::array<Passage, 2> passages{};
    /// Traffic on a lower rank gives way. Service roads have 0, and streets 1.
    std::uint8_t rank = 0;
    bool service = false;
    bool parking = false;
    bool ferry = false;
    /// False on motorways, ramps and bridges, and in tunnels.
    bool may_stop = true;
};

struct LinkDetails {
    std::uint32_t road = 0;
    /// In degrees, clockwise from north.
    float bearing = 0;
    /// The seconds lost at a signal, a sign or a gate at the link's end.
    float delay = 0;
    bool built_up = false;
    /// By class: only private land joins it to the public roads.
    std::array<bool, 2> enclosed{};
    /// The speed that the link's own duration is for.
    double speed = 0;
};

struct NodeDetails {
    /// Among the roads. The first of those stops nobody.
    std::uint32_t barrier = 0;
    /// How many stretches of road meet here, how many of them are not service roads, and their highest rank.
    std::uint8_t arms = 0;
    std::uint8_t streets = 0;
    std::uint8_t rank = 0;
};

struct RuleDetails {
    /// By class.
    std::array<bool, 2> binds{};
    /// For each of the rule's ways, the first of the two roads that are its directions.
    std::vector<std::uint32_t> roads{};
};

struct MapDetails {
    std::vector<Road> roads{Road{}};
    /// By `Link::whole`, by node and by turn rule. What is added to the network later has none.
    std::vector<LinkDetails> links{};
    std::vector<NodeDetails> nodes{};
    std::vector<RuleDetails> rules{};
    /// The seconds in a unit of time.
    double time_unit = 60;
    /// The map was read with its durations for distances.
    bool distance_is_time = false;
    bool keeps_left = false;
};

}  // namespace haulplan::roads
