#include "roads/osm/speeds.hpp"

#include <algorithm>
#include <array>

#include "haulplan/time.hpp"
#include "roads/osm/measures.hpp"
#include "roads/osm/permissions.hpp"

namespace haulplan::osm {
namespace {

constexpr auto highways = std::to_array<Highway>({
    {"motorway", 6, 100, 85, 130},
    {"trunk", 5, 90, 75, 110},
    {"primary", 4, 75, 57, 90},
    {"secondary", 3, 60, 49, 80},
    {"tertiary", 2, 50, 40, 70},
    {"motorway_link", 4, 80, 80, 80},
    {"trunk_link", 4, 55, 50, 70},
    {"primary_link", 3, 45, 40, 60},
    {"secondary_link", 2, 40, 35, 50},
    {"tertiary_link", 1, 35, 30, 50},
    {"unclassified", 1, 40, 34, 60},
    {"road", 1, 25, 25, 50},
    {"residential", 1, 32, 26, 40},
    {"living_street", 1, 10, 10, 15},
    {"service", 0, 15, 15, 25},
    {"track", 0, 15, 15, 25},
    {"pedestrian", 0, 8, 8, 10},
});

struct Pace {
    double roundabout = 25;
    /// In seconds.
    float signals = 3;
    float stop_sign = 2;
    float gate = 30;
    float toll_booth = 20;
    float border = 60;
};
constexpr Pace pace;

/// The most that the state of the road allows.
double surface_speed(const Tags& tags) {
    const std::string_view surface = tags("surface");
    const std::string_view smoothness = tags("smoothness");
    const std::string_view grade = tags("tracktype");
    if (among(surface, {"mud", "sand"}) || among(smoothness, {"horrible", "very_horrible"})) return 10;
    if (among(surface, {"dirt", "earth", "ground", "grass", "rock"}) || smoothness == "very_bad" ||
        among(grade, {"grade4", "grade5"}))
        return 20;
    if (among(surface, {"cobblestone", "unhewn_cobblestone"}) || grade == "grade3") return 30;
    if (among(surface, {"gravel", "unpaved", "pebblestone", "sett"}) || smoothness == "bad" ||
        grade == "grade2")
        return 40;
    return among(surface, {"compacted", "fine_gravel", "paving_stones", "bricks"}) ? 50 : unlimited;
}

std::string_view direction_of(const Tags& tags) {
    for (const char* key : {"traffic_signals:direction", "stop:direction", "direction"}) {
        if (among(tags(key), {"forward", "backward"})) return tags(key);
    }
    return {};
}

}  // namespace

const Highway* highway_of(const Tags& tags) {
    const auto* const found = std::ranges::find(highways, tags("highway"), &Highway::name);
    return found == highways.end() ? nullptr : found;
}

void set_speeds(roads::Passage& passage, const Highway& highway, const Tags& tags, std::size_t truck_class,
                const std::string& direction) {
    const auto limit = [&](const std::string& key) {
        const std::string_view directed = tags(key + direction);
        return parse_speed(directed.empty() ? tags(key) : directed);
    };
    const std::optional<double> for_all = limit("maxspeed");
    double most = std::min({highway.ceiling, surface_speed(tags),
                            limit("maxspeed:" + class_key(truck_class)).value_or(unlimited)});
    if (tags("junction") == "roundabout") most = std::min(most, pace.roundabout);
    passage.speed = std::min(most, for_all.value_or(highway.speed));
    passage.town_speed = std::min(most, for_all.value_or(highway.town_speed));
}

float delay_at(const Tags& tags, bool forward) {
    const std::string_view barrier = tags("barrier");
    if (barrier == "toll_booth") return pace.toll_booth;
    if (barrier == "border_control") return pace.border;
    if (barrier.ends_with("gate")) return pace.gate;
    if (direction_of(tags) == (forward ? "backward" : "forward")) return 0;
    if (tags("highway") == "traffic_signals") return pace.signals;
    return tags("highway") == "stop" ? pace.stop_sign : 0;
}

bool is_undirected_sign(const Tags& tags) {
    return tags("highway") == "stop" && direction_of(tags).empty() && tags("stop") != "all";
}

}  // namespace haulplan::osm
