#include "osm/tags.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>

#include "haulplan/time.hpp"
#include "intake/text.hpp"

namespace haulplan::osm {
namespace {

using Names = std::initializer_list<std::string_view>;
using Scale = std::pair<std::string_view, double>;

/// Kilometres an hour, where no limit is tagged.
constexpr std::array<Scale, 15> class_speeds{{{"motorway", 85},
                                              {"motorway_link", 45},
                                              {"trunk", 75},
                                              {"trunk_link", 40},
                                              {"primary", 60},
                                              {"primary_link", 35},
                                              {"secondary", 50},
                                              {"secondary_link", 30},
                                              {"tertiary", 40},
                                              {"tertiary_link", 25},
                                              {"unclassified", 30},
                                              {"road", 25},
                                              {"residential", 25},
                                              {"service", 15},
                                              {"living_street", 10}}};
/// On a track or in a pedestrian zone that lets trucks in.
constexpr double crawl = 10;

enum class Access { untagged, open, local, barred };

bool among(std::string_view value, Names names) {
    return std::ranges::count(names, value) > 0;
}

bool is_heavy(const TruckProfile& truck) {
    return truck.weight > 3.5;
}

/// The key for the truck's own class.
std::string class_of(const TruckProfile& truck) {
    return is_heavy(truck) ? "hgv" : "goods";
}

/// The most particular tag decides. Of several values, the most open does.
Access access_of(const Tags& tags, const TruckProfile& truck, const std::string& suffix = "") {
    for (const std::string& key : {class_of(truck), std::string("motorcar"), std::string("motor_vehicle"),
                                   std::string("vehicle"), std::string("access")}) {
        const std::vector<std::string_view> values = io::parts_of(tags((key + suffix).c_str()), ";");
        const auto any = [&](Names names) {
            return std::ranges::any_of(values, [&](std::string_view value) { return among(value, names); });
        };
        if (any({"yes", "designated", "permissive", "official", "discouraged"})) return Access::open;
        if (any({"destination", "delivery", "customers"})) return Access::local;
        if (any({"no", "private", "agricultural", "forestry", "emergency", "psv", "bus", "permit", "military",
                 "restricted", "residents"}))
            return Access::barred;
    }
    return Access::untagged;
}

/// A number above 0 with one of these units, or `unlimited` for any other text. Feet may have inches after
/// them.
double measure(std::string_view value, std::initializer_list<Scale> units) {
    std::string text(value);
    std::ranges::replace(text, ',', '.');
    const char* const end = text.data() + text.size();
    double number = 0;
    const auto [rest, error] = std::from_chars(text.data(), end, number);
    if (error != std::errc{} || !(number > 0)) return unlimited;
    std::string_view unit = io::trimmed({rest, end});
    if (unit.starts_with('\'') && unit.ends_with('"')) {
        number += io::parse_number(io::trimmed(unit.substr(1, unit.size() - 2))).value_or(0) / 12;
        unit = "'";
    }
    for (const auto& [name, scale] : units) {
        if (name == unit) return number * scale;
    }
    return unlimited;
}

bool too_big(const Tags& tags, const TruckProfile& truck, const std::string& suffix = "") {
    const auto over = [&](const std::string& key, double own, std::initializer_list<Scale> units) {
        const std::string_view for_class = tags((key + ":" + class_of(truck) + suffix).c_str());
        return own >
               measure(for_class.empty() ? tags((key + suffix).c_str()) : for_class, units) * (1 + 1e-9);
    };
    const auto heavier = [&](const char* key) {
        return over(key, truck.weight,
                    {{"", 1}, {"t", 1}, {"T", 1}, {"kg", 1e-3}, {"st", 0.90718474}, {"lbs", 0.45359237e-3}});
    };
    const auto larger = [&](const char* key, double own) {
        return over(key, own, {{"", 1}, {"m", 1}, {"'", 0.3048}, {"ft", 0.3048}});
    };
    return heavier("maxweight") || heavier("maxweightrating") || larger("maxheight", truck.height) ||
           larger("maxheight:physical", truck.height) || larger("maxwidth", truck.width) ||
           larger("maxwidth:physical", truck.width) || larger("maxlength", truck.length);
}

double speed_limit(const Tags& tags, const TruckProfile& truck, const std::string& suffix) {
    const auto limit = [&](const std::string& key) {
        const std::string_view directed = tags((key + suffix).c_str());
        const std::string_view value = directed.empty() ? tags(key.c_str()) : directed;
        if (value == "walk" || value.ends_with(":living_street")) return 7.0;
        if (value.ends_with(":urban")) return 50.0;
        return measure(value, {{"", 1}, {"km/h", 1}, {"kmh", 1}, {"kph", 1}, {"mph", 1.609344}});
    };
    return std::min(limit("maxspeed"), limit("maxspeed:" + class_of(truck)));
}

/// Whether it may be driven forwards, and backwards.
std::pair<bool, bool> directions(const Tags& tags, const TruckProfile& truck) {
    for (const std::string& key :
         {"oneway:" + class_of(truck), std::string("oneway:motor_vehicle"), std::string("oneway")}) {
        const std::string_view value = tags(key.c_str());
        if (among(value, {"yes", "true", "1"})) return {true, false};
        if (among(value, {"-1", "reverse"})) return {false, true};
        if (among(value, {"no", "false", "0", "alternating"})) return {true, true};
        if (value == "reversible") return {false, false};
    }
    return {true, tags("highway") != "motorway" && !among(tags("junction"), {"roundabout", "circular"})};
}

double class_speed(const Tags& tags, const TruckProfile& truck) {
    const std::string_view highway = tags("highway");
    for (const auto& [name, speed] : class_speeds) {
        if (name == highway) return speed;
    }
    const auto lets_in = [&](const std::string& key) {
        return among(tags(key.c_str()), {"yes", "designated", "permissive", "destination", "delivery"});
    };
    return among(highway, {"track", "pedestrian"}) && (lets_in(class_of(truck)) || lets_in("motor_vehicle"))
               ? crawl
               : 0;
}

}  // namespace

std::optional<Road> road_of(const Tags& tags, const TruckProfile& truck) {
    const double usual = class_speed(tags, truck);
    if (usual == 0 || tags("area") == "yes" || tags("service") == "emergency_access") return std::nullopt;
    const Access access = access_of(tags, truck);
    if (access == Access::barred || too_big(tags, truck)) return std::nullopt;
    const auto speed = [&](bool allowed, const std::string& suffix) {
        if (!allowed || access_of(tags, truck, suffix) == Access::barred || too_big(tags, truck, suffix))
            return 0.0;
        const double limit = speed_limit(tags, truck, suffix);
        return std::min(limit == unlimited ? usual : std::max(limit, 1.0), truck.speed);
    };
    const auto [forward, backward] = directions(tags, truck);
    const Road road{speed(forward, ":forward"), speed(backward, ":backward"), access == Access::local};
    return road.forward + road.backward > 0 ? std::optional(road) : std::nullopt;
}

bool blocks(const Tags& tags, const TruckProfile& truck) {
    if (too_big(tags, truck)) return true;
    const std::string_view barrier = tags("barrier");
    if (barrier.empty()) return false;
    if (const Access access = access_of(tags, truck); access != Access::untagged)
        return access == Access::barred;
    return among(barrier, {"bollard", "block", "bus_trap", "chain", "cycle_barrier", "debris", "fence",
                           "jersey_barrier", "kissing_gate", "log", "planter", "stile", "turnstile", "wall"});
}

std::optional<bool> restricts(const Tags& tags, const TruckProfile& truck) {
    if (!tags("type").starts_with("restriction")) return std::nullopt;
    const std::string own = class_of(truck);
    for (const std::string_view exception : io::parts_of(tags("except"), ";")) {
        if (among(exception, {own, "motor_vehicle"})) return std::nullopt;
    }
    for (const std::string& key : {"restriction:" + own, std::string("restriction:motor_vehicle"),
                                   std::string("restriction:motorcar"), std::string("restriction")}) {
        const std::string_view value = tags(key.c_str());
        if (value.ends_with("_on_red")) continue;
        if (value.starts_with("only_") || value.starts_with("no_")) return value.starts_with("only_");
    }
    return std::nullopt;
}

}  // namespace haulplan::osm
